// What an engine needs of the machine, and so what a sandbox lets it read.
import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { attempt } from '../files/errors';
import { foldersOnPath, isWithin } from '../files/paths';

const SYSTEM_FOLDERS: Partial<Record<NodeJS.Platform, string>> = {
  linux:
    '/usr /bin /sbin /lib /lib32 /lib64 /libx32 /etc /opt /sys /nix /gnu /snap /run/current-system /home/linuxbrew/.linuxbrew',
  darwin:
    '/usr /bin /sbin /opt /nix /System /Library /Applications/Xcode.app /private/etc /private/var/db /private/var/select',
};
const STANDARD_PATH = ['/usr/local/bin', '/usr/bin', '/bin'];

/** The folders of programs, libraries and settings. A script can read these and no others. */
export function systemFolders(): string[] {
  return (SYSTEM_FOLDERS[process.platform]?.split(' ') ?? []).filter((folder) => existsSync(folder));
}

export function realHome(): string {
  return attempt(() => realpathSync(homedir())) ?? sep;
}

/** The user's PATH, less the folders that a sandbox hides. */
export function visiblePath(): string[] {
  const visible = systemFolders();
  if (visible.length === 0) return foldersOnPath();
  const shown = foldersOnPath().filter((folder) => visible.some((system) => isWithin(folder, system)));
  return [...new Set([...shown, ...STANDARD_PATH])];
}

export interface Runtime {
  /** Node, or Electron acting as Node. */
  executable: string;
  /** The executable and the libraries beside it, all below `base`. */
  parts: string[];
  base: string;
  /** Nacre's built files. */
  dist: string;
  /** The folder in which native modules are looked up, and the one that holds all that they load. */
  modules: string;
  allModules: string;
}

/** `require.resolve` would first load Node's whole resolver of ES modules, while the first engine is waited for. */
function packageFolder(name: string, from: string): string {
  const places = createRequire(join(from, 'engine.cjs')).resolve.paths(name) ?? [];
  const found = places.map((place) => join(place, name)).find((folder) => existsSync(folder));
  if (!found) throw new Error(`the package ${name} is missing, so Nacre must be installed again`);
  return realpathSync(found);
}

export function findRuntime(dist: string): Runtime {
  const executable = realpathSync(process.execPath);
  const folder = dirname(executable);
  const base = dirname(folder);
  const electron = process.platform === 'darwin' ? base : folder;
  const libraries = basename(folder) === 'bin' && existsSync(join(base, 'lib')) ? [join(base, 'lib')] : [];
  const koffi = packageFolder('koffi', dist);
  const marker = `${sep}node_modules${sep}`;
  const upTo = (index: number): string => koffi.slice(0, index + marker.length - 1);
  return {
    executable,
    parts: process.versions.electron ? [electron] : [executable, ...libraries],
    base,
    dist: realpathSync(dist),
    modules: upTo(koffi.lastIndexOf(marker)),
    allModules: upTo(koffi.indexOf(marker)),
  };
}

export function readablePaths(runtime: Runtime): string[] {
  return [...systemFolders(), ...runtime.parts, runtime.dist, runtime.allModules];
}

/** The engine's own environment, which holds nothing of the user's. */
export function engineEnvironment(modules: string, temporary: string): Record<string, string> {
  const { SystemRoot, TZ } = process.env;
  return {
    ELECTRON_RUN_AS_NODE: '1',
    NODE_PATH: modules,
    TMPDIR: temporary,
    ...(SystemRoot && { SystemRoot }),
    ...(TZ && { TZ }),
  };
}

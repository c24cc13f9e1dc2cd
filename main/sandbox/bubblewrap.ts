import { lstatSync, readlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { findExecutable, foldersOnPath, isWithin } from '../files/paths';
import { engineEnvironment, realHome, systemFolders, type Runtime } from './runtime';
import { CAN_FILTER, COMMON_RULES, compileFilter, NAMESPACED_SOCKETS_ONLY } from './seccomp';
import type { Sandbox, ScratchPaths } from './types';

const INSIDE: ScratchPaths = { home: '/home/user', work: '/home/user/work', temporary: '/tmp' };

/** A root that holds only the system's folders, Nacre itself under /nacre, and the scratch folders. */
export function bubblewrap(runtime: Runtime): Sandbox {
  const program = findExecutable('bwrap', foldersOnPath());
  if (!program) throw new Error('bwrap is not installed');
  const system = systemFolders();
  const home = realHome();
  const inRuntime = (path: string): string => join('/nacre/runtime', relative(runtime.base, path));
  const isSystemNode =
    system.some((folder) => isWithin(runtime.executable, folder)) && !isWithin(runtime.executable, home);
  const modules = join('/nacre/node_modules', relative(runtime.allModules, runtime.modules));
  const readOnly = [
    ...system.map((folder) =>
      lstatSync(folder).isSymbolicLink() ? ['--symlink', readlinkSync(folder), folder] : ['--ro-bind', folder, folder],
    ),
    system.some((folder) => home !== folder && isWithin(home, folder)) ? ['--tmpfs', home, '--remount-ro', home] : [],
    ...(isSystemNode ? [] : runtime.parts).map((part) => ['--ro-bind', part, inRuntime(part)]),
    ['--ro-bind', runtime.dist, '/nacre/dist', '--ro-bind', runtime.allModules, '/nacre/node_modules'],
  ];
  const preamble = CAN_FILTER ? compileFilter([NAMESPACED_SOCKETS_ONLY, ...COMMON_RULES]) : undefined;
  return {
    kind: 'bubblewrap',
    keepsOrphans: true,
    command: (_root, paths) => ({
      program,
      args: [
        ['--unshare-all', '--cap-drop', 'ALL', '--die-with-parent', '--new-session'],
        preamble ? ['--seccomp', '5'] : [],
        ...readOnly,
        ['--proc', '/proc', '--dev', '/dev', '--bind', paths.home, INSIDE.home],
        ...['/tmp', '/var/tmp', '/dev/shm'].map((place) => ['--bind', paths.temporary, place]),
        ['--remount-ro', '/dev', '--remount-ro', '/', '--chdir', '/'],
        [isSystemNode ? runtime.executable : inRuntime(runtime.executable), '/nacre/dist/engine.cjs'],
      ].flat(),
      environment: engineEnvironment(modules, INSIDE.temporary),
      paths: INSIDE,
      preamble,
    }),
  };
}

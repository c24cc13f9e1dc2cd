// The files that a script sees: the machine's, as far as they are allowed, with devices and the tools added.
import { openSync } from 'node:fs';
import { posix } from 'node:path';
import type { DirectoryEntry, FileStatus, OpenMode } from '../../../interpreter/base/system';
import { systemError, translated } from '../errors';
import { fileCalls, nativePath, openFlags } from '../files';
import { DeviceHandle, DEVICES, FileHandle } from './file-handles';
import { toScriptName, toScriptPath, type PathMap } from './paths';
import { statusOfVirtual, type SharedHandle } from './shared-handle';

const TOOL_FOLDERS = ['/bin', '/usr/bin'];
const VIRTUAL_FOLDERS = ['/', '/dev', '/usr', ...TOOL_FOLDERS];
const IS_WINDOWS = process.platform === 'win32';

export class PortableFiles {
  constructor(
    readonly paths: PathMap,
    /** Whether a tool of this name exists. */
    private readonly hasTool: (name: string) => boolean,
  ) {}

  /** The name of the tool that a path stands for. */
  toolAt(script: string): string | undefined {
    const { dir, base } = posix.parse(posix.normalize(script));
    return TOOL_FOLDERS.includes(dir) && this.hasTool(base) ? base : undefined;
  }

  open(script: string, mode: OpenMode): SharedHandle {
    if (Object.hasOwn(DEVICES, script)) return new DeviceHandle(DEVICES[script]);
    const native = this.paths.native(script);
    const type = fileCalls.stat(native)?.type ?? 'file';
    if (type !== 'file') throw systemError(type === 'directory' ? 'EISDIR' : 'ENXIO');
    const permissions = 0o666 & ~(mode.umask ?? 0o022);
    return new FileHandle(
      translated(() => openSync(nativePath(native), openFlags(mode), permissions)),
      mode.append ?? false,
    );
  }

  stat(script: string, followLinks = true): FileStatus | undefined {
    if (Object.hasOwn(DEVICES, script)) return statusOfVirtual('character');
    if (this.toolAt(script)) return statusOfVirtual('file', 0o755);
    if (VIRTUAL_FOLDERS.includes(script) || this.paths.isAboveAllowed(script))
      return statusOfVirtual('directory', 0o555);
    // The machine's own programs are not run, so they are not found either.
    if (/^(\/usr(\/local)?)?\/s?bin\//.test(script)) return undefined;
    try {
      const status = fileCalls.stat(this.paths.native(script, followLinks), followLinks);
      return status && IS_WINDOWS && this.isRunnableOnWindows(script, status)
        ? { ...status, mode: status.mode | 0o111 }
        : status;
    } catch {
      return undefined;
    }
  }

  /** Windows has no execute bit. As under Git for Windows, a script is runnable if it starts with `#!`. */
  private isRunnableOnWindows(script: string, { type }: FileStatus): boolean {
    return (
      type === 'directory' || /\.exe$/i.test(script) || (type === 'file' && this.firstLine(script).startsWith('#!'))
    );
  }

  firstLine(script: string): string {
    const file = this.open(script, { read: true });
    try {
      return Buffer.from(file.read(256, 10) ?? []).toString();
    } finally {
      file.close();
    }
  }

  canAccess(script: string, mode: 'read' | 'write' | 'execute'): boolean {
    const status = this.stat(script);
    const bit = { read: 0o400, write: 0o200, execute: 0o100 }[mode];
    if (!status || IS_WINDOWS || status.device === -1) return ((status?.mode ?? 0) & bit) !== 0;
    return fileCalls.canAccess(this.paths.native(script), mode);
  }

  readDirectory(script: string): DirectoryEntry[] {
    return fileCalls
      .readDirectory(this.paths.native(script))
      .map(({ name, type }) => ({ name: toScriptName(name), type }));
  }

  readLink(script: string): string {
    return toScriptName(toScriptPath(fileCalls.readLink(this.paths.native(script, false))));
  }

  realPath(script: string): string {
    if (this.stat(script)?.device === -1) return posix.normalize(script);
    return toScriptName(toScriptPath(fileCalls.realPath(this.paths.native(script))));
  }

  remove(script: string): void {
    fileCalls.remove(this.paths.native(script, false));
  }

  rename(from: string, to: string): void {
    fileCalls.rename(this.paths.native(from, false), this.paths.native(to, false));
  }
}

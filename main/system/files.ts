import {
  accessSync,
  constants,
  lstatSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { decode, encode } from '../../interpreter/base/bytes';
import type { FileStatus, FileType, OpenMode, System } from '../../interpreter/base/system';
import { translated } from './errors';

const ACCESS = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK };

/** A path for Node that keeps bytes which are not UTF-8, and ends at a NUL as it does in C. */
export function nativePath(path: string): string | Buffer {
  return /[\0\udc80-\udcff]/u.test(path) ? Buffer.from(encode(path.split('\0')[0])) : path;
}

function typeOf(entry: Stats | Dirent<string | Buffer>): FileType {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'directory';
  if (entry.isSymbolicLink()) return 'link';
  if (entry.isFIFO()) return 'fifo';
  if (entry.isSocket()) return 'socket';
  return entry.isBlockDevice() ? 'block' : 'character';
}

export function statusOfStats(stats: Stats): FileStatus {
  return {
    type: typeOf(stats),
    mode: stats.mode & 0o7777,
    size: stats.size,
    uid: stats.uid,
    gid: stats.gid,
    device: stats.dev,
    inode: stats.ino,
    links: stats.nlink,
    accessedMs: stats.atimeMs,
    modifiedMs: stats.mtimeMs,
    changedMs: stats.ctimeMs,
  };
}

const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_TRUNC, O_EXCL, O_NOCTTY = 0 } = constants;

export function openFlags(mode: OpenMode): number {
  return (
    (mode.write ? (mode.read ? O_RDWR : O_WRONLY) : O_RDONLY) |
    (mode.append ? O_APPEND : 0) |
    (mode.create ? O_CREAT : 0) |
    (mode.truncate ? O_TRUNC : 0) |
    (mode.exclusive ? O_EXCL : 0) |
    O_NOCTTY
  );
}

type FileCalls = Pick<System, 'stat' | 'canAccess' | 'readDirectory' | 'readLink' | 'realPath' | 'remove' | 'rename'>;

export const fileCalls: FileCalls = {
  stat(path, followLinks = true) {
    try {
      const stats = (followLinks ? statSync : lstatSync)(nativePath(path), { throwIfNoEntry: false });
      return stats && statusOfStats(stats);
    } catch {
      return undefined;
    }
  },
  canAccess(path, mode) {
    try {
      accessSync(nativePath(path), ACCESS[mode]);
      return true;
    } catch {
      return false;
    }
  },
  readDirectory: (path) =>
    translated(() => readdirSync(nativePath(path), { withFileTypes: true, encoding: 'buffer' })).map((entry) => ({
      name: decode(entry.name),
      type: typeOf(entry),
    })),
  readLink: (path) => decode(translated(() => readlinkSync(nativePath(path), 'buffer'))),
  realPath: (path) => decode(translated(() => realpathSync.native(nativePath(path), 'buffer'))),
  remove: (path) => translated(() => unlinkSync(nativePath(path))),
  rename: (from, to) => translated(() => renameSync(nativePath(from), nativePath(to))),
};

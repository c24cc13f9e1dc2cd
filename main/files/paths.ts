import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative, sep } from 'node:path';
import { encode } from '../../interpreter/base/bytes';
import { attempt } from './errors';

/** Whether `path` is `folder` or lies below it, judged by the names alone. */
export function isWithin(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export function toSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** A path for Node's `fs`, with any bytes that are not UTF-8 restored. */
export function nativePath(path: string): string | Buffer {
  return /[\udc80-\udcff]/u.test(path) ? Buffer.from(encode(path)) : path;
}

export function foldersOnPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
}

export function findExecutable(name: string, folders: readonly string[]): string | undefined {
  return folders
    .map((folder) => join(folder, name))
    .find((path) =>
      attempt(() => {
        if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
        accessSync(path, constants.X_OK);
        return true;
      }),
    );
}

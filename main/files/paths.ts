import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative, sep } from 'node:path';
import { encode } from '../../interpreter/base/bytes';
import { toNativePath } from '../system/portable/paths';
import { attempt } from './errors';

/** Whether `path` is `folder` or lies below it, judged by the names alone. */
export function isWithin(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export function toSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** A path for Node's `fs`, from a folder of the machine followed by `/` and names as a script sees them. */
export function nativePath(path: string): string | Buffer {
  if (process.platform === 'win32') {
    const [folder, ...names] = path.split('/');
    return toNativePath(['/tmp', ...names].join('/'), 'win32', folder) ?? path;
  }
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

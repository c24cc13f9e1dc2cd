import { chmodSync, lstatSync, readdirSync, rmdirSync, unlinkSync, type Stats } from 'node:fs';
import { decode } from '../../../interpreter/base/bytes';
import { attempt } from '../../files/errors';
import { nativePath } from '../../files/paths';
import { toScriptName } from '../../system/portable/paths';

const SLICE_MS = 12;
let sliceEnd = 0;

/** Awaited between files, so that work on a large folder leaves Nacre responsive. */
export function pace(): Promise<void> | undefined {
  if (Date.now() < sliceEnd) return undefined;
  return new Promise((resolve) =>
    setImmediate(() => {
      sliceEnd = Date.now() + SLICE_MS;
      resolve();
    }),
  );
}

function namesIn(folder: string): string[] {
  return readdirSync(nativePath(folder), { encoding: 'buffer' }).map((name) => toScriptName(decode(name)));
}

export function statusOf(path: string): Stats | undefined {
  return attempt(() => lstatSync(nativePath(path), { throwIfNoEntry: false }));
}

/** Gives back the rights that a script may have taken from a folder's owner. */
export function unlock(folder: string, { mode }: Stats): void {
  if ((mode & 0o700) !== 0o700) chmodSync(nativePath(folder), mode | 0o700);
}

/**
 * Visits all below a folder, parents first and without following links. `visit` gets a path relative to the folder,
 * and returns whether to go into it.
 */
export async function walk(root: string, visit: (path: string, status: Stats) => boolean): Promise<void> {
  const folders = [''];
  for (const folder of folders) {
    for (const name of attempt(() => namesIn(`${root}/${folder}`)) ?? []) {
      const path = folder + name;
      const status = statusOf(`${root}/${path}`);
      if (status && visit(path, status) && status.isDirectory()) folders.push(`${path}/`);
      await pace();
    }
  }
}

export async function emptyFolder(folder: string): Promise<void> {
  for (const name of namesIn(folder)) await removeTree(`${folder}/${name}`);
}

export async function removeTree(path: string): Promise<void> {
  const status = statusOf(path);
  if (!status) return;
  await pace();
  if (!status.isDirectory()) return unlinkSync(nativePath(path));
  unlock(path, status);
  await emptyFolder(path);
  rmdirSync(nativePath(path));
}

import { accessSync, constants, opendirSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { decode } from '../../../interpreter/base/bytes';
import { attempt, describeFileError } from '../../files/errors';
import { isWithin, nativePath, toSlashes } from '../../files/paths';
import { MEGABYTE } from '../../runs/limits';
import { addEntry, type Entry, type Layout } from './entries';
import { statusOf, walk } from './tree';

const MOST_FILES = 5000;
const MOST_BYTES = 200 * MEGABYTE;
export const TOO_LARGE = 'more than 5,000 files or 200 MB';

/** Scratch folders are left out too, for when the temporary folder itself is copied. */
const SKIPPED = /^(\.git|node_modules|nacre-\d+-\w{6})$/;

function linkEntry(root: string, link: string): Entry | undefined {
  const target = attempt(() => decode(readlinkSync(nativePath(link), 'buffer')));
  if (target === undefined) return undefined;
  const named = resolve(dirname(link), target);
  const real = attempt(() => realpathSync.native(link)) ?? named;
  if (!isWithin(real, root)) return undefined;
  // A route that leaves the folder and comes back by its name would not find the copy.
  const staysInside = !isAbsolute(target) && isWithin(resolve('/copy', relative(root, dirname(link)), target), '/copy');
  return { kind: 'link', target: staysInside ? target : toSlashes(relative(dirname(link), real)) || '.' };
}

class Listing {
  private readonly layout: Layout = { entries: new Map(), notices: [] };
  private readonly leftOut = new Map<string, string[]>();
  private files = 0;
  private folders = 0;
  private bytes = 0;
  readonly root: string;

  constructor(folder: string) {
    try {
      this.root = realpathSync.native(folder);
      opendirSync(this.root).closeSync();
    } catch (error) {
      throw describeFileError(folder, error);
    }
  }

  get isTooLarge(): boolean {
    return this.files > MOST_FILES || this.folders > MOST_FILES || this.bytes > MOST_BYTES;
  }

  private entryFor(source: string, status: Stats): Entry | string {
    const mode = status.mode & 0o777;
    if (status.isSymbolicLink()) return linkEntry(this.root, source) ?? 'links that lead outside the folder';
    if (!status.isFile() && !status.isDirectory()) return 'sockets, pipes and devices';
    if (!attempt(() => accessSync(nativePath(source), constants.R_OK) ?? true)) return 'files that cannot be read';
    if (status.isDirectory()) return { kind: 'directory', mode: mode | 0o700 };
    return { kind: 'copy', source, size: status.size, modifiedMs: status.mtimeMs, mode: mode | 0o400 };
  }

  /** Returns whether it was taken. */
  add(path: string, status: Stats): boolean {
    if (this.isTooLarge || SKIPPED.test(basename(path))) return false;
    const entry = this.entryFor(`${this.root}/${path}`, status);
    if (typeof entry === 'string') {
      this.leaveOut(entry, path);
      return false;
    }
    if (entry.kind === 'directory') this.folders++;
    else this.files++;
    if (entry.kind === 'copy') this.bytes += entry.size;
    addEntry(this.layout, path, entry);
    return true;
  }

  leaveOut(reason: string, path: string): void {
    this.leftOut.set(reason, [...(this.leftOut.get(reason) ?? []).slice(0, 3), path]);
  }

  finish(): Layout {
    for (const [reason, paths] of this.leftOut) {
      const more = paths.length > 3 ? ' and more' : '';
      this.layout.notices.push(`The copy leaves out ${reason}: ${paths.slice(0, 3).join(', ')}${more}.`);
    }
    return this.layout;
  }
}

/** Undefined when the folder is too large to copy. */
export async function listFolder(folder: string): Promise<Layout | undefined> {
  const listing = new Listing(folder);
  await walk(listing.root, (path, status) => listing.add(path, status));
  return listing.isTooLarge ? undefined : listing.finish();
}

/** Only what these arguments name, as themselves or as the value of `--option=`. */
export async function listNamed(folder: string, args: readonly string[]): Promise<Layout> {
  const listing = new Listing(folder);
  const folders: string[] = [];
  for (const name of new Set(args.flatMap((argument) => [argument, argument.slice(argument.indexOf('=') + 1)]))) {
    const source = resolve(listing.root, name);
    const real = attempt(() => realpathSync.native(source));
    if (!real || real === listing.root || !isWithin(source, listing.root) || !isWithin(real, listing.root)) continue;
    const path = toSlashes(relative(listing.root, source));
    const status = statusOf(real);
    if (!status) continue;
    if (status.size > MOST_BYTES || listing.isTooLarge) listing.leaveOut('what is too large', path);
    else if (listing.add(path, status) && status.isDirectory()) folders.push(path);
  }
  for (const path of folders) {
    await walk(join(listing.root, path), (inner, status) => listing.add(`${path}/${inner}`, status));
    if (listing.isTooLarge) listing.leaveOut('part of', path);
  }
  return listing.finish();
}

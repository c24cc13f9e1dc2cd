import {
  chmodSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../../interpreter/base/bytes';
import { attempt, describeFileError } from '../../files/errors';
import { nativePath } from '../../files/paths';
import type { FileChange } from '../../runs/types';
import type { ScratchPaths } from '../types';
import { FOLDER, type Entry, type Layout } from './entries';
import { FileStates } from './file-state';
import { emptyFolder, pace, removeTree, unlock, walk } from './tree';

const WORK = 'work';
const BLOCK = 4096;
/** Typed files all date from before the first run, so that any write shows, however soon it comes. */
const TYPED_AT = Math.floor(Date.now() / 1000) - 2;

interface Placed {
  entry: Entry;
  stamp: string;
  /** As the system has it, which on Windows is not the entry's. */
  mode: number;
}

function stampOf(status: Stats): string {
  const { mode, ino, size, mtimeMs, ctimeMs } = status;
  return status.isDirectory() ? `${mode}` : `${mode} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

function sizeOf(status: Stats): number {
  return Math.max(BLOCK, status.blocks * 512);
}

function isSameEntry(first: Entry, second: Entry | undefined): boolean {
  return !!second && Object.entries(first).every(([key, value]) => second[key as keyof Entry] === value);
}

function create(path: string | Buffer, entry: Entry): void {
  if (entry.kind === 'link') return symlinkSync(nativePath(entry.target), path);
  if (entry.kind === 'directory') mkdirSync(path);
  else {
    if (entry.kind === 'text') writeFileSync(path, encode(entry.content), { flag: 'wx' });
    else copyFileSync(nativePath(entry.source), path, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    const seconds = entry.kind === 'text' ? TYPED_AT : entry.modifiedMs / 1000;
    utimesSync(path, seconds, seconds);
  }
  chmodSync(path, entry.mode);
}

function shownPath(path: string): string {
  if (path === WORK) return '.';
  return path.startsWith(`${WORK}/`) ? path.slice(WORK.length + 1) : `~/${path}`;
}

/** One engine's home, working and temporary folders. Between runs, only what differs is written again. */
export class ScratchFolder {
  readonly paths: ScratchPaths;
  /** What was laid out, by its path in `home`. */
  private readonly placed = new Map<string, Placed>();
  private sizeAtStart = 0;

  constructor(readonly root: string) {
    const home = join(root, 'home');
    this.paths = { home, work: join(home, WORK), temporary: join(root, 'tmp') };
    for (const folder of [root, home, this.paths.temporary]) mkdirSync(folder, { mode: 0o700 });
  }

  /** Leaves exactly the layout, whatever the last run did. No script may be running. */
  async prepare(layout: Layout): Promise<void> {
    const { home, temporary } = this.paths;
    const wanted = new Map([[WORK, FOLDER]]);
    for (const [path, entry] of layout.entries) wanted.set(`${WORK}/${path}`, entry);
    for (const folder of [home, temporary]) chmodSync(folder, 0o700);
    await emptyFolder(temporary);

    const kept = new Set<string>();
    const stale: string[] = [];
    this.sizeAtStart = 0;
    await walk(home, (path, status) => {
      const old = this.placed.get(path);
      const isRight = old?.stamp === stampOf(status) && isSameEntry(old.entry, wanted.get(path));
      if (isRight) {
        kept.add(path);
        this.sizeAtStart += sizeOf(status);
      } else stale.push(path);
      return isRight;
    });
    for (const path of stale) await removeTree(`${home}/${path}`);
    for (const path of this.placed.keys()) if (!kept.has(path)) this.placed.delete(path);
    for (const [path, entry] of wanted) {
      if (kept.has(path)) continue;
      this.place(path, entry);
      await pace();
    }
  }

  private place(path: string, entry: Entry): void {
    const target = nativePath(`${this.paths.home}/${path}`);
    try {
      create(target, entry);
    } catch (error) {
      throw describeFileError(`cannot copy ${shownPath(path)}`, error);
    }
    const status = lstatSync(target);
    this.placed.set(path, { entry, stamp: stampOf(status), mode: status.mode & 0o7777 });
    this.sizeAtStart += sizeOf(status);
  }

  /** Bytes of disk that the run has added so far. */
  async growth(): Promise<number> {
    let size = 0;
    const add = (_path: string, status: Stats): boolean => (size += sizeOf(status)) > 0;
    await walk(this.paths.home, add);
    await walk(this.paths.temporary, add);
    return size - this.sizeAtStart;
  }

  /** What the run did to its folder and its home. No script may be running. */
  async changes(): Promise<FileChange[]> {
    const { home } = this.paths;
    const found = new Map<string, Stats>();
    attempt(() => chmodSync(home, 0o700));
    await walk(home, (path, status) => {
      found.set(path, status);
      if (status.isDirectory()) attempt(() => unlock(`${home}/${path}`, status));
      return true;
    });
    const states = new FileStates();
    const changes: FileChange[] = [];
    for (const path of new Set([...this.placed.keys(), ...found.keys()])) {
      const old = this.placed.get(path);
      const status = found.get(path);
      if (status && old?.stamp === stampOf(status)) continue;
      await pace();
      const before = old && {
        ...(await states.ofEntry(old.entry)),
        ...(old.entry.kind !== 'link' && { mode: old.mode }),
      };
      const after = status && (await states.onDisk(`${home}/${path}`, status));
      if (before?.type === after?.type && before?.digest === after?.digest && before?.mode === after?.mode) continue;
      changes.push({
        path: shownPath(path),
        change: !before ? 'created' : after ? 'modified' : 'deleted',
        before,
        after,
      });
    }
    return changes.sort((first, second) => (first.path < second.path ? -1 : 1));
  }

  remove(): Promise<void> {
    return removeTree(this.root).catch(() => undefined);
  }
}

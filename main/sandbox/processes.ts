import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setPriority } from 'node:os';
import { attempt } from '../files/errors';

export interface ProcessInfo {
  pid: number;
  group: number;
  threads: number[];
  /** Ended, and only waiting for its parent to notice. */
  isZombie: boolean;
  memoryBytes: number;
}

const LOW_PRIORITY = 5;

function readProc(path: string): string {
  return attempt(() => readFileSync(`/proc/${path}`, 'latin1')) ?? '';
}

function threadsOf(pid: number): number[] {
  return attempt(() => readdirSync(`/proc/${pid}/task`).map(Number)) ?? [];
}

/** Linux only. Undefined once the process is gone. */
export function describeProcess(pid: number): ProcessInfo | undefined {
  const status = readProc(`${pid}/status`);
  if (!status) return undefined;
  const field = (name: string): number => Number(status.match(`\n${name}:\\s*(\\d+)`)?.[1] ?? 0);
  return {
    pid,
    group: field('NSpgid'),
    threads: field('Threads') > 1 ? threadsOf(pid) : [pid],
    isZombie: /\nState:\s*[ZX]/.test(status),
    // Libraries are shared by all, so only a process's own pages count.
    memoryBytes: (field('RssAnon') + field('RssShmem') + field('VmSwap')) * 1024,
  };
}

/** Stops looking once it has more than `most`. Undefined where the kernel does not list children. */
export function descendantsOf(root: number, most = Infinity): ProcessInfo[] | undefined {
  if (!existsSync(`/proc/${process.pid}/task/${process.pid}/children`)) return undefined;
  const family = [{ pid: root, threads: threadsOf(root) }];
  const found: ProcessInfo[] = [];
  for (const { pid, threads } of family) {
    const children = threads.flatMap((thread) => readProc(`${pid}/task/${thread}/children`).match(/\d+/g) ?? []);
    for (const child of children) {
      const info = describeProcess(Number(child));
      if (!info) continue;
      family.push(info);
      if (found.push(info) > most) return found;
    }
  }
  return found;
}

/** Its later children inherit this. */
export function lowerPriority(pid: number): void {
  attempt(() => setPriority(pid, LOW_PRIORITY));
  // Linux may share the processor between sessions first, each with a priority of its own.
  attempt(() => writeFileSync(`/proc/${pid}/autogroup`, String(LOW_PRIORITY), { flag: 'r+' }));
}

function parseListing(listing: string, leader: number): ProcessInfo[] {
  const rows = listing
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const all = rows.map(([pid, parent, group, kilobytes, state]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    threads: [],
    isZombie: state?.startsWith('Z'),
    memoryBytes: Number(kilobytes) * 1024,
  }));
  const family = new Set(all.filter(({ group }) => group === leader));
  for (const { pid } of family) all.filter(({ parent }) => parent === pid).forEach((child) => family.add(child));
  return [...family];
}

/** A process group and all that descends from it, by `ps`. Undefined where there is no `ps`. */
export function familyOfGroup(leader: number): Promise<ProcessInfo[] | undefined> {
  if (process.platform === 'win32') return Promise.resolve(undefined);
  const columns = ['pid', 'ppid', 'pgid', 'rss', 'stat'].flatMap((name) => ['-o', `${name}=`]);
  return new Promise((resolve) =>
    execFile('/bin/ps', ['-A', ...columns], { maxBuffer: Infinity }, (error, listing) =>
      resolve(error ? undefined : parseListing(listing, leader)),
    ),
  );
}

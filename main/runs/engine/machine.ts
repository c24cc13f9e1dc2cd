// What an engine does to its own process.
import { readdirSync } from 'node:fs';
import { attempt } from '../../files/errors';
import { ffi, IS_LINUX, libc } from '../../system/posix/libc';

const TIOCSCTTY = IS_LINUX ? 0x540e : 0x20007461;
const RLIMIT_NPROC = 6;

/** Makes descriptor 0 the controlling terminal, so that Ctrl-C signals the run and /dev/tty opens. */
export function takeTerminal(): void {
  // Elsewhere the engine already leads a session.
  if (IS_LINUX) ffi().load(null).func('int setsid()')();
  libc.ioctl(0, TIOCSCTTY, 'int', 0);
}

let threadCap: number | undefined;

/** Linux only. A fork bomb can outrun any watcher, but not the kernel's own count. */
export function capThreads(cap: number): void {
  if (cap === threadCap) return;
  threadCap = cap;
  const limits = new BigUint64Array(2);
  libc.getrlimit(RLIMIT_NPROC, limits);
  if (BigInt(cap) < limits[1]) limits[0] = BigInt(cap);
  ffi().load(null).func('int setrlimit(int, void *)')(RLIMIT_NPROC, limits);
}

let isTuned = false;

/**
 * A long run keeps its first steps and drops most later ones, so V8 wrongly learns that steps live long. Set only when
 * needed, because on the command line these flags would void every cache of bytecode, Node's own too.
 */
export async function tuneCollector(): Promise<void> {
  if (isTuned) return;
  isTuned = true;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-allocation-site-pretenuring --no-parallel-scavenge --semi-space-growth-factor=16');
}

export function openDescriptorCount(): number {
  return attempt(() => readdirSync('/dev/fd').length) ?? 0;
}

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

/** Most scripts need them. A failure is told to the first that does. */
export function loadNativeCalls(): void {
  if (process.platform !== 'win32') attempt(ffi);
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

export function openDescriptorCount(): number {
  return attempt(() => readdirSync('/dev/fd').length) ?? 0;
}

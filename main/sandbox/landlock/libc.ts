import { constants } from 'node:os';
import koffi from 'koffi';
import { numberOf, type SystemCall } from '../seccomp';

/** The C library that this process already has, whichever it is. */
export const libc = koffi.load(null);

type Argument = number | bigint | Buffer;

const syscall = libc.func('long syscall(long, long, long, long, long, long)');

/** Makes a system call, and throws an error with its `code` and `errno` if it fails. */
export function call(which: SystemCall | number, ...args: Argument[]): number {
  const values = [0, 1, 2, 3, 4].map((index) => args[index] ?? 0);
  const number = typeof which === 'number' ? which : numberOf(which);
  const result = Number(syscall(number, ...values.map((value) => (Buffer.isBuffer(value) ? addressOf(value) : value))));
  if (result >= 0) return result;
  const errno = koffi.errno();
  const code = Object.entries(constants.errno).find(([, value]) => value === errno)?.[0];
  throw Object.assign(new Error(`system call ${which} failed with ${code}`), { code, errno });
}

export function addressOf(bytes: Buffer): bigint {
  return koffi.address(bytes);
}

export const prctl = libc.func('int prctl(int, long, long, long, long)');

export const O_PATH = 0x200000;

/** Root keeps its files but loses its powers, such as setting the clock. Threads made afterwards inherit this. */
export function dropCapabilities(): void {
  const header = Buffer.alloc(8);
  header.writeUInt32LE(0x20080522);
  call('capset', header, Buffer.alloc(24));
}

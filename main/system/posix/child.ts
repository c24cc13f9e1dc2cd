import { constants } from 'node:os';
import type { Child, Exit } from '../../../interpreter/base/system';
import { translated } from '../errors';
import { IS_LINUX, libc } from './libc';

const WNOHANG = 1;
const SYS_PIDFD_OPEN = 434;
const ALIASES = ['SIGIOT', 'SIGPOLL', 'SIGUNUSED'];
const status = new Int32Array(1);

export const SIGNALS: ReadonlyMap<string, number> = new Map(
  Object.entries(constants.signals)
    .filter(([name]) => !ALIASES.includes(name))
    .sort(([, a], [, b]) => a - b)
    .map(([name, number]) => [name.slice('SIG'.length), number]),
);

export function sendSignal(pid: number, signal: string): void {
  translated(() => process.kill(pid, SIGNALS.get(signal) ?? Number(signal)));
}

export class PosixChild implements Child {
  /** False between a poll that said it still runs and the next poll. */
  mayHaveEnded = true;
  private ending: Exit | undefined;
  private pidDescriptor: number | undefined;

  constructor(readonly pid: number) {}

  /** A descriptor that becomes readable when the child ends; negative where the system has none. */
  get pollable(): number {
    return (this.pidDescriptor ??= IS_LINUX ? Number(libc.syscall(SYS_PIDFD_OPEN, this.pid, 0)) : -1);
  }

  exit(): Exit | undefined {
    if (this.ending || !this.mayHaveEnded || libc.waitpid(this.pid, status, WNOHANG) === 0) return this.ending;
    if (this.pidDescriptor !== undefined && this.pidDescriptor >= 0) libc.close(this.pidDescriptor);
    this.pidDescriptor = -1;
    const number = status[0] & 0x7f;
    const signal = number && ([...SIGNALS].find(([, value]) => value === number)?.[0] ?? String(number));
    return (this.ending = signal ? { signal } : { status: (status[0] >> 8) & 0xff });
  }

  kill(signal: string): void {
    // Once it is reaped, its id may belong to another process.
    if (!this.ending) sendSignal(this.pid, signal);
  }
}

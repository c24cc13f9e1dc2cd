import type { FileStatus, FileType, Handle } from '../../../interpreter/base/system';
import { systemError } from '../errors';

let lastInode = 0;

export function statusOfVirtual(type: FileType, mode = 0o666): FileStatus {
  const now = Date.now();
  const owner = { uid: process.getuid?.() ?? 0, gid: process.getgid?.() ?? 0 };
  return {
    type,
    mode,
    size: 0,
    ...owner,
    device: -1,
    inode: ++lastInode,
    links: 1,
    accessedMs: now,
    modifiedMs: now,
    changedMs: now,
  };
}

/** A handle that the shell and the tools it starts each hold, as processes would. It ends when all have closed it. */
export abstract class SharedHandle implements Handle {
  private holders = 1;
  private knownStatus: FileStatus | undefined;

  hold(): this {
    this.holders++;
    return this;
  }

  close(): void {
    if (--this.holders === 0) this.end();
  }

  protected end(): void {}

  read(_limit: number, _delimiter?: number): Uint8Array | undefined {
    throw systemError('EBADF');
  }

  write(_bytes: Uint8Array): number {
    throw systemError('EBADF');
  }

  isReadable(): boolean {
    return true;
  }

  /** Whether `write` would take something or fail, rather than wait. */
  isWritable(): boolean {
    return true;
  }

  /** Called when someone waits to read. With `mustBlock`, the data has to be there on return. */
  awaitInput(_mustBlock: boolean): void {}

  isTerminal(): boolean {
    return false;
  }

  status(): FileStatus {
    return (this.knownStatus ??= statusOfVirtual('fifo'));
  }

  seek(_offset: number, _from: 'start' | 'current' | 'end'): number {
    throw systemError('ESPIPE');
  }

  setTerminalMode(_mode: { echo?: boolean; lines?: boolean }): () => void {
    return () => {};
  }
}

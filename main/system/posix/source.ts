import { openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FileStatus } from '../../../interpreter/base/system';
import { systemError, translated } from '../errors';
import { takeFrom } from '../take';
import { DescriptorHandle } from './descriptor-handle';
import { checked, IS_LINUX, libc, PIPE_BUF } from './libc';
import type { PosixHandle } from './posix-handle';

function openUnnamedFile(): number {
  const MFD_CLOEXEC = 1;
  if (IS_LINUX) return checked(libc.memfdCreate('document', MFD_CLOEXEC));
  const name = join(tmpdir(), `nacre-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const descriptor = translated(() => openSync(name, 'wx+', 0o600));
  unlinkSync(name);
  return descriptor;
}

/** Bytes in memory, which move to a pipe or an unnamed file only when a program needs them. */
export class SourceHandle implements PosixHandle {
  readonly pollable = undefined;
  private offset = 0;
  private real: DescriptorHandle | undefined;

  constructor(private readonly bytes: Uint8Array) {}

  private materialise(): DescriptorHandle {
    if (this.real) return this.real;
    const rest = this.bytes.subarray(this.offset);
    if (rest.length <= PIPE_BUF) {
      const [reader, writer] = DescriptorHandle.pipe();
      writer.write(rest);
      writer.close();
      return (this.real = reader);
    }
    const descriptor = openUnnamedFile();
    for (let done = 0; done < rest.length;) {
      done += translated(() => writeSync(descriptor, rest, done, rest.length - done, done));
    }
    return (this.real = new DescriptorHandle(descriptor, false, 'file'));
  }

  share(): number {
    return this.materialise().share();
  }

  read(limit: number, delimiter?: number): Uint8Array | undefined {
    if (this.real) return this.real.read(limit, delimiter);
    const bytes = takeFrom(this.bytes, this.offset, limit, delimiter);
    this.offset += bytes.length;
    return bytes;
  }

  write(): number {
    throw systemError('EBADF');
  }

  isReadable(): boolean {
    return true;
  }

  isTerminal(): boolean {
    return false;
  }

  status(): FileStatus {
    return this.materialise().status();
  }

  seek(offset: number, from: 'start' | 'current' | 'end'): number {
    if (this.real) return this.real.seek(offset, from);
    const base = { start: 0, current: this.offset, end: this.bytes.length }[from];
    return (this.offset = Math.max(0, Math.min(base + offset, this.bytes.length)));
  }

  consumed(): number {
    return this.offset + (this.real?.consumed() ?? 0);
  }

  setTerminalMode(): () => void {
    return () => {};
  }

  close(): void {
    this.real?.close();
  }
}

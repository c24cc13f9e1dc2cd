import { closeSync, constants, fstatSync, readSync, writeSync } from 'node:fs';
import { NO_BYTES } from '../../../interpreter/base/bytes';
import type { FileStatus, FileType } from '../../../interpreter/base/system';
import { codeOf, errorOfNumber, systemError, translated } from '../errors';
import { takeFrom } from '../take';
import { statusOfStats } from '../files';
import {
  checked,
  EAGAIN,
  EINTR,
  errno,
  F_GETFL,
  F_SETFL,
  FIONREAD,
  IS_LINUX,
  libc,
  openPipe,
  PIPE_BUF,
  POLLIN,
  POLLOUT,
} from './libc';
import type { PosixHandle } from './posix-handle';
import { isReady } from './readiness';
import { setTerminalMode } from './terminal';

const CHUNK = 65536;
const WHENCE = { start: 0, current: 1, end: 2 };
const SPLICE_F_NONBLOCK = 2;
const scratch = new Uint8Array(CHUNK);
const count = new Int32Array(1);
let peekPipe: [number, number] | undefined;

/** Handles that have looked further than they have read. */
const lookingAhead = new Set<DescriptorHandle>();

/** Makes every file's position true, before anyone else can see it. */
export function settleReads(): void {
  if (lookingAhead.size > 0) for (const handle of lookingAhead) handle.settle();
}

/**
 * A real descriptor. A shell must not read past the end of a line, or it would take a later program's input.
 * Real shells therefore read a byte at a time. This looks ahead instead, and settles before anyone can notice.
 */
export class DescriptorHandle implements PosixHandle {
  /** For the reading end of a pipe, the other end, and what was left when it closed. */
  writer: DescriptorHandle | undefined;
  unread = 0;
  private written = 0;
  private ahead: Uint8Array = NO_BYTES;
  private taken = 0;
  private isShared = false;
  private isNonBlocking = false;
  private isClosed = false;

  constructor(
    readonly pollable: number,
    private readonly isInherited: boolean,
    private knownType?: FileType,
  ) {}

  static pipe(): [DescriptorHandle, DescriptorHandle] {
    const [reader, writer] = openPipe().map((descriptor) => new DescriptorHandle(descriptor, false, 'fifo'));
    reader.writer = writer;
    return [reader, writer];
  }

  get type(): FileType {
    return (this.knownType ??= this.status().type);
  }

  share(): number {
    if (this.isNonBlocking) this.setNonBlocking(false);
    this.isShared = true;
    return this.pollable;
  }

  read(limit: number, delimiter?: number): Uint8Array | undefined {
    if (this.taken === this.ahead.length) {
      this.settle();
      const wantsAll = delimiter === undefined && limit >= CHUNK;
      if (wantsAll || !(this.type === 'file' || (this.type === 'fifo' && IS_LINUX))) {
        return this.readExactly(delimiter === undefined ? limit : 1);
      }
      const bytes = this.type === 'file' ? this.readExactly(CHUNK / 4) : this.peek();
      if (!bytes?.length) return bytes;
      this.ahead = bytes;
      lookingAhead.add(this);
    }
    const bytes = takeFrom(this.ahead, this.taken, limit, delimiter);
    this.taken += bytes.length;
    return bytes;
  }

  settle(): void {
    if (this.ahead.length === 0) return;
    const { ahead, taken } = this;
    this.ahead = NO_BYTES;
    this.taken = 0;
    lookingAhead.delete(this);
    if (this.type !== 'file') this.readExactly(taken);
    else if (taken < ahead.length) libc.lseek(this.pollable, taken - ahead.length, WHENCE.current);
  }

  private readExactly(limit: number): Uint8Array | undefined {
    if (this.type !== 'file' && !isReady(this.pollable, POLLIN)) return undefined;
    try {
      return scratch.slice(0, readSync(this.pollable, scratch, 0, Math.min(limit, CHUNK), null));
    } catch (error) {
      const code = codeOf(error) ?? 'EIO';
      if (code === 'EAGAIN' || code === 'EINTR') return undefined;
      throw systemError(code);
    }
  }

  /** Linux's `tee` copies what is in a pipe without taking it out. */
  private peek(): Uint8Array | undefined {
    peekPipe ??= openPipe();
    const length = libc.tee(this.pollable, peekPipe[1], CHUNK, SPLICE_F_NONBLOCK);
    if (length < 0 && (errno() === EAGAIN || errno() === EINTR)) return undefined;
    return checked(length) === 0 ? NO_BYTES : scratch.slice(0, libc.read(peekPipe[0], scratch, length));
  }

  write(bytes: Uint8Array): number {
    this.settle();
    if (this.isInherited || this.type !== 'fifo') return this.writeBlocking(bytes);
    // Programs share the non-blocking flag with us, so it is only set on a pipe that none has been given.
    if (!this.isShared && !this.isNonBlocking) this.setNonBlocking(true);
    if (this.isShared && !isReady(this.pollable, POLLOUT)) return 0;
    const length = libc.write(this.pollable, bytes, this.isShared ? Math.min(bytes.length, PIPE_BUF) : bytes.length);
    if (length < 0 && errno() !== EAGAIN && errno() !== EINTR) throw errorOfNumber(errno());
    this.written += Math.max(length, 0);
    return Math.max(length, 0);
  }

  private writeBlocking(bytes: Uint8Array): number {
    try {
      return writeSync(this.pollable, bytes);
    } catch (error) {
      const code = codeOf(error) ?? 'EIO';
      if (code === 'EAGAIN' || code === 'EINTR') return 0;
      throw systemError(code);
    }
  }

  setNonBlocking(isOn: boolean): void {
    const flags = libc.fcntl(this.pollable, F_GETFL) & ~constants.O_NONBLOCK;
    libc.fcntl(this.pollable, F_SETFL, 'int', isOn ? flags | constants.O_NONBLOCK : flags);
    this.isNonBlocking = isOn;
  }

  isReadable(): boolean {
    if (this.taken < this.ahead.length) return true;
    this.settle();
    return isReady(this.pollable, POLLIN);
  }

  isTerminal(): boolean {
    return this.type === 'character' && libc.isatty(this.pollable) === 1;
  }

  status(): FileStatus {
    return statusOfStats(translated(() => fstatSync(this.pollable)));
  }

  seek(offset: number, from: keyof typeof WHENCE): number {
    this.settle();
    return Number(checked(libc.lseek(this.pollable, offset, WHENCE[from])));
  }

  consumed(): number | undefined {
    if (this.type === 'file') return this.seek(0, 'current');
    return this.writer && !this.writer.isShared ? this.writer.written - this.available() : undefined;
  }

  private available(): number {
    this.settle();
    return libc.ioctl(this.pollable, FIONREAD, 'void *', count) < 0 ? 0 : count[0];
  }

  setTerminalMode(mode: { echo?: boolean; lines?: boolean }): () => void {
    return this.isTerminal() ? setTerminalMode(this.pollable, mode) : () => {};
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.settle();
    if (this.writer?.written) this.unread = this.available();
    if (!this.isInherited || this.pollable > 2) closeSync(this.pollable);
  }
}

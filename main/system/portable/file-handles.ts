import { closeSync, fstatSync, read as readLater, readSync, writeSync } from 'node:fs';
import { NO_BYTES } from '../../../interpreter/base/bytes';
import type { FileStatus } from '../../../interpreter/base/system';
import { codeOf, systemError, translated } from '../errors';
import { statusOfStats } from '../files';
import { lateImport } from '../late-import';
import { takeFrom } from '../take';
import type { Activity } from './activity';
import { ByteQueue } from './memory-pipe';
import { SharedHandle, statusOfVirtual } from './shared-handle';

const CHUNK = 65536;
const LINE_GUESS = 512;
const RETRY_MS = 10;
const KEYS = { interrupt: 3, newline: 10, enter: 13, erase: [8, 127] };

/** A regular file. Node cannot seek, so the position is kept here. */
export class FileHandle extends SharedHandle {
  private position = 0;

  constructor(
    private readonly descriptor: number,
    private readonly appends: boolean,
  ) {
    super();
  }

  override read(limit: number, delimiter?: number): Uint8Array {
    const buffer = new Uint8Array(Math.min(limit, delimiter === undefined ? CHUNK : LINE_GUESS));
    const length = translated(() => readSync(this.descriptor, buffer, 0, buffer.length, this.position));
    const bytes = takeFrom(buffer.subarray(0, length), 0, limit, delimiter);
    this.position += bytes.length;
    return bytes;
  }

  override write(bytes: Uint8Array): number {
    const length = translated(() =>
      writeSync(this.descriptor, bytes, 0, bytes.length, this.appends ? null : this.position),
    );
    this.position += length;
    return length;
  }

  override status(): FileStatus {
    return statusOfStats(fstatSync(this.descriptor));
  }

  override seek(offset: number, from: 'start' | 'current' | 'end'): number {
    return (this.position = offset + (from === 'start' ? 0 : from === 'current' ? this.position : this.status().size));
  }

  consumed(): number {
    return this.position;
  }

  protected override end(): void {
    closeSync(this.descriptor);
  }
}

/** A descriptor that this process was given. It is read only while someone waits, and then in the background. */
export class InheritedHandle extends SharedHandle {
  private readonly queue = new ByteQueue();
  private isAtEnd = false;
  private isReading = false;
  private rawMode: { lines: boolean; typed: number[] } | undefined;

  constructor(
    private readonly descriptor: number,
    private readonly activity: Activity,
  ) {
    super();
  }

  override read(limit: number, delimiter?: number): Uint8Array | undefined {
    if (!this.isReadable()) return undefined;
    // A terminal can be typed into again after Ctrl-D.
    if (this.queue.size === 0) this.isAtEnd = false;
    return this.queue.take(limit, delimiter);
  }

  override isReadable(): boolean {
    return this.queue.size > 0 || this.isAtEnd;
  }

  override awaitInput(mustBlock: boolean): void {
    if (this.isReading || this.isReadable()) return;
    const buffer = new Uint8Array(CHUNK);
    const arrived = (error: unknown, length: number): void => {
      this.isReading = false;
      if (codeOf(error) === 'EAGAIN') return void setTimeout(() => this.activity.changed(), RETRY_MS);
      const bytes = buffer.subarray(0, error ? 0 : length);
      if (this.rawMode) this.edit(bytes);
      else this.queue.add(bytes);
      this.isAtEnd = Boolean(error) || length === 0;
      this.activity.changed();
    };
    this.isReading = true;
    if (!mustBlock) return readLater(this.descriptor, buffer, 0, CHUNK, null, arrived);
    try {
      arrived(undefined, readSync(this.descriptor, buffer));
    } catch (error) {
      arrived(error, 0);
    }
  }

  override write(bytes: Uint8Array): number {
    try {
      return writeSync(this.descriptor, bytes);
    } catch (error) {
      const code = codeOf(error) ?? 'EIO';
      if (code !== 'EAGAIN') throw systemError(code === 'EOF' ? 'EPIPE' : code);
      setTimeout(() => this.activity.changed(), RETRY_MS);
      return 0;
    }
  }

  override isTerminal(): boolean {
    return lateImport('node:tty').isatty(this.descriptor);
  }

  override status(): FileStatus {
    return statusOfStats(translated(() => fstatSync(this.descriptor)));
  }

  /** Node can only turn echo and line editing off together. */
  override setTerminalMode(mode: { echo?: boolean; lines?: boolean }): () => void {
    if (this.descriptor !== 0 || !this.isTerminal() || (mode.echo !== false && mode.lines !== false)) return () => {};
    process.stdin.setRawMode(true);
    this.rawMode = { lines: mode.lines !== false, typed: [] };
    return () => {
      this.rawMode = undefined;
      process.stdin.setRawMode(false);
    };
  }

  /** In raw mode the terminal no longer deals with Enter, Backspace and Ctrl-C. */
  private edit(bytes: Uint8Array): void {
    const { lines, typed } = this.rawMode ?? { lines: false, typed: [] };
    for (const byte of bytes) {
      if (byte === KEYS.interrupt) process.emit('SIGINT');
      else if (lines && KEYS.erase.includes(byte))
        typed.length = Math.max(
          0,
          typed.findLastIndex((each) => (each & 0xc0) !== 0x80),
        );
      else typed.push(byte === KEYS.enter ? KEYS.newline : byte);
      if (!lines || typed.at(-1) === KEYS.newline) this.queue.add(Uint8Array.from(typed.splice(0)));
    }
  }
}

export const DEVICES: Readonly<Record<string, (length: number) => Uint8Array>> = {
  '/dev/null': () => NO_BYTES,
  '/dev/zero': (length) => new Uint8Array(length),
  '/dev/random': (length) => lateImport('node:crypto').randomBytes(length),
  '/dev/urandom': (length) => lateImport('node:crypto').randomBytes(length),
};

export class DeviceHandle extends SharedHandle {
  constructor(private readonly produce: (length: number) => Uint8Array) {
    super();
  }

  override read(limit: number, delimiter?: number): Uint8Array {
    return takeFrom(this.produce(Math.min(limit, CHUNK)), 0, limit, delimiter);
  }

  override write(bytes: Uint8Array): number {
    return bytes.length;
  }

  override status(): FileStatus {
    return statusOfVirtual('character');
  }
}

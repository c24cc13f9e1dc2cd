import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import * as nodePty from 'node-pty';
import { encode } from '../../../interpreter/base/bytes';
import { attempt, codeOf } from '../../files/errors';
import { F_SETFD, IS_LINUX, libc } from '../../system/posix/libc';
import type { EngineCommand } from '../../sandbox/types';
import { spawnEngine, type EngineChild } from '../engine-child';
import type { TerminalSize } from '../types';
import type { TerminalDevice } from './device';
import type { TypedText } from './typed';

/** node-pty's `spawn` gives a child nothing but the pty, and an engine needs its channel too. */
interface NativePty {
  open(columns: number, rows: number): { master: number; slave: number; pty: string };
  resize(master: number, columns: number, rows: number, width: number, height: number): void;
}
const { native } = nodePty as unknown as { native: NativePty };

const FD_CLOEXEC = 1;
// In `struct termios`, whose flags are 4 bytes wide on Linux and 8 on macOS.
const LOCAL_FLAGS = IS_LINUX ? 12 : 24;
const ICANON = IS_LINUX ? 0x2 : 0x100;
const ECHO = 0x8;
const IUTF8 = 0x4000;
const RETRY_MS = 10;

export class Pty implements TerminalDevice {
  readonly path: string;
  /** The side that the engine gets. It stays open here too, or output that is not read yet would be lost at the end. */
  private readonly far: number;
  private readonly master: number;
  private readonly stream: ReadStream;
  private unwritten = Buffer.alloc(0);
  private retry: NodeJS.Timeout | undefined;

  constructor(
    { columns, rows }: TerminalSize,
    private readonly receive: (bytes: Buffer) => void,
  ) {
    const { master, slave, pty: path } = native.open(columns, rows);
    this.master = master;
    libc.fcntl(master, F_SETFD, 'int', FD_CLOEXEC);
    // Opened again, because programs expect a terminal that blocks.
    this.far = openSync(path, constants.O_RDWR | constants.O_NOCTTY);
    this.path = path;
    closeSync(slave);
    const settings = this.settings();
    settings.writeInt32LE(settings.readInt32LE() | IUTF8);
    libc.tcsetattr(master, 0, settings);
    this.stream = new ReadStream(master).on('data', receive).on('error', () => undefined);
  }

  private settings(): Buffer {
    const settings = Buffer.alloc(128);
    libc.tcgetattr(this.master, settings);
    return settings;
  }

  start(command: EngineCommand, directory: string): EngineChild {
    return spawnEngine(command, directory, this.far);
  }

  type(keys: string, typed: TypedText): void {
    const flags = this.settings().readInt32LE(LOCAL_FLAGS);
    typed.add(keys, { echo: (flags & ECHO) !== 0, lines: (flags & ICANON) !== 0 });
    this.unwritten = Buffer.concat([this.unwritten, encode(keys)]);
    if (!this.retry) this.flush();
  }

  private flush(): void {
    this.retry = undefined;
    try {
      while (this.unwritten.length > 0)
        this.unwritten = this.unwritten.subarray(writeSync(this.master, this.unwritten));
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') this.retry = setTimeout(() => this.flush(), RETRY_MS);
    }
  }

  resize({ columns, rows }: TerminalSize): void {
    native.resize(this.master, columns, rows, 0, 0);
  }

  close(): void {
    clearTimeout(this.retry);
    const buffer = Buffer.alloc(64 * 1024);
    for (let count; !this.stream.destroyed && (count = attempt(() => readSync(this.master, buffer)));) {
      this.receive(buffer.subarray(0, count));
    }
    this.stream.destroy();
    closeSync(this.far);
  }
}

// Windows gives a process its console only as it is created, so here node-pty starts the engine, which calls back on a pipe.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Duplex, PassThrough } from 'node:stream';
import { spawn, type IPty } from 'node-pty';
import { attempt } from '../../files/errors';
import type { EngineCommand } from '../../sandbox/types';
import type { Death, EngineChild } from '../engine-child';
import type { TerminalSize } from '../types';
import type { TerminalDevice } from './device';
import type { TypedText } from './typed';

const isWindows = process.platform === 'win32';
const ESCAPE_SEQUENCE = /\x1b\[[0-?]*[ -/]*[@-~]/g;

export class ConsolePty implements TerminalDevice {
  private pty: IPty | undefined;
  /** Each line that was typed, with what has been shown since its first key. */
  private readonly lines: { keys: string; shown: string }[] = [];
  private typed: TypedText | undefined;

  constructor(
    private size: TerminalSize,
    private readonly receive: (bytes: Buffer) => void,
  ) {}

  start({ program, args, environment }: EngineCommand, directory: string): EngineChild {
    const address = join(isWindows ? '\\\\.\\pipe' : directory, `nacre-${randomUUID()}`);
    const [readable, writable] = [new PassThrough(), new PassThrough()];
    const server = createServer((socket) => {
      server.close();
      writable.pipe(socket.on('error', () => undefined)).pipe(readable);
    }).listen(address);
    const { columns: cols, rows } = this.size;
    const pty = (this.pty = spawn(program, [...args, address], { cols, rows, cwd: directory, env: environment }));
    pty.onData((text) => {
      for (const line of this.lines) if (line.shown.length < 100 * line.keys.length) line.shown += text;
      this.receive(Buffer.from(text));
    });
    let hasExited = false;
    const ended = new Promise<Death>((resolve) =>
      pty.onExit(({ exitCode }) => {
        hasExited = true;
        server.close();
        resolve({ reason: `it exited with status ${exitCode}` });
      }),
    );
    const channel = Duplex.from({ readable, writable }).on('error', () => undefined);
    return {
      pid: pty.pid,
      channel,
      ended,
      hasExited: () => hasExited,
      kill: () => attempt(() => hasExited || pty.kill(isWindows ? undefined : 'SIGKILL')),
    };
  }

  type(keys: string, typed: TypedText): void {
    this.typed = typed;
    for (const part of keys.split(/(?<=[\r\n])/)) {
      const last = this.lines.at(-1);
      if (last && !/[\r\n]$/.test(last.keys)) last.keys += part;
      else this.lines.push({ keys: part, shown: '' });
    }
    this.pty?.write(keys);
  }

  resize(size: TerminalSize): void {
    this.size = size;
    attempt(() => this.pty?.resize(size.columns, size.rows));
  }

  /** A console's mode cannot be asked from outside, so a line counts as secret unless it was seen on the screen. */
  close(): void {
    for (const { keys, shown } of this.lines) {
      const last =
        keys
          .replace(ESCAPE_SEQUENCE, '')
          .match(/[ -~\u0080-\uffff]+/g)
          ?.at(-1) ?? '';
      this.typed?.add(keys, { echo: shown.replace(ESCAPE_SEQUENCE, '').includes(last), lines: true });
    }
  }
}

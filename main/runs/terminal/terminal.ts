import { StringDecoder } from 'node:string_decoder';
import type { EngineTerminal } from '../engine-child';
import type { RunTerminal, TerminalSize } from '../types';
import type { TerminalDevice } from './device';
import { TypedText } from './typed';

const SCREEN_CHARACTERS = 256 * 1024;
/** Output is passed on once a frame, however small its pieces. */
const FRAME_MS = 8;

/** A run's terminal. It takes keys and a size from the start, before the pty exists. */
export class Terminal implements RunTerminal {
  screen = '';
  private readonly keys = new TypedText();
  private readonly decoder = new StringDecoder();
  private listeners: ((data: string) => void)[] = [];
  private pty: TerminalDevice | undefined;
  /** Keys that came before the script started. */
  private early: string | undefined = '';
  private unsent = '';
  private untaken = '';
  private frame: NodeJS.Timeout | undefined;
  private bytesLeft = Infinity;
  private onOverflow = (): void => undefined;

  constructor(private size: TerminalSize) {}

  get typed(): string {
    return this.keys.text;
  }

  get hasSecret(): boolean {
    return this.keys.hasSecret;
  }

  async open(): Promise<EngineTerminal> {
    const Device = process.platform === 'win32' ? (await import('./conpty')).ConsolePty : (await import('./pty')).Pty;
    return (this.pty = new Device(this.size, (bytes) => this.receive(bytes)));
  }

  begin(stdin: string, mostBytes: number, onOverflow: () => void): void {
    const keys = stdin + this.early;
    this.bytesLeft = mostBytes;
    this.onOverflow = onOverflow;
    this.early = undefined;
    this.write(keys);
  }

  write(data: string): void {
    if (this.early !== undefined) this.early += data;
    else this.pty?.type(data, this.keys);
  }

  resize(size: TerminalSize): void {
    this.size = size;
    this.pty?.resize(size);
  }

  onData(listener: (data: string) => void): void {
    this.listeners.push(listener);
  }

  private receive(bytes: Buffer): void {
    if ((this.bytesLeft -= bytes.length) < 0) return this.onOverflow();
    const text = this.decoder.write(bytes);
    this.unsent += text;
    this.untaken += text;
    this.frame ??= setTimeout(() => this.send(), FRAME_MS);
  }

  private send(): void {
    const data = this.unsent;
    this.unsent = '';
    this.frame = undefined;
    this.screen = (this.screen + data).slice(-SCREEN_CHARACTERS);
    if (data) for (const listener of this.listeners) listener(data);
  }

  /** What was shown since the last call, with the newlines that the script wrote. */
  takeOutput(): string {
    const held = this.pty && this.untaken.endsWith('\r') ? '\r' : '';
    const text = this.untaken.slice(0, this.untaken.length - held.length);
    this.untaken = held;
    return text.replaceAll('\r\n', '\n');
  }

  close(): void {
    this.pty?.close();
    this.pty = this.early = undefined;
    clearTimeout(this.frame);
    this.send();
    this.listeners = [];
  }
}

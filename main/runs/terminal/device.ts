import type { EngineTerminal } from '../engine-child';
import type { TerminalSize } from '../types';
import type { TypedText } from './typed';

/** What a system's kind of pty must do. */
export interface TerminalDevice extends EngineTerminal {
  /** Sends keys to the script, and tells `typed` of them with whether they were echoed. */
  type(keys: string, typed: TypedText): void;
  resize(size: TerminalSize): void;
  /** Passes on the last of the output first. */
  close(): void;
}

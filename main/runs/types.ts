import type { Dialect } from '../../interpreter/dialect/dialects';
import type { RuleOverrides } from '../../interpreter/dialect/table';
import type { Trace, TraceBudget } from '../../interpreter/trace/events';
import type { Confinement } from '../sandbox/types';
import type { RunLimits } from './limits';

export interface InputFile {
  /** Relative, with forward slashes. A final slash makes a folder. */
  path: string;
  /** Shell text: bytes that are not UTF-8 are kept as in interpreter/base/bytes.ts. */
  content: string;
  executable?: boolean;
}

/** All that a script is given. */
export interface RunInputs {
  script: string;
  /** `$0`. The script is saved under this path in the scratch folder. */
  name: string;
  /** Run the text as `-c` does; it is then not saved. */
  asCommand?: boolean;
  args: string[];
  stdin: string;
  files: InputFile[];
  /** A folder of the machine that is copied into the scratch folder, underneath `files`. */
  folder?: string;
  /** Added to the sandbox's own small environment. */
  environment: Record<string, string>;
  /** Runs with the same seed get the same `$RANDOM`. */
  seed?: number;
}

export interface TerminalSize {
  columns: number;
  rows: number;
}

/** The machine's own `grep`, `sed` and the rest, or the portable ones that Nacre brings. */
export type Tools = 'machine' | 'portable';

export interface RunOptions {
  dialect: Dialect;
  overrides?: RuleOverrides;
  /** Shell options by their stored names. */
  options?: Record<string, boolean>;
  /** Runs on a pty of this size; `stdin` is typed into it. */
  terminal?: TerminalSize;
  /** Runs the installed shell instead of Nacre's interpreter. The trace then holds only output. */
  real?: boolean;
  /** Runs unconfined on the real files of this folder, with the user's environment. */
  inPlace?: string;
  /** The user agreed to run the machine's programs although no confinement holds. */
  unconfined?: boolean;
  tools?: Tools;
  limits?: Partial<RunLimits>;
  budget?: TraceBudget;
}

export interface RunResult {
  status: number;
  signal?: string;
  /** Why Nacre, rather than the script, ended the run. `failure` is a crashed engine or a run that could not start. */
  stopped?: { reason: 'limit' | 'unsupported' | 'request' | 'failure'; message: string; line?: number };
}

export interface FileState {
  type: 'file' | 'directory' | 'link' | 'other';
  size: number;
  mode: number;
  /** A file's content or a link's target, as shell text. Missing for a file that is binary or too large to show. */
  text?: string;
  /** Equal digests mean equal content. */
  digest: string;
}

export interface FileChange {
  /** Relative to the scratch folder. */
  path: string;
  change: 'created' | 'modified' | 'deleted';
  before?: FileState;
  after?: FileState;
}

export interface RunTerminal {
  write(data: string): void;
  resize(size: TerminalSize): void;
  /** The end of what the terminal has shown, escape sequences included. */
  readonly screen: string;
  /** The lines that were typed, to give to other runs as `stdin`. A line typed with echo off is empty. */
  readonly typed: string;
  /** Whether anything was typed with echo off. The trace may hold it, so such a run must not be saved or exported. */
  readonly hasSecret: boolean;
  onData(listener: (data: string) => void): void;
}

export interface Run {
  readonly id: number;
  readonly inputs: RunInputs;
  readonly options: RunOptions;
  readonly dialect: Dialect;
  /** All batches so far, merged in place. Each list of records is sorted by id. */
  readonly trace: Trace;
  /** Grows with every change, so what is derived from a run can be cached. */
  readonly version: number;
  readonly stdout: string;
  readonly stderr: string;
  /** The folder that it started in, as the script sees it. Empty until it has started. */
  readonly directory: string;
  /** The folder that holds `directory`, `$HOME` and `$TMPDIR`, where its path differs from run to run. */
  readonly scratchRoot: string | undefined;
  /** Sorted by path. Filled in when the run ends. */
  readonly fileChanges: FileChange[];
  /** Sentences about how it was set up, such as a folder that was too large to copy. */
  readonly notices: string[];
  /** Undefined while it runs. */
  readonly result: RunResult | undefined;
  readonly elapsedMs: number;
  /** Never rejects: trouble is a result with `stopped`. */
  readonly done: Promise<RunResult>;
  readonly terminal: RunTerminal | undefined;
  stop(): void;
  /** Calls the listener after each batch and at the end. */
  onUpdate(listener: () => void): void;
}

export interface RealShell {
  dialect: Dialect;
  path: string;
  /** As in "zsh 5.9". The version is empty when the shell does not tell it. */
  name: string;
  version: string;
}

export interface Runner {
  /** Runs wait their turn, so any number may be started at once. */
  start(inputs: RunInputs, options: RunOptions): Run;
  /** The installed shell, interactive, in a sandbox that holds the inputs' files. */
  openShell(inputs: RunInputs, options: RunOptions & { terminal: TerminalSize }): Run;
  /** What the start-up self-test found. */
  confinement(): Promise<Confinement>;
  realShells(): Promise<Partial<Record<Dialect, RealShell>>>;
  /** Ends every run and engine, and removes the scratch folders. */
  close(): Promise<void>;
}

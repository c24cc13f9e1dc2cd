import type { Limits } from '../base/limits';
import type { Handle, System } from '../base/system';
import type { Dialect } from '../dialect/dialects';
import type { RuleOverrides } from '../dialect/table';
import type { Recorder } from '../trace/recorder';

export interface RunRequest {
  system: System;
  dialect: Dialect;
  /** A script file's text, the text of `-c`, or a script that is read from descriptor 0 as it runs. */
  script: { kind: 'file' | 'command'; text: string } | { kind: 'stdin' };
  /** `$0`. */
  name: string;
  args: readonly string[];
  environment: Readonly<Record<string, string>>;
  directory: string;
  umask?: number;
  /** The run takes these over and closes them. */
  descriptors: ReadonlyMap<number, Handle>;
  /** As given to `set`: `-e`, `-o`, `pipefail`. */
  setArguments?: readonly string[];
  /** By their stored names, after `setArguments`. */
  options?: Readonly<Record<string, boolean>>;
  overrides?: RuleOverrides;
  limits?: Partial<Limits>;
  /** Signals that end the script, as they would a real shell, but not the process that hosts it. */
  caughtSignals?: readonly string[];
  /** Runs with the same seed get the same `$RANDOM`. */
  seed?: number;
  /** Traces the run. */
  recorder?: Recorder;
}

export interface RunResult {
  status: number;
  /** The signal that ended the shell. */
  signal?: string;
  /** Why Nacre, rather than the script, ended the run. The caller shows the message. */
  stopped?: { reason: 'limit' | 'unsupported' | 'request'; message: string; line?: number };
}

export interface RunningShell {
  /** Settles when the main shell has ended. */
  result: Promise<RunResult>;
  /** Settles when the subshells that it left in the background have ended too. */
  idle: Promise<void>;
  /** Ends the run now, with its subshells and their programs. */
  stop(): void;
}

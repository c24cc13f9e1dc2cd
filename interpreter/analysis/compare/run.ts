import type { Dialect } from '../../dialect/dialects';
import type { RuleOverrides } from '../../dialect/table';
import type { Trace } from '../../trace/events';

/** What a column runs as: a dialect, perhaps with rules or options flipped. */
export interface Variant {
  dialect: Dialect;
  overrides?: RuleOverrides;
  options?: Readonly<Record<string, boolean>>;
}

export interface ChangedFile {
  path: string;
  change: string;
  /** Equal when the contents are. */
  fingerprint: string;
}

/** What can be seen of a run from outside, and so of a real shell too. */
export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
  files: ChangedFile[];
  /** Why Nacre, rather than the script, ended the run. */
  stopped?: string;
  /** Folders whose names belong to this run only. */
  scratchPaths: string[];
}

export interface ComparedRun extends Outcome {
  variant: Variant;
  trace: Trace;
}

// What a traced run records. All of it is plain data. Times are milliseconds from the start of the run.
import type { ErrorEffect, ErrorKind } from '../dialect/errors';
import type { RuleId } from '../dialect/table';
import type { Place, SourceTrace } from './place';
import type { WordTrace } from './words';

/** A value, or an array's entries with the count of all of them. */
export type ValueTrace = string | { kind: 'indexed' | 'associative'; entries: [string, string][]; size: number };

export interface VariableChange {
  name: string;
  /** Undefined when it was unset. */
  value?: ValueTrace;
  /** Set when only this element changed; `value` is then the element's. */
  key?: string;
  /** Letters as `typeset` has them. */
  attributes: string;
  /** The depth of the function that it is local to; 0 for a global. */
  scope: number;
  /** Only for the one command, as in `IFS=: read a b`. */
  temporary?: boolean;
  /** Made just before the step, as a loop sets its variable before the first step of a pass. */
  before?: boolean;
}

/** What a descriptor leads to. */
export type Endpoint =
  /** The run's own input, output and errors. */
  | { kind: 'stdin' | 'stdout' | 'stderr' | 'closed' }
  | { kind: 'file'; path: string; mode: 'read' | 'write' | 'append' | 'both' }
  /** A pipe, a substitution or a here-document, whose bytes are in the `EdgeTrace`. */
  | { kind: 'pipe' | 'substitution' | 'process' | 'document'; edge: number }
  /** zsh's MULTIOS. */
  | { kind: 'several'; endpoints: Endpoint[] };

export interface RedirectTrace {
  place: Place;
  descriptor: number;
  operator: string;
  endpoint: Endpoint;
  /** How many bytes the file had before `>` emptied it. */
  truncated?: number;
  /** The bytes that went to or came from a regular file. */
  edge?: number;
}

export interface ErrorTrace {
  kind: ErrorKind | 'not-found' | 'not-executable' | 'message';
  message: string;
  effect: ErrorEffect;
}

/** Why `set -e` did not act on a failure. */
export type ErrexitExemption = 'condition' | 'and-or' | 'negation' | 'substitution';

/** One simple command, loop header, `case`, `[[ ]]`, `(( ))`, definition, or compound command's redirections. */
export interface Step {
  /** Counts from 0 in the order that steps started; ids that are missing were left out. */
  id: number;
  kind: 'command' | 'for' | 'case' | 'condition' | 'arithmetic' | 'definition' | 'redirection' | 'syntax-error';
  place: Place;
  /** The step that this one ran inside (a call, `eval`, a loop header, a substitution's command), or -1. */
  parent: number;
  subshell: number;
  /** How many function calls deep. */
  depth: number;
  /** The pass of the innermost loop, from 1; 0 outside loops. `loop` tells one run of a loop from another. */
  pass: number;
  loop: number;
  /** `$?` before it. */
  statusBefore: number;
  started: number;
  words: WordTrace[];
  /** The rules that were asked while it ran. */
  rules: RuleId[];
  /** `$0`, where it is not the script's name. */
  zero?: string;
  argv?: string[];
  runs?: 'builtin' | 'function' | 'program' | 'portable' | 'missing';
  /** Undefined while it runs, and if the run was stopped in it. */
  status?: number;
  signal?: string;
  ended?: number;
  /** The id that the next step had when this one ended, which is when its changes are complete. */
  endedBefore?: number;
  changes?: VariableChange[];
  /** `$1`... after `shift` or `set` (the first of them, with the count of all). A call's are in `argv`. */
  positional?: { values: string[]; count: number };
  redirects?: RedirectTrace[];
  /** Where descriptors 0, 1 and 2 led, if it has redirections or is a program. */
  streams?: [Endpoint, Endpoint, Endpoint];
  /** The start of what a builtin wrote to descriptor 1, wherever that led. */
  printed?: string;
  /** How many bytes a program took from a standard input that it shared with the shell. */
  consumed?: number;
  errors?: ErrorTrace[];
  /** Set when it failed while `set -e` was on. */
  errexit?: 'exited' | ErrexitExemption;
  /** The pipeline stage that it ran in. */
  stage?: { pipeline: number; index: number };
}

export interface SubshellTrace {
  /** The main shell is 0 and has no record. */
  id: number;
  parent: number;
  kind: 'parentheses' | 'substitution' | 'process' | 'stage' | 'background' | 'script';
  place: Place;
  /** The id that the next step had when it was made, so its variables are its parent's as of then. */
  firstStep: number;
  status?: number;
  /** For a substitution, the bytes that it gave or took. */
  edge?: number;
}

export interface EdgeTrace {
  id: number;
  /** Exact, even when the middle of the data is missing. A last line without a newline counts. */
  bytes: number;
  lines: number;
  head: string;
  /** The end of the data, when it did not all fit in `head`. */
  tail: string;
  /** Bytes between `head` and `tail` that were not kept. */
  missing: number;
  /** Bytes that the reader left in the pipe. */
  unread?: number;
  firstByteAt?: number;
  lastByteAt?: number;
}

export interface StageTrace {
  place: Place;
  /** The subshell it ran in; the pipeline's own for a last stage that ran in the current shell. */
  subshell: number;
  /** Its step, if it is a simple command. */
  step?: number;
  /** Edges. `output` and `errors` are what it wrote to the descriptors 1 and 2 that the pipeline gave it. */
  input?: number;
  output?: number;
  errors?: number;
  status?: number;
  signal?: string;
  started: number;
  ended?: number;
}

export interface PipelineTrace {
  id: number;
  place: Place;
  parent: number;
  subshell: number;
  pass: number;
  /** The id of the first step in it. */
  firstStep: number;
  /** Where descriptors 0, 1 and 2 of the pipeline as a whole led. */
  streams: [Endpoint, Endpoint, Endpoint];
  stages: StageTrace[];
  pipefail: boolean;
  rules: RuleId[];
  status?: number;
}

/** Text that reached the run's own output or errors while `step` was the latest. */
export interface OutputChunk {
  stream: 'stdout' | 'stderr';
  step: number;
  text: string;
}

/** A rule that the parser asked at this place. */
export interface ParseDecision {
  rule: RuleId;
  place: Place;
}

/** Part or all of a trace. A record replaces an earlier one with its id. */
export interface Trace {
  sources: SourceTrace[];
  steps: Step[];
  subshells: SubshellTrace[];
  pipelines: PipelineTrace[];
  edges: EdgeTrace[];
  output: OutputChunk[];
  parseDecisions: ParseDecision[];
  /** How many steps have started, kept or not. */
  stepCount: number;
}

export interface TraceBudget {
  /** Steps kept from the start of the run. */
  steps: number;
  /** Steps kept from its end, if fewer. Every later step passes through these, so many of them slow a long run down. */
  lastSteps?: number;
  /** The start ends sooner if its steps' values take about this many bytes. The end gets a quarter as much. */
  stepBytes?: number;
  /** Steps whose words are all recorded as they expand. Later, simple words are laid out only if they are kept. */
  eagerSteps?: number;
  /** Bytes kept from the start of each edge, and again from its end. */
  edgeBytes: number;
}

export const DEFAULT_TRACE_BUDGET: Required<TraceBudget> = {
  steps: 10_000,
  lastSteps: 1000,
  stepBytes: 24 * 2 ** 20,
  eagerSteps: 500,
  edgeBytes: 64 * 1024,
};

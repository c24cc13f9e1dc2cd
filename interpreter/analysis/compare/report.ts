// A comparison as it is shown. All of it is plain data; text in backquotes is code.
import type { Dialect } from '../../dialect/dialects';
import type { RuleId } from '../../dialect/table';
import type { Origin } from '../../trace/words';
import type { Edit } from '../edit';
import type { ScriptRange } from '../trace-index';
import type { Aspect } from './facts';
import type { Outcome, Variant } from './run';

export type ByDialect<T> = Partial<Record<Dialect, T>>;

export interface Field {
  text: string;
  origin: Origin;
}

/** What one dialect did at one point. */
export interface Cell {
  fields?: Field[];
  /** How many fields there were, when some are left out. */
  count?: number;
  output?: string;
  /** The line at which `output` starts, when the lines before it are the same in every dialect. */
  fromLine?: number;
  /** What happened, where that is not a value: "skips it". */
  note?: string;
  error?: string;
  step?: number;
}

/** One point of the script, in every dialect that came to it. */
export interface Row extends ScriptRange {
  id: string;
  aspect: Aspect;
  /** The word, variable or command that it is about. */
  subject: string;
  /** It is about the run as a whole. */
  isOutcome: boolean;
  cells: ByDialect<Cell>;
  /** Dialects that agree. */
  groups: Dialect[][];
}

export interface Mend {
  edit: Edit;
  /** The lines that it changes, as they are and as they would be. */
  before: string;
  after: string;
  /** What running the changed script showed. */
  verdict: string;
  /** The dialects then agree on the result of the whole script. */
  mendsAll: boolean;
}

/** `failed`: flipping the rules did not make it go away. `untried`: there was no time. `none`: no rule is known. */
export type ProofState = 'proved' | 'failed' | 'untried' | 'none';

/** A cause. Its place is where the script needs changing; `row` is where it showed. */
export interface Difference extends ScriptRange {
  row: Row;
  /** How many times it happened. */
  times: number;
  rules: RuleId[];
  title: string;
  /** What happened, with this run's values. */
  explanation: string;
  proof: ProofState;
  evidence: string;
  advice: string;
  consequences: Row[];
  /** Dialects that do not get this far as the script stands. Their cells are from runs with earlier rules flipped. */
  hiddenIn: Dialect[];
  mend?: Mend;
}

export interface Column extends Outcome {
  variant: Variant;
}

export interface Comparison {
  columns: Column[];
  /** Output, status, presence of errors and file changes all agree. */
  same: boolean;
  /** For each of these, the dialects that agree. */
  outcomeGroups: Record<'output' | 'errors' | 'status' | 'files', Dialect[][]>;
  differences: Difference[];
  /** Limits of this comparison, such as a run that was stopped. */
  notices: string[];
}

export type Witness =
  | { state: 'not-installed' }
  /** The column has flipped rules, or one of the two runs did not end. */
  | { state: 'not-comparable'; shell: string; reason: string }
  | { state: 'matches'; shell: string }
  | { state: 'differs'; shell: string; aspects: Aspect[]; real: Outcome };

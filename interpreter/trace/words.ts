import type { Place } from './place';

export type WordRole =
  | 'argument'
  | 'assignment'
  | 'redirection'
  | 'document'
  | 'list'
  | 'subject'
  | 'pattern'
  | 'condition'
  | 'arithmetic'
  | 'operand';

export type Origin = 'literal' | 'brace' | 'tilde' | 'parameter' | 'command' | 'arithmetic' | 'process' | 'glob';

export interface PieceTrace {
  text: string;
  place: Place;
  origin: Origin;
  quoted: boolean;
  /** What it is the value of: `$2`, `a[0]`. */
  label?: string;
}

export type FieldTrace = PieceTrace[];

export type WordStepKind = Exclude<Origin, 'literal'> | 'split' | 'unquote';

export interface WordStep {
  kind: WordStepKind;
  /** The part of the word that this step worked on. */
  place: Place;
  /** The whole word after this step. */
  fields: FieldTrace[];
  /** Words expanded inside this step, such as the default of `${a:-$b}`. */
  inner?: WordTrace[];
  /** The subshell in which a substitution's commands ran. */
  subshell?: number;
}

export interface WordTrace {
  place: Place;
  role: WordRole;
  /** Only the steps that changed something, in the order performed. */
  steps: WordStep[];
  fields: string[];
}

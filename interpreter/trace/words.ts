// How a word became its fields. Records may be shared between steps, so readers must not change them.
import type { Place } from './place';

/** A list keeps this many fields, and a text this many characters. The true count is then given beside it. */
export const MOST_FIELDS = 500;
export const MOST_CHARACTERS = 4096;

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
  /** Without quote marks. */
  text: string;
  place: Place;
  origin: Origin;
  quoted: boolean;
  /** What it is the value of: `$2`, `$name`, `a[0]`. */
  label?: string;
  /** Not expanded yet at this step: `text` is its source, such as `$b`. */
  pending?: true;
  /** The true length, when `text` is only the start. */
  length?: number;
}

export type FieldTrace = PieceTrace[];

/** A parameter's value: its one text, or the elements of a list. */
export interface ValueSample {
  values: string[];
  /** How many there really are. */
  count: number;
  isList: boolean;
}

/** Offsets into `ParameterTrace.before.values[index]`. */
export interface MatchTrace {
  index: number;
  start: number;
  end: number;
}

export type OperatorTrace =
  /** `used` says whether the word after the operator was taken. That word is in the step's `inner`. */
  | { kind: 'default'; test: '-' | '=' | '?' | '+'; colon: boolean; state: 'unset' | 'empty' | 'set'; used: boolean }
  | { kind: 'remove'; side: 'prefix' | 'suffix'; longest: boolean; pattern: string; matches: MatchTrace[] }
  | {
      kind: 'replace';
      mode: 'first' | 'all' | 'prefix' | 'suffix' | 'whole';
      pattern: string;
      replacement: string;
      matches: MatchTrace[];
    }
  | { kind: 'slice'; offset: number; length?: number }
  | { kind: 'case'; change: '^' | ',' | '~'; all: boolean }
  | { kind: 'transform'; letter: string }
  | { kind: 'filter'; pattern: string }
  | { kind: 'combine'; how: '|' | '*' | '^' | '^^'; name: string }
  /** Each modifier is one of the parameter's `stages`. */
  | { kind: 'modifiers' };

/** One of the things that zsh does to a value, in the order done. */
export interface StageOfValue {
  /** `join` is a list joined because of double quotes; `operator` is the parameter's `operator`. */
  kind: 'flag' | 'modifier' | 'subscript' | 'operator' | 'join' | 'split' | 'length';
  /** As written: `l:5::0:`, `:t`, `[2,3]`. For a flag, its letter comes first. */
  text: string;
  place: Place;
  result: ValueSample;
}

export interface ParameterTrace {
  /** With its subscript as evaluated: `file`, `1`, `@`, `a[2]`, `a[@]`. Empty for zsh's nested `${${...}}`. */
  name: string;
  isSet: boolean;
  /** The value that the operator worked on. Only with an operator, a prefix or stages. */
  before?: ValueSample;
  prefix?: 'length' | 'indirect' | 'names' | 'keys' | 'is-set' | 'type';
  /** The name that `${!name}` or zsh's `(P)` led to. */
  target?: string;
  operator?: OperatorTrace;
  stages?: StageOfValue[];
  /** Set for `$@`, `$*` and whole arrays: how many elements, and what joined them if they became one field. */
  list?: { count: number; joinedBy?: string };
  /** The bare name of an array with this many elements gave only its first. */
  firstOf?: number;
  /** The digits after a brace-less positional parameter that were read as text: "0" in `$10`. */
  digitsAfter?: string;
}

/** A value that field splitting cut or trimmed. */
export interface CutTrace {
  /** The piece as it was. */
  piece: PieceTrace;
  /** The stretches of its text that were taken as separators. */
  separators: { start: number; end: number }[];
  /** How many fields its text went into. */
  count: number;
}

export interface SplitTrace {
  /** Undefined when IFS is unset, which splits as space, tab and newline do. */
  ifs: string | undefined;
  cuts: CutTrace[];
  /** Unquoted expansions that were empty, or all separators, and so left no field. */
  vanished: PieceTrace[];
}

/** One field that was taken as a pattern. */
export interface GlobTrace {
  /** As a person would write it. */
  pattern: string;
  /** The piece that had the first pattern character. */
  piece: PieceTrace;
  /** Without a match the pattern is `kept` as it is, `removed`, or an `error`. */
  outcome: 'matched' | 'kept' | 'removed' | 'error';
  matches: string[];
  count: number;
}

export type WordStepKind = Exclude<Origin, 'literal'> | 'split' | 'unquote';

export interface WordStep {
  kind: WordStepKind;
  /** The part of the word that this step worked on. */
  place: Place;
  /** The whole word after this step. */
  fields: FieldTrace[];
  /** The true number of fields, when some are left out. */
  count?: number;
  /** Words expanded inside this step, such as the default of `${a:-$b}`, a pattern, or a nested expansion. */
  inner?: WordTrace[];
  /** The subshell in which a substitution's commands ran. */
  subshell?: number;
  /** On every `parameter` step. */
  parameter?: ParameterTrace;
  /** On every `split` step. A word that only vanished has one too, in zsh as well. */
  split?: SplitTrace;
}

/** A step that would have changed the word, and did not happen. */
export interface HeldBack {
  step: 'split' | 'glob' | 'tilde' | 'brace' | 'parameter' | 'vanish';
  /** `dialect`: this shell does not do it to such text (zsh and splitting, sh and braces). `option`: `set -f`. */
  by: 'quotes' | 'dialect' | 'option';
  piece: PieceTrace;
}

export interface WordTrace {
  place: Place;
  role: WordRole;
  /** Only the steps that changed something, in the order performed. A plain word has none. */
  steps: WordStep[];
  /** The result. For a pattern, its text without quoting. */
  fields: string[];
  /** The true number of fields, when some are left out. */
  count?: number;
  /** Set when the text of some field is only its start. */
  clipped?: true;
  /** Every field that was taken as a pattern. There is a `glob` step only if one matched or was removed. */
  globs?: GlobTrace[];
  /** At most one for each kind of step. */
  held?: HeldBack[];
  /** Set while it is being expanded, and so for good if an error or Stop came first. */
  unfinished?: boolean;
}

/** The values that a word had, not yet laid out as steps. In a long run, most repeat or are dropped unseen. */
export abstract class DeferredWord {
  abstract finish(): WordTrace;
}

/** Makes plain data of a step's words. */
export function finishWords(words: (WordTrace | DeferredWord)[]): void {
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word instanceof DeferredWord) words[index] = word.finish();
  }
}

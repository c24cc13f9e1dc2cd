import type { Span } from '../base/span';
import type { List } from './tree';

export interface Word {
  span: Span;
  parts: WordPart[];
  /** Set on an argument of `export`, `local`, `typeset` and their kin that has the form of an assignment. */
  assignment?: Assignment;
}

export type WordPart = Literal | Quoted | DoubleQuoted | Parameter | CommandPart | ArithmeticPart | ProcessPart;

/** Unquoted text. Braces, tildes, glob characters and pattern groups are still in it; expansion finds them. */
export interface Literal {
  kind: 'literal';
  span: Span;
  text: string;
}

/** Text that stands for itself, with quotes and escapes already removed. */
export interface Quoted {
  kind: 'quoted';
  span: Span;
  text: string;
  style: 'single' | 'backslash' | 'dollar' | 'double' | 'document';
}

/** Its plain text is in `quoted` parts. */
export interface DoubleQuoted {
  kind: 'double';
  span: Span;
  parts: WordPart[];
}

export interface CommandPart {
  kind: 'command';
  span: Span;
  /** `current` is ksh's `${ cmd; }`. */
  style: 'dollar' | 'backquote' | 'current';
  /** Text, where the shell parses it only when it runs, as bash does with backquotes. */
  body: List | string;
  /** The commands as written, for a shell that expands their aliases only when they run. */
  written?: string;
  /** Whether `body` holds the text of an alias. */
  usedAlias?: boolean;
}

export interface ArithmeticPart {
  kind: 'arithmetic';
  span: Span;
  /** Expanded to text first, and only then read as arithmetic. */
  expression: Word;
}

export interface ProcessPart {
  kind: 'process';
  span: Span;
  direction: '<' | '>' | '=';
  body: List;
}

/** One of zsh's flags: `(l:5::0:)` is the letter l with the arguments 5 and 0. */
export interface ParameterFlag {
  span: Span;
  letter: string;
  args: string[];
}

export type ParameterOperator =
  /** `${x:-word}` and its kin. `always` is zsh's `::=`. */
  | { kind: 'default'; test: '-' | '=' | '?' | '+'; colon: boolean; always?: boolean; word: Word }
  | { kind: 'remove'; side: 'prefix' | 'suffix'; longest: boolean; pattern: Word }
  | { kind: 'replace'; mode: 'first' | 'all' | 'prefix' | 'suffix' | 'whole'; pattern: Word; replacement?: Word }
  | { kind: 'slice'; offset: Word; length?: Word }
  | { kind: 'case'; change: '^' | ',' | '~'; all: boolean; pattern: Word }
  | { kind: 'transform'; letter: string }
  /** zsh: `${x:#pattern}`. */
  | { kind: 'filter'; pattern: Word }
  /** zsh: `${a:|b}`, `${a:*b}`, `${a:^b}`, `${a:^^b}`. */
  | { kind: 'combine'; how: '|' | '*' | '^' | '^^'; name: string }
  /** zsh: `$f:t:r`, `${f:gs/a/b/}`. The text as written, from the first colon on. */
  | { kind: 'modifiers'; text: string }
  /** What the shell rejects only when it is expanded: "bad substitution". */
  | { kind: 'bad' };

export interface Parameter {
  kind: 'parameter';
  span: Span;
  braced: boolean;
  /** A name (with dots in ksh), a number or a special character. Empty in zsh's `${:-x}` and with `inner`. */
  name: string;
  /** zsh: the expansion in place of the name, as in `${${x#a}%b}` and `${(f)"$(cmd)"}`. */
  inner?: WordPart;
  /** What stands between each pair of brackets, `@`, `*`, commas and zsh's subscript flags included. */
  subscripts: Word[];
  /** ksh: what follows the subscripts in `${a[1].b}`. */
  member?: string;
  /** `${#x}`, `${!x}` and `${!a[@]}`, `${!x*}`, `${!x@}`, zsh's `${+x}`, ksh's `${@x}`. */
  prefix?: 'length' | 'indirect' | 'names*' | 'names@' | 'is-set' | 'type';
  flags?: ParameterFlag[];
  /** zsh: `${=x}`, `${~x}`, `${^x}` give true, and the doubled forms false. */
  split?: boolean;
  glob?: boolean;
  distribute?: boolean;
  operator?: ParameterOperator;
}

/** `word`, `[key]=word`, `[key]+=word`, or in ksh a nested `( ... )`. */
export interface ArrayElement {
  span: Span;
  key?: Word;
  append?: boolean;
  value: AssignedValue;
}

export type AssignedValue =
  | { kind: 'scalar'; word: Word }
  | { kind: 'array'; elements: ArrayElement[] }
  /** ksh: `point=(x=1; typeset -i y=2)`. */
  | { kind: 'compound'; body: List };

export interface Assignment {
  span: Span;
  name: string;
  subscripts: Word[];
  /** ksh: what follows the subscripts in `a[1].b=x`. */
  member?: string;
  append: boolean;
  value: AssignedValue;
}

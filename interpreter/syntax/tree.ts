import type { Span } from '../base/span';
import type { Assignment, Word } from './word-tree';

export interface Redirect {
  span: Span;
  /** The number before the operator. */
  descriptor?: number;
  /** The name in `{fd}>file`. */
  variable?: string;
  /** zsh's other spellings (`>!`, `>>&`, `&>!`...) arrive as these. */
  operator:
    | '<'
    | '>'
    | '>|'
    | '>>'
    | '>>|'
    | '<>'
    | '<&'
    | '>&'
    | '&>'
    | '&>|'
    | '&>>'
    | '&>>|'
    | '<<'
    | '<<<'
    // ksh: write and rename on success; truncate on success; seek.
    | '>;'
    | '<>;'
    | '<#'
    | '<##'
    | '>#';
  /** For `<<`, the delimiter. */
  target: Word;
  /** For `<<`: the body, with indentation already stripped. Its text is in `quoted` parts. */
  document?: { body: Word; delimiter: string; quoted: boolean; strip: 'none' | 'tabs' | 'indent' };
}

interface Node {
  span: Span;
  redirects: Redirect[];
}

export interface SimpleCommand extends Node {
  kind: 'simple';
  assignments: Assignment[];
  words: Word[];
}

export interface Group extends Node {
  kind: 'group' | 'subshell';
  body: List;
  /** zsh: `{ ... } always { ... }`. */
  always?: List;
  /** ksh: `namespace name { ... }`. */
  namespace?: string;
}

export interface If extends Node {
  kind: 'if';
  branches: { condition: List; body: List }[];
  otherwise?: List;
}

export interface While extends Node {
  kind: 'while';
  until: boolean;
  condition: List;
  body: List;
}

export interface For extends Node {
  kind: 'for' | 'select';
  /** From the keyword to the last word. */
  header: Span;
  /** Only zsh has more than one. */
  names: string[];
  /** Undefined without `in`. */
  words?: Word[];
  body: List;
}

export interface ArithmeticFor extends Node {
  kind: 'arithmetic-for';
  start: Word;
  condition: Word;
  step: Word;
  body: List;
}

export interface Repeat extends Node {
  kind: 'repeat';
  count: Word;
  body: List;
}

export interface CaseItem {
  span: Span;
  patterns: Word[];
  /** zsh reads alternatives that are written in parentheses as one pattern, and prints them so. */
  isOnePattern?: boolean;
  body: List;
  /** zsh's `;|` arrives as `;;&`. */
  terminator: ';;' | ';&' | ';;&';
}

export interface Case extends Node {
  kind: 'case';
  header: Span;
  subject: Word;
  items: CaseItem[];
}

export interface ArithmeticCommand extends Node {
  kind: 'arithmetic';
  expression: Word;
}

export type Condition =
  | { kind: 'and' | 'or'; span: Span; left: Condition; right: Condition }
  | { kind: 'not' | 'parenthesised'; span: Span; operand: Condition }
  | { kind: 'word'; span: Span; operand: Word }
  | { kind: 'unary'; span: Span; operator: string; operand: Word }
  | { kind: 'binary'; span: Span; operator: string; left: Word; right: Word };

export interface ConditionCommand extends Node {
  kind: 'condition';
  condition: Condition;
}

export interface FunctionDefinition extends Node {
  kind: 'function';
  /** zsh allows several names, or none: then it runs at once with `args`. */
  names: Word[];
  args: Word[];
  /** Written with the `function` keyword. */
  keyword: boolean;
  /** zsh: `function -T name`. */
  isTraced?: boolean;
  /** Redirections after the body belong to the body. */
  body: Command;
}

export interface Coprocess extends Node {
  kind: 'coproc';
  name?: string;
  body: Pipeline;
}

export type Command =
  | SimpleCommand
  | Group
  | If
  | While
  | For
  | ArithmeticFor
  | Repeat
  | Case
  | ArithmeticCommand
  | ConditionCommand
  | FunctionDefinition
  | Coprocess;

export interface Pipeline {
  span: Span;
  negated: boolean;
  time?: 'default' | 'posix';
  /** `a |& b` arrives as `a 2>&1 | b`. Empty only for a bare `time` or `!`. */
  commands: Command[];
}

/** Pipelines joined by `&&` and `||`. */
export interface Statement {
  span: Span;
  first: Pipeline;
  rest: { operator: '&&' | '||'; pipeline: Pipeline }[];
  /** `&`, zsh's `&!` and `&|`, and ksh's `|&`. */
  mode: 'foreground' | 'background' | 'disowned' | 'coprocess';
}

export interface List {
  span: Span;
  statements: Statement[];
}

import { textOf, type Span } from '../../base/span';
import { ShellError } from '../../dialect/errors';
import { BAD_SUBSTITUTION } from '../../dialect/wording/expansion';
import type { Shell } from '../../state/shell';
import type { Key, Value } from '../../state/variables';
import type { Parameter, ParameterFlag } from '../../syntax/word-tree';
import type { ParameterTrace, StageOfValue } from '../../trace/words';
import type { Expansion } from '../expansion';
import { readFlags } from '../flags/read';
import type { Field, Piece } from '../piece';
import { sampleValue } from '../recording';

export type Content = string | readonly string[];

const NONE: readonly never[] = [];

/** One `$name` or `${...}` while it is worked out. */
export class Evaluation {
  readonly shell: Shell;
  readonly trace: ParameterTrace | undefined;
  readonly flags: readonly ParameterFlag[];
  /** The parameter that the value is read from, after any indirection, and its subscripts as they came out. */
  name: string;
  subscripts = '';
  /** The single element that was chosen. */
  key: Key | undefined = undefined;
  /** What the name and its subscripts lead to. */
  source: Value | undefined = undefined;
  content: Content = '';
  /** Stands in for the elements when only their number is wanted. */
  size: number | undefined = undefined;
  isSet = false;
  /** Whether a list stays several fields inside double quotes. */
  separate = false;
  /** Whether the elements are still those of `source`, one for one. */
  isWhole = false;
  /** Whether ksh's `[first..last]` chose the elements. */
  isRange = false;
  /** What made a list of a string. A flag loses the empty fields in the middle. */
  splitBy: 'ifs' | 'flag' | undefined = undefined;
  keepsEmpty = false;
  /** Which ends (0, -1) are empty only because white space stood there. They part the value from the text around it. */
  softEnds: readonly number[] = NONE;
  /** Set when the value came from a word with pattern characters, or must not be taken as a pattern. */
  globs: boolean | undefined;
  /** The word of `${a:-word}`, when it is the result as it stands. */
  operand: Field[] | undefined = undefined;
  /** What ksh splits off the bounds of a slice. The result is joined to the last. */
  wordsBefore: Field[] | undefined = undefined;

  constructor(
    readonly word: Expansion,
    readonly slot: Piece,
    readonly part: Parameter,
  ) {
    this.shell = word.shell;
    this.name = part.name;
    this.globs = part.glob;
    const step = word.recording?.current;
    this.trace = step && (step.parameter = { name: part.name, isSet: false });
    this.flags = part.flags ? readFlags(part.flags) : NONE;
  }

  get quoted(): boolean {
    return this.slot.quoted;
  }

  /** `a[2]`, for messages. */
  get fullName(): string {
    return this.name + this.subscripts;
  }

  get items(): readonly string[] {
    return typeof this.content === 'string' ? [this.content] : this.content;
  }

  /** The last of zsh's flags that has one of these letters. */
  flag(letters: string): ParameterFlag | undefined {
    return this.flags === NONE ? undefined : this.flags.findLast((flag) => letters.includes(flag.letter));
  }

  count(letter: string): number {
    return this.flags.filter((flag) => flag.letter === letter).length;
  }

  /** Changes the string, or each element of the list. */
  map(change: (text: string, index: number) => string): void {
    this.content = typeof this.content === 'string' ? change(this.content, 0) : this.content.map(change);
  }

  replace(content: Content): void {
    this.content = content;
    this.isWhole = false;
  }

  /** Records what one of zsh's steps has just made of the value. */
  stage(kind: StageOfValue['kind'], span: Span, text?: string): void {
    const { trace, word, part } = this;
    if (!trace || !word.recording || !(part.flags || part.inner || part.split || kind === 'modifier')) return;
    const place = word.recording.tracer.place(span);
    (trace.stages ??= []).push({ kind, text: text ?? textOf(span), place, result: sampleValue(this.content) });
  }

  badSubstitution(outcome?: ShellError['outcome']): ShellError {
    return new ShellError('expansion', BAD_SUBSTITUTION, [textOf(this.part.span)], outcome);
  }
}

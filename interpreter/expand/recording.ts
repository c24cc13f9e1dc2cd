import type { Span } from '../base/span';
import { startOfText } from '../base/text';
import type { Parameter } from '../syntax/word-tree';
import type { ShellTracer } from '../trace/shell-tracer';
import {
  finishWords,
  MOST_CHARACTERS,
  MOST_FIELDS,
  type FieldTrace,
  type GlobTrace,
  type HeldBack,
  type PieceTrace,
  type ValueSample,
  type WordRole,
  type WordStep,
  type WordStepKind,
  type WordTrace,
} from '../trace/words';
import { fieldText, type Field, type Piece } from './piece';
import type { FieldSplitter } from './split-fields';

/** Later expansions of the same word are shown as part of the last step that is kept. */
const MOST_STEPS = 64;
const MOST_PIECES = 200;
/** For all the fields of one list together. */
const TEXT_BUDGET = 16 * MOST_CHARACTERS;
const NO_FIELDS: FieldTrace[] = [];

export function clip(text: string): string {
  return text.length <= MOST_CHARACTERS ? text : startOfText(text).slice(0, MOST_CHARACTERS);
}

function sample(texts: readonly string[]): string[] {
  const kept: string[] = [];
  for (let size = 0; kept.length < texts.length && kept.length < MOST_FIELDS && size < TEXT_BUDGET;) {
    const text = clip(texts[kept.length]);
    kept.push(text);
    size += text.length;
  }
  return kept;
}

export function sampleValue(content: string | readonly string[]): ValueSample {
  return typeof content === 'string'
    ? { values: [clip(content)], count: 1, isList: false }
    : { values: sample(content), count: content.length, isList: true };
}

/** The "0" of `$10`. */
export function digitsAfter({ braced, name, span }: Parameter): string | undefined {
  if (braced || name.length !== 1 || name < '0' || name > '9') return undefined;
  return /^\d+/.exec(span.source.text.slice(span.end, span.end + 20))?.[0];
}

/** Writes down what happens to one word, as it happens. */
export class WordRecording {
  readonly trace: WordTrace;
  /** The expansion that is under way. */
  current: WordStep | undefined = undefined;

  constructor(
    readonly tracer: ShellTracer,
    span: Span,
    role: WordRole,
  ) {
    this.trace = { place: tracer.place(span), role, steps: [], fields: [], unfinished: true };
  }

  /** Adds a word that is expanded inside the current step. */
  include(word: WordTrace): void {
    if (this.current && (this.current.inner ??= []).length < MOST_STEPS) this.current.inner.push(word);
  }

  begin(kind: WordStepKind, span: Span): WordStep {
    const { steps } = this.trace;
    this.current = { kind, place: this.tracer.place(span), fields: NO_FIELDS };
    if (steps.length < MOST_STEPS) steps.push(this.current);
    return this.current;
  }

  get isFull(): boolean {
    return this.trace.steps.length >= MOST_STEPS;
  }

  /** Gives the latest step the word as it now stands. */
  show(fields: readonly Field[]): void {
    const step = this.trace.steps[this.trace.steps.length - 1];
    step.fields = [];
    let count = 0;
    let size = 0;
    for (const field of fields) {
      if (field.length === 0 || ++count > MOST_FIELDS || size >= TEXT_BUDGET) continue;
      const shown = this.field(field);
      let length = 0;
      for (const piece of shown) length += piece.text.length;
      size += Math.min(length, MOST_CHARACTERS);
      step.fields.push(shown);
    }
    if (count > step.fields.length) step.count = count;
  }

  step(kind: WordStepKind, fields: readonly Field[]): WordStep {
    const step: WordStep = { kind, place: this.trace.place, fields: NO_FIELDS };
    this.trace.steps.push(step);
    this.show(fields);
    return step;
  }

  /** Moves the words that other code has recorded since `mark` into the current step. */
  adopt(mark: number): void {
    const words = this.tracer.step?.words;
    const inner = words?.splice(mark) ?? [];
    finishWords(inner);
    for (const word of inner) this.include(word);
  }

  get mark(): number {
    return this.tracer.step?.words.length ?? 0;
  }

  split({ fields, cuts, vanished }: FieldSplitter, ifs: string | undefined): void {
    this.step('split', fields).split = {
      ifs,
      cuts: cuts.slice(0, MOST_FIELDS).map(({ piece, separators, count }) => ({
        piece: this.piece(piece),
        separators: separators.slice(0, MOST_FIELDS).map(({ start, end }) => ({ start, end })),
        count,
      })),
      vanished: vanished.slice(0, MOST_FIELDS).map((piece) => this.piece(piece)),
    };
  }

  glob(field: Field, piece: Piece, outcome: GlobTrace['outcome'], matches: readonly string[]): void {
    const globs = (this.trace.globs ??= []);
    if (globs.length === MOST_FIELDS) return;
    const pattern = clip(fieldText(field));
    globs.push({ pattern, piece: this.piece(piece), outcome, matches: sample(matches), count: matches.length });
  }

  hold(step: HeldBack['step'], by: HeldBack['by'], piece: Piece): void {
    const held = (this.trace.held ??= []);
    if (!held.some((other) => other.step === step)) held.push({ step, by, piece: this.piece(piece) });
  }

  finish(fields: readonly Field[], texts: readonly string[], hadQuotes: boolean): void {
    const { trace } = this;
    const last = trace.steps.at(-1);
    if (hadQuotes && texts.length > 0) {
      if (!last) this.step('unquote', fields);
      else
        trace.steps.push({
          kind: 'unquote',
          place: trace.place,
          fields: last.fields,
          ...(last.count && { count: last.count }),
        });
    }
    trace.fields = sample(texts);
    if (trace.fields.length < texts.length) trace.count = texts.length;
    if (trace.fields.some((text, index) => text.length < texts[index].length)) trace.clipped = true;
    trace.unfinished = false;
  }

  private field(field: Field): FieldTrace {
    if (field.length === 1) return [this.piece(field[0])];
    if (field.length <= MOST_PIECES) return field.map((piece) => this.piece(piece));
    const rest = field[MOST_PIECES].with(fieldText(field.slice(MOST_PIECES)));
    return [...field.slice(0, MOST_PIECES), rest].map((piece) => this.piece(piece));
  }

  private piece(piece: Piece): PieceTrace {
    if (piece.traced) return piece.traced;
    const { text, span, origin, quoted, label } = piece;
    const traced: PieceTrace = { text: clip(text), place: this.tracer.place(span), origin, quoted, label };
    if (piece.part) traced.pending = true;
    if (text.length > MOST_CHARACTERS) traced.length = text.length;
    return (piece.traced = traced);
  }
}

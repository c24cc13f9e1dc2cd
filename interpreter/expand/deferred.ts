// In a long traced run, a simple word takes its short cuts and keeps only the values that it met.
import { andThen, type MaybeTask } from '../base/task';
import { concatenate } from '../base/text';
import { ShellError } from '../dialect/errors';
import type { Positional } from '../state/positional';
import type { Shell } from '../state/shell';
import type { ArithmeticPart, Parameter, Word } from '../syntax/word-tree';
import type { ShellTracer } from '../trace/shell-tracer';
import {
  DeferredWord,
  finishWords,
  MOST_CHARACTERS,
  type ParameterTrace,
  type WordRole,
  type WordTrace,
} from '../trace/words';
import { arithmeticText } from './arithmetic-text';
import { noteHeldInFields, noteHeldInText } from './held';
import { fieldText, Piece, type Field, type Substitution } from './piece';
import { clip, digitsAfter, sampleValue, WordRecording } from './recording';
import { shortcutFor, type Shortcut } from './shortcuts';
import { ifsOf, type Ifs } from './split';
import { templateOf, type Template } from './template';

const MOST_PIECES = 32;
const MOST_REMEMBERED = 64;
const NO_VALUES: string[] = [];

/** Gives undefined, and has done nothing, when the word needs the whole of `Expansion`. */
export type Deferring = (shell: Shell, tracer: ShellTracer) => MaybeTask<string> | undefined;

/** The words that were laid out lately, by their first value. */
type LaidOut = Map<string | undefined, { word: ParametersWord; trace: WordTrace }>;

export interface Plan {
  template: Template;
  role: WordRole;
  /** Whether it could have been split and globbed. */
  isField: boolean;
  laidOut?: LaidOut;
}

abstract class SimpleWord extends DeferredWord {
  constructor(
    protected readonly plan: Plan,
    private readonly tracer: ShellTracer,
    protected readonly ifs: Ifs | undefined,
  ) {
    super();
  }

  finish(): WordTrace {
    const { template, role } = this.plan;
    const recording = new WordRecording(this.tracer, template.span, role);
    if (template.hasQuotes) noteHeldInText(recording, template.pieces);
    const fields = this.layOut(recording);
    if (fields && this.ifs) noteHeldInFields(recording, fields, this.ifs, false);
    if (fields) recording.finish(fields, fields.map(fieldText), template.hasQuotes);
    return recording.trace;
  }

  /** Adds the steps and returns the result, if the word got that far. */
  protected abstract layOut(recording: WordRecording): Field[] | undefined;
}

function valuePiece(slot: Piece, text: string, label?: string): Piece {
  return Object.assign(new Piece(text, slot.span, slot.origin, slot.quoted), { label, globs: !slot.quoted });
}

class ParametersWord extends SimpleWord {
  /** For each parameter, its value and then its result. */
  values: (string | undefined)[] = NO_VALUES;

  /** A word that met the same values before shares that record. */
  override finish(): WordTrace {
    const { values, ifs } = this;
    const laidOut: LaidOut = (this.plan.laidOut ??= new Map());
    const earlier = laidOut.get(values[0]);
    if (earlier && earlier.word.ifs === ifs && values.every((value, index) => value === earlier.word.values[index]))
      return earlier.trace;
    const trace = super.finish();
    if (laidOut.size >= MOST_REMEMBERED) laidOut.clear();
    laidOut.set(values[0], { word: this, trace });
    return trace;
  }

  protected layOut(recording: WordRecording): Field[] {
    const { pieces } = this.plan.template;
    const field: Field = [];
    let next = 0;
    for (const [index, slot] of pieces.entries()) {
      if (slot.part?.kind !== 'parameter') {
        field.push(slot);
        continue;
      }
      field.push(...describe(recording, slot, slot.part, this.values[next++], this.values[next++]!));
      recording.show([field.concat(pieces.slice(index + 1))]);
    }
    return [field];
  }
}

function canDescribe(part: Substitution): boolean {
  return (
    part.kind === 'parameter' &&
    part.subscripts.length === 0 &&
    part.operator?.kind !== 'slice' &&
    part.operator?.kind !== 'replace'
  );
}

function describe(
  recording: WordRecording,
  slot: Piece,
  part: Parameter,
  before: string | undefined,
  after: string,
): Field {
  const { name, prefix, operator } = part;
  const trace: ParameterTrace = { name, isSet: before !== undefined };
  recording.begin('parameter', slot.span).parameter = trace;
  if (operator ?? prefix) trace.before = sampleValue(before ?? '');
  else trace.digitsAfter = digitsAfter(part);
  if (prefix === 'length') trace.prefix = prefix;
  if (operator?.kind === 'default') {
    const { kind, test, colon } = operator;
    trace.operator = { kind, test, colon, state: trace.isSet ? 'set' : 'unset', used: !trace.isSet };
    if (!trace.isSet) return describeFixed(recording, operator.word, 'operand', slot.quoted);
  } else if (operator?.kind === 'remove') {
    const { kind, side, longest } = operator;
    const pattern = clip(fieldText(describeFixed(recording, operator.pattern, 'pattern', false)));
    const [start, end] = side === 'prefix' ? [0, before!.length - after.length] : [after.length, before!.length];
    trace.operator = { kind, side, longest, pattern, matches: start < end ? [{ index: 0, start, end }] : [] };
  }
  return [valuePiece(slot, after, `$${name}`)];
}

function describeFixed(outer: WordRecording, word: Word, role: WordRole, quoted: boolean): Field {
  const { pieces, span, hasQuotes } = templateOf(word, quoted);
  const recording = new WordRecording(outer.tracer, span, role);
  outer.include(recording.trace);
  if (hasQuotes) noteHeldInText(recording, pieces);
  recording.finish([pieces], [fieldText(pieces)], hasQuotes);
  return pieces;
}

class ArithmeticWord extends SimpleWord {
  result: string | undefined = undefined;
  inner: WordTrace[] | undefined = undefined;

  protected layOut(recording: WordRecording): Field[] | undefined {
    const [slot] = this.plan.template.pieces;
    const fields = [[this.result === undefined ? slot : valuePiece(slot, this.result)]];
    if (this.inner) finishWords(this.inner);
    recording.begin('arithmetic', slot.span).inner = this.inner;
    recording.show(fields);
    return this.result === undefined ? undefined : fields;
  }
}

class ArgumentsWord extends SimpleWord {
  constructor(
    plan: Plan,
    tracer: ShellTracer,
    ifs: Ifs,
    private readonly positional: Positional,
  ) {
    super(plan, tracer, ifs);
  }

  protected layOut(recording: WordRecording): Field[] {
    const [slot] = this.plan.template.pieces;
    const fields = this.positional.all().map((text, index) => [valuePiece(slot, text, `$${index + 1}`)]);
    recording.begin('parameter', slot.span).parameter = { name: '@', isSet: true, list: { count: fields.length } };
    recording.show(fields);
    return fields;
  }
}

/** `"$@"`, with at least one argument. */
export function deferArguments(plan: Plan, shell: Shell, tracer: ShellTracer): void {
  tracer.word(new ArgumentsWord(plan, tracer, ifsOf(shell), shell.positional));
}

/** For a word that is known to give one field. */
export function compileDeferring(plan: Plan): Deferring | undefined {
  const { pieces } = plan.template;
  if (pieces.length === 1 && pieces[0].part?.kind === 'arithmetic') return deferArithmetic(plan, pieces[0].part);
  const parts = pieces.map((piece) =>
    !piece.part ? piece.text : canDescribe(piece.part) ? shortcutFor(piece) : undefined,
  );
  return parts.length > MOST_PIECES || parts.includes(undefined)
    ? undefined
    : deferParameters(plan, parts as (string | Shortcut)[]);
}

function deferArithmetic(plan: Plan, part: ArithmeticPart): Deferring {
  const calculate = arithmeticText(part);
  return (shell, tracer) => {
    const word = new ArithmeticWord(plan, tracer, undefined);
    tracer.word(word);
    const words = tracer.step?.words ?? [];
    const mark = words.length;
    return andThen(calculate(shell), (text) => {
      if (words.length > mark) word.inner = words.splice(mark);
      return (word.result = text);
    });
  };
}

/** A bad pattern is left to `Expansion`, which records how far the word got. */
function changed(shell: Shell, { change }: Shortcut, text: string): string | undefined {
  try {
    return change ? change(shell, text) : text;
  } catch (error) {
    if (error instanceof ShellError) return undefined;
    throw error;
  }
}

function deferParameters(plan: Plan, parts: (string | Shortcut)[]): Deferring {
  return (shell, tracer) => {
    const word = new ParametersWord(plan, tracer, plan.isField ? ifsOf(shell) : undefined);
    let text = '';
    for (const part of parts) {
      if (typeof part === 'string') {
        text = concatenate(text, part);
        continue;
      }
      const before = part.read(shell);
      // A long value would stay in memory for as long as its step does.
      if (before !== undefined && before.length > MOST_CHARACTERS) return undefined;
      const after = before === undefined ? part.missing : changed(shell, part, before);
      if (after === undefined) return undefined;
      word.values = word.values === NO_VALUES ? [before, after] : word.values.concat(before, after);
      text = concatenate(text, after);
    }
    tracer.word(word);
    return text;
  };
}

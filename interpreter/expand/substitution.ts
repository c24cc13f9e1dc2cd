import { andThen, isTask, type MaybeTask, type Task } from '../base/task';
import type { ArithmeticPart, CommandPart, DoubleQuoted, ProcessPart } from '../syntax/word-tree';
import { arithmeticText } from './arithmetic-text';
import { checkLength, FieldBuilder } from './builder';
import type { Expansion } from './expansion';
import { expandParameter } from './parameter';
import { fieldText, Piece, type Field, type Substitution } from './piece';

/** Replaces the parameters, commands, arithmetic and processes of a word with their values, from left to right. */
export class Substituter {
  private readonly builder: FieldBuilder;
  /** The piece that is being expanded. */
  private index = 0;
  private position = -1;
  private length = 0;
  /** The double quotes in which an empty `$@` takes the other empty values with it. */
  private emptied: DoubleQuoted | undefined = undefined;

  constructor(
    private readonly word: Expansion,
    private readonly fields: Field[],
  ) {
    this.builder = new FieldBuilder(word.shell.world.limits);
  }

  run(): MaybeTask<Field[]> {
    let waiting: Task<Field[]> | undefined;
    try {
      waiting = this.advance();
    } catch (error) {
      this.show(this.position);
      throw error;
    }
    return waiting ? this.runSlowly(waiting) : this.result();
  }

  private *runSlowly(first: Task<Field[]>): Task<Field[]> {
    try {
      for (let waiting: Task<Field[]> | undefined = first; waiting; waiting = this.advance()) {
        this.show(this.position);
        this.take(yield* waiting);
      }
    } catch (error) {
      this.show(this.position);
      throw error;
    }
    return this.result();
  }

  private result(): Field[] {
    if (this.word.recording?.isFull) this.word.recording.show(this.builder.fields);
    return this.builder.fields;
  }

  /** Goes on until the end, or until a part has to wait. */
  private advance(): Task<Field[]> | undefined {
    const { fields, builder, word } = this;
    for (; this.index < fields.length; this.index++, this.position = -1) {
      const field = fields[this.index];
      if (this.position < 0) builder.startField();
      while (++this.position < field.length) {
        const slot = field[this.position];
        if (!slot.part) {
          builder.add(slot);
          continue;
        }
        word.distributes = false;
        word.fieldSoFar = builder.current;
        word.recording?.begin(slot.part.kind, slot.span);
        const result = expandPart(word, slot, slot.part);
        if (isTask(result)) return result;
        this.take(result);
      }
    }
    return undefined;
  }

  private take(result: Field[]): void {
    const { builder, word, emptied } = this;
    const slot = this.fields[this.index][this.position];
    if (result.length === 1 && result[0].length === 1 && this.fields.length === 1) {
      checkLength(word.shell.world.limits, (this.length += result[0][0].text.length));
    }
    if (word.distributes) builder.distribute(result);
    else if (result.length === 0) this.takeEmptyList(slot);
    else if (!emptied || emptied !== slot.group || result.length > 1 || fieldText(result[0]) !== '') {
      builder.append(result);
    }
    this.show(this.position + 1);
  }

  /** `"$@"` without arguments is no field at all. What else is in those quotes may still make one. */
  private takeEmptyList({ group, part, span }: Piece): void {
    const isPlain = part?.kind === 'parameter' && part.name === '@' && !part.operator;
    if (!group || (isPlain && group.parts.length === 1)) return;
    const how = this.word.shell.rules.emptyListInQuotes;
    if (how === 'stays') return this.builder.add(new Piece('', span, 'parameter', true));
    this.builder.dropEmptySince(group.span.start);
    if (how === 'takes-all') this.emptied = group;
  }

  /** Shows the word with its pieces from `pending` on as they are written. */
  private show(pending: number): void {
    const { fields, index } = this;
    const { recording } = this.word;
    if (!recording || recording.isFull) return;
    const shown =
      pending < fields[index].length ? this.builder.preview(fields[index].slice(pending)) : this.builder.fields;
    recording.show(index + 1 < fields.length ? shown.concat(fields.slice(index + 1)) : shown);
  }
}

function expandPart(word: Expansion, slot: Piece, part: Substitution): MaybeTask<Field[]> {
  if (part.kind === 'parameter') return expandParameter(word, slot, part);
  return part.kind === 'arithmetic' ? expandArithmetic(word, slot, part) : runCommands(word, slot, part);
}

function expandArithmetic(word: Expansion, slot: Piece, part: ArithmeticPart): MaybeTask<Field[]> {
  const mark = word.recording?.mark ?? 0;
  return andThen(arithmeticText(part)(word.shell), (text) => {
    word.recording?.adopt(mark);
    return [[word.valuePiece(slot, text)]];
  });
}

function* runCommands(word: Expansion, slot: Piece, part: CommandPart | ProcessPart): Task<Field[]> {
  const { shell, recording } = word;
  const { evaluator } = shell.world;
  const { text, subshell } = yield* part.kind === 'command'
    ? evaluator.substituteCommand(shell, part)
    : evaluator.substituteProcess(shell, part);
  if (recording?.current) recording.current.subshell = subshell;
  if (part.kind === 'process') return [[word.valuePiece(slot, text, false, false)]];
  word.hasList ||= !slot.quoted;
  return [[word.valuePiece(slot, text, true)]];
}

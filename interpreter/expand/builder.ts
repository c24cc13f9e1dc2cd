import { LimitError, type Limits } from '../base/limits';
import type { Field, Piece } from './piece';

/** Puts the results of a word's parts together. */
export class FieldBuilder {
  readonly fields: Field[] = [];
  /** Fields from here on take what comes next. Only zsh's `${^array}` leaves more than one open. */
  private open = 0;

  constructor(private readonly limits: Limits) {}

  startField(): void {
    this.open = this.fields.length;
    this.fields.push([]);
  }

  add(piece: Piece): void {
    const { fields } = this;
    for (let index = this.open; index < fields.length; index++) fields[index].push(piece);
  }

  /** "x$@y" joins x to the first argument and y to the last. Takes over the fields. */
  append(fields: Field[]): void {
    if (fields.length === 0) return;
    for (const piece of fields[0]) this.add(piece);
    if (fields.length === 1) return;
    checkCount(this.limits, this.fields.length + fields.length);
    for (let index = 1; index < fields.length; index++) this.fields.push(fields[index]);
    this.open = this.fields.length - 1;
  }

  /** `x${^array}y` joins x and y to every element. */
  distribute(fields: Field[]): void {
    const heads = this.fields.splice(this.open);
    checkCount(this.limits, this.fields.length + heads.length * fields.length);
    for (const head of heads) for (const field of fields) this.fields.push([...head, ...field]);
  }

  /** What the field that is being built has so far. */
  get current(): Field {
    return this.fields[this.open] ?? [];
  }

  /** Takes back the last pieces while they are empty and start at or after `offset` in the source. */
  dropEmptySince(offset: number): void {
    const field = this.fields[this.open] ?? [];
    for (let last; (last = field.at(-1)) && last.text === '' && last.span.start >= offset;) field.pop();
  }

  /** The fields as they stand, followed by what is still to be expanded. */
  preview(rest: Field): Field[] {
    if (rest.length === 0) return this.fields;
    return this.fields.map((field, index) => (index < this.open ? field : field.concat(rest)));
  }
}

export function checkCount(limits: Limits, count: number): void {
  if (count > limits.fields) throw new LimitError('fields', limits.fields);
}

export function checkLength(limits: Limits, length: number): void {
  if (length > limits.string) throw new LimitError('string', limits.string);
}

import type { Span } from '../base/span';
import { concatenate } from '../base/text';
import type { ArithmeticPart, CommandPart, DoubleQuoted, Parameter, ProcessPart } from '../syntax/word-tree';
import type { Origin, PieceTrace } from '../trace/words';

export type Substitution = Parameter | CommandPart | ArithmeticPart | ProcessPart;

/** A run of text that came from one place and is treated in one way. Only its maker changes it. */
export class Piece {
  /** Whether IFS may cut it. */
  splits = false;
  /** Whether its pattern characters, and in some shells its braces and tilde, are active. */
  globs = false;
  /** Whether it keeps its field alive even when empty, as `""` does. */
  solid: boolean;
  /** It starts a field only because it is the next element of an unquoted list. */
  follows = false;
  label: string | undefined = undefined;
  /** Set while it only stands for an expansion that is still to be done, with the double quotes around that. */
  part: Substitution | undefined = undefined;
  group: DoubleQuoted | undefined = undefined;
  traced: PieceTrace | undefined = undefined;

  constructor(
    readonly text: string,
    readonly span: Span,
    readonly origin: Origin,
    readonly quoted: boolean,
  ) {
    this.solid = quoted;
  }

  with(text: string, span = this.span, origin = this.origin): Piece {
    const piece = new Piece(text, span, origin, this.quoted);
    piece.splits = this.splits;
    piece.globs = this.globs;
    piece.solid = this.solid;
    piece.label = this.label;
    return piece;
  }

  /** Part of its text. Text that is as it was written keeps its exact place. */
  slice(start: number, end = this.text.length): Piece {
    const { span, text, origin } = this;
    const isAsWritten = (origin === 'literal' || origin === 'brace') && span.end - span.start === text.length;
    return this.with(
      text.slice(start, end),
      isAsWritten ? { ...span, start: span.start + start, end: span.start + end } : span,
    );
  }

  /** Unquoted text of the script itself. */
  get isBare(): boolean {
    return !this.quoted && (this.origin === 'literal' || this.origin === 'brace');
  }
}

export type Field = Piece[];

export function fieldText(field: Field): string {
  let text = '';
  for (const piece of field) text = concatenate(text, piece.text);
  return text;
}

/** A field without this is dropped. */
export function hasSubstance(field: Field): boolean {
  for (const piece of field) if (piece.solid || piece.text !== '') return true;
  return false;
}

/** The pieces that hold the text from `start` to `end`. */
export function sliceField(field: Field, start: number, end = Infinity): Field {
  const result: Field = [];
  let offset = 0;
  for (const piece of field) {
    const { length } = piece.text;
    if (offset >= start && offset + length <= end) result.push(piece);
    else if (offset + length > start && offset < end) {
      result.push(piece.slice(Math.max(0, start - offset), Math.min(length, end - offset)));
    }
    offset += length;
  }
  return result;
}

/** The field's text with every character that `isActive` rejects blanked out, for finding syntax in it. */
export function maskOf(field: Field, isActive: (piece: Piece) => boolean): string {
  return field.map((piece) => (isActive(piece) ? piece.text : '\0'.repeat(piece.text.length))).join('');
}

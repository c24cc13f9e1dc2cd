// Fields as they are drawn: chips made of pieces, each of which knows the text that made it.
import type { Place } from '../../trace/place';
import { MOST_FIELDS, type FieldTrace, type Origin, type PieceTrace, type WordTrace } from '../../trace/words';
import type { Range } from '../edit';
import { startOf } from '../phrases';
import type { TraceIndex } from '../trace-index';

export interface Piece {
  text: string;
  origin: Origin;
  /** The text in the script that made it. */
  range?: Range;
  /** `pending` is source that a later step expands; `marked` is what a pattern matched or splitting took out. */
  look?: 'pending' | 'marked';
}

export interface Field {
  pieces: Piece[];
  label?: string;
  /** How many characters at its end are not in `pieces`. */
  omitted?: number;
  vanished?: boolean;
}

/** The first fields of a list, and the count of all. */
export interface Fields {
  shown: Field[];
  count: number;
}

const MOST_CHARACTERS_SHOWN = 2000;

export function fieldText(field: readonly { text: string }[]): string {
  return field.map((piece) => piece.text).join('');
}

export function rangeOf(index: TraceIndex, place: Place): Range {
  const { start, end } = index.inScript(place);
  return { start, end };
}

function clipped(pieces: Piece[], length: number, label?: string): Field {
  let room = MOST_CHARACTERS_SHOWN;
  const kept: Piece[] = [];
  for (const piece of pieces) {
    if (room <= 0) break;
    kept.push({ ...piece, text: startOf(piece.text, room) });
    room -= piece.text.length;
  }
  return { pieces: kept, label, omitted: length - fieldText(kept).length || undefined };
}

export function plainField(text: string, origin: Origin = 'literal', range?: Range, label?: string): Field {
  return clipped([{ text, origin, range }], text.length, label);
}

export function plainFields(texts: readonly string[], origin?: Origin, range?: Range, count = texts.length): Fields {
  return { shown: texts.slice(0, MOST_FIELDS).map((text) => plainField(text, origin, range)), count };
}

export function tracedField(index: TraceIndex, field: FieldTrace, isLabelled = false): Field {
  const pieces = field.map(({ text, origin, place, pending }): Piece => {
    return { text, origin, range: rangeOf(index, place), look: pending && 'pending' };
  });
  const labels = isLabelled ? field.filter((piece) => piece.label && !piece.pending) : [];
  const length = field.reduce((sum, piece) => sum + (piece.length ?? piece.text.length), 0);
  return clipped(pieces, length, labels.length === 1 && field.length === 1 ? labels[0].label : undefined);
}

/** A value with some stretches of it marked. */
export function markedField(text: string, stretches: readonly Range[], origin: Origin, range: Range): Field {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { start, end } of stretches) {
    pieces.push({ text: text.slice(done, start), origin, range });
    pieces.push({ text: text.slice(start, end), origin, range, look: 'marked' });
    done = end;
  }
  pieces.push({ text: text.slice(done), origin, range });
  return clipped(
    pieces.filter((piece) => piece.text !== ''),
    text.length,
  );
}

export function fieldCount(word: WordTrace): number {
  return word.count ?? word.fields.length;
}

/** The pieces of each of a word's final fields. */
export function finalPieces(word: WordTrace): FieldTrace[] {
  const whole = (text: string): PieceTrace[] => [{ text, place: word.place, origin: 'literal', quoted: false }];
  return word.steps.at(-1)?.fields ?? word.fields.map(whole);
}

export function resultOf(index: TraceIndex, word: WordTrace): Fields {
  if (word.unfinished) return { shown: [], count: 0 };
  return { shown: finalPieces(word).map((field) => tracedField(index, field)), count: fieldCount(word) };
}

export function numbered({ shown, count }: Fields, first: number, prefix = ''): Fields {
  return { shown: shown.map((field, at) => ({ ...field, label: `${prefix}${first + at}` })), count };
}

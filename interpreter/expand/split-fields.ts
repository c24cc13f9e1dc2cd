import { joinRawBytes, splitIntoBytes } from '../base/bytes';
import type { Shell } from '../state/shell';
import { checkCount } from './builder';
import { hasSubstance, type Field, type Piece } from './piece';
import { ifsOf, splitForRead, type Ifs, type Separator } from './split';

export interface Cut {
  piece: Piece;
  separators: Separator[];
  count: number;
}

const IS_SPECIAL = new Uint8Array(128);
for (const character of '*?[(<^#~|{=') IS_SPECIAL[character.charCodeAt(0)] = 1;

/** Whether splitting is all that can happen to this value. */
export function isPlainValue(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < IS_SPECIAL.length && IS_SPECIAL[code]) return false;
  }
  return true;
}

/** The fields of a word that is one value, for which `isPlainValue` must hold. */
export function splitPlainValue(shell: Shell, text: string): string[] {
  const texts = splitForRead(shell, text, undefined);
  checkCount(shell.world.limits, texts.length);
  return texts;
}

/** Field splitting, and the removal of fields that are left empty. */
export class FieldSplitter {
  readonly fields: Field[] = [];
  readonly cuts: Cut[] = [];
  readonly vanished: Piece[] = [];
  private readonly ifs: Ifs;
  private field: Field = [];
  /** What ended the last field, as long as nothing has come after it. */
  private ended: 'space' | 'element' | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    fields: Field[],
  ) {
    this.ifs = ifsOf(shell);
    fields.forEach((field, index) => {
      const before = this.fields.length;
      for (const piece of field) {
        if (piece.splits) this.cut(piece);
        else this.add(piece);
      }
      const next: Piece | undefined = fields[index + 1]?.[0];
      if (next?.follows && this.ifs.hasHard) this.endElement();
      else this.endWord();
      if (this.fields.length === before && field.length > 0) this.vanished.push(field[0]);
    });
  }

  private add(piece: Piece): void {
    this.field.push(piece);
    if (piece.solid || piece.text !== '') this.ended = undefined;
  }

  private cut(piece: Piece): void {
    const { ifs } = this;
    const text = ifs.inBytes ? splitIntoBytes(piece.text) : piece.text;
    const between = (start: number, end?: number): Piece =>
      piece.with(ifs.inBytes ? joinRawBytes(text.slice(start, end)) : text.slice(start, end));
    const followsQuotes = piece.isBare && this.field.some(({ quoted }) => quoted);
    const cut: Cut = { piece, separators: [], count: 0 };
    let start = 0;
    for (let separator; (separator = ifs.next(text, start)); start = separator.end) {
      if (separator.start > start) this.add(between(start, separator.start));
      const before = this.fields.length;
      this.separate(separator.hard, piece);
      if (this.fields.length > before && (separator.start > start || separator.hard)) cut.count++;
      cut.separators.push(separator);
    }
    const last = cut.separators.at(-1);
    if (!last) return this.add(piece);
    this.cuts.push(cut);
    if (start < text.length) this.add(between(start));
    else if (last.hard && this.shell.rules.trailingSeparatorGivesField) this.add(emptyFrom(piece));
    else if (followsQuotes && this.shell.rules.separatorEndingDefaultLeavesField) this.add(emptyFrom(piece));
    else return;
    cut.count++;
  }

  private separate(hard: boolean, piece: Piece): void {
    const { ended, shell } = this;
    if (hasSubstance(this.field)) this.endField();
    else if (!hard) return;
    else if (!ended || (ended === 'space' && !shell.rules.separatorSpansExpansions)) {
      this.fields.push([emptyFrom(piece)]);
    }
    this.field = [];
    this.ended = hard ? undefined : 'space';
  }

  /** Between two elements of an unquoted `$@`. */
  private endElement(): void {
    const how = this.shell.rules.unquotedListSplitting;
    const last = this.field.at(-1) ?? this.fields.at(-1)?.at(-1);
    if (how === 'separately' || !last) return this.endWord();
    if (how === 'joined' && this.ifs.startsHard) return this.separate(true, last);
    if (!hasSubstance(this.field) && !this.ended) return;
    this.endWord();
    this.ended = 'element';
  }

  private endWord(): void {
    if (hasSubstance(this.field)) this.endField();
    this.field = [];
    this.ended = undefined;
  }

  private endField(): void {
    checkCount(this.shell.world.limits, this.fields.push(this.field));
  }
}

function emptyFrom(piece: Piece): Piece {
  const empty = piece.with('');
  empty.solid = true;
  return empty;
}

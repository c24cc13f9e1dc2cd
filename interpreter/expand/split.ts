// The one splitter, for expansion and for `read`.
import { joinRawBytes, splitIntoBytes } from '../base/bytes';
import type { Shell } from '../state/shell';
import { countsBytes, sliceText, unitsAt } from './characters';

const DEFAULT_IFS = ' \t\n';
const WHITE = 1;
const OTHER = 2;

/** White space around at most one other IFS character. With that character it is `hard`, and can end an empty field. */
export interface Separator {
  start: number;
  end: number;
  hard: boolean;
}

type Escaped = Pick<ReadonlySet<number>, 'has'> | undefined;

/** The characters of one value of IFS. */
export class Ifs {
  readonly hasHard: boolean;
  private readonly ascii = new Uint8Array(128);
  private readonly wide = new Set<number>();

  /** With `inBytes`, texts must be split into bytes first. */
  constructor(
    readonly text: string,
    readonly inBytes: boolean,
    white: string,
  ) {
    for (const character of inBytes ? splitIntoBytes(text) : text) {
      const code = character.codePointAt(0)!;
      if (code < 128) this.ascii[code] = white.includes(character) ? WHITE : OTHER;
      else this.wide.add(code);
    }
    this.hasHard = this.wide.size > 0 || this.ascii.includes(OTHER);
  }

  get startsHard(): boolean {
    return this.text !== '' && this.ascii[this.text.charCodeAt(0)] !== WHITE;
  }

  occursIn(text: string): boolean {
    return this.next(this.inBytes ? splitIntoBytes(text) : text, 0) !== undefined;
  }

  /** The first separator that starts at or after `from`. */
  next(text: string, from: number, escaped?: Escaped): Separator | undefined {
    let start = from;
    while (start < text.length && this.kindAt(text, start, escaped) === 0) start++;
    if (start >= text.length) return undefined;
    const middle = this.skipWhite(text, start, escaped);
    const hard = middle < text.length && this.kindAt(text, middle, escaped) === OTHER;
    return { start, end: hard ? this.skipWhite(text, middle + unitsAt(text, middle), escaped) : middle, hard };
  }

  skipWhite(text: string, from: number, escaped?: Escaped): number {
    let index = from;
    while (index < text.length && this.kindAt(text, index, escaped) === WHITE) index++;
    return index;
  }

  trimmedEnd(text: string, from: number, escaped?: Escaped): number {
    let end = text.length;
    while (end > from && this.kindAt(text, end - 1, escaped) === WHITE) end--;
    return end;
  }

  private kindAt(text: string, index: number, escaped: Escaped): number {
    const code = text.charCodeAt(index);
    const kind = code < 128 ? this.ascii[code] : this.wide.has(text.codePointAt(index)!) ? OTHER : 0;
    return kind !== 0 && escaped?.has(index) ? 0 : kind;
  }
}

let latest: Ifs | undefined;
let latestIsPlain = false;

export function ifsOf(shell: Shell): Ifs {
  const text = shell.variables.text('IFS') ?? DEFAULT_IFS;
  if (latestIsPlain && latest?.text === text) return latest;
  const doubled = [...DEFAULT_IFS].filter((character) => text.includes(character + character));
  const white = [...DEFAULT_IFS].filter((one) => !doubled.includes(one) || !shell.rules.doubledIfsSpaceIsHard);
  if (/[\r\v\f]/.test(text) && shell.rules.carriageReturnIsIfsSpace) white.push('\r\v\f');
  // An IFS that no rule has a say about can be kept for the next word.
  latestIsPlain = doubled.length === 0 && !/[\r\v\f\x80-\uffff]/.test(text);
  return (latest = new Ifs(text, countsBytes(shell, text), white.join('')));
}

/** What joins the elements of `"$*"`. */
export function ifsJoiner(shell: Shell): string {
  const text = shell.variables.text('IFS') ?? DEFAULT_IFS;
  return text.charCodeAt(0) < 128 ? text[0] : sliceText(shell, text, 0, 1);
}

/**
 * Cuts a line as `read` does. `escaped` has the offsets of the characters that a backslash protected. The last of
 * `maxFields` fields takes the rest of the line.
 */
export function splitForRead(shell: Shell, line: string, escaped: Escaped, maxFields = Infinity): string[] {
  const ifs = ifsOf(shell);
  if (!ifs.inBytes || escaped) return splitLine(shell, ifs, line, escaped, maxFields);
  return splitLine(shell, ifs, splitIntoBytes(line), undefined, maxFields).map(joinRawBytes);
}

function splitLine(shell: Shell, ifs: Ifs, line: string, escaped: Escaped, maxFields: number): string[] {
  const fields: string[] = [];
  let start = ifs.skipWhite(line, 0, escaped);
  while (start < line.length) {
    const separator = ifs.next(line, start, escaped);
    const endsLine = separator?.end === line.length;
    const leavesField = endsLine && separator.hard && shell.rules.trailingSeparatorGivesField;
    if (!separator || (fields.length === maxFields - 1 && (!endsLine || leavesField))) {
      fields.push(line.slice(start, ifs.trimmedEnd(line, start, escaped)));
      break;
    }
    fields.push(line.slice(start, separator.start));
    if (leavesField) fields.push('');
    start = separator.end;
  }
  return fields;
}

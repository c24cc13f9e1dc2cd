// Text as a shell counts it: in characters, or in bytes where the locale or the shell knows no UTF-8.
import { joinRawBytes, splitIntoBytes } from '../base/bytes';
import type { Shell } from '../state/shell';

const NOT_ASCII = /[^\0-\x7f]/;
const SURROGATE_PAIR = /[\ud800-\udbff]/;
const CUT_CHARACTER = /[\udce0-\udcf4][\udc80-\udcbf]+$/;

export function countsBytes(shell: Shell, text: string): boolean {
  return NOT_ASCII.test(text) && !shell.variables.isMultibyte;
}

/** `joinRawBytes` undoes it. */
export function inUnits(shell: Shell, text: string): string {
  return countsBytes(shell, text) ? splitIntoBytes(text) : text;
}

/** A loop over the characters of a long text asks about it again and again. */
let latestAscii = '';
let latestWide: { text: string; isMultibyte: boolean; characters: Characters } | undefined;

/** Something with one entry for each character. */
type Characters = string | readonly string[];

function charactersOf(shell: Shell, text: string): Characters {
  if (text === latestAscii || (text !== latestWide?.text && !NOT_ASCII.test(text))) return (latestAscii = text);
  const { isMultibyte } = shell.variables;
  if (text !== latestWide?.text || isMultibyte !== latestWide.isMultibyte) {
    const characters = !isMultibyte ? splitIntoBytes(text).split('') : SURROGATE_PAIR.test(text) ? [...text] : text;
    latestWide = { text, isMultibyte, characters };
  }
  return latestWide.characters;
}

export function characterList(shell: Shell, text: string): string[] {
  return [...inUnits(shell, text)];
}

export function lengthOf(shell: Shell, text: string): number {
  return charactersOf(shell, text).length;
}

/** `${#name}`. */
export function parameterLength(shell: Shell, text: string): number {
  const cut = text.charCodeAt(text.length - 1) >= 0xdc80 ? CUT_CHARACTER.exec(text.slice(-3))?.[0] : undefined;
  const isOne = cut !== undefined && shell.variables.isMultibyte && shell.rules.cutCharacterCountsAsOne;
  return lengthOf(shell, text) - (isOne ? cut.length - 1 : 0);
}

export function sliceText(shell: Shell, text: string, start: number, end?: number): string {
  const characters = charactersOf(shell, text).slice(start, end);
  return typeof characters === 'string' ? characters : joinRawBytes(characters.join(''));
}

/** How many UTF-16 units the character at `index` takes. */
export function unitsAt(text: string, index: number): number {
  return (text.charCodeAt(index) & 0xfc00) === 0xd800 ? 2 : 1;
}

/** Changes case one character at a time, as the C library does: ß stays as it is. */
export function changeCase(shell: Shell, text: string, to: 'upper' | 'lower'): string {
  const change = (run: string): string => (to === 'upper' ? run.toUpperCase() : run.toLowerCase());
  if (!NOT_ASCII.test(text)) return change(text);
  if (!shell.variables.isMultibyte) return text.replace(/[a-z]+/gi, change);
  return text.replace(/./gsu, (character) =>
    change(character).length > character.length ? character : change(character),
  );
}

const DOUBLE_WIDTH =
  '\\u1100-\\u115f\\u2e80-\\u303e\\u3041-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff00-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}\\p{Emoji_Presentation}';

/** Built on first use, since Unicode properties are slow to compile. */
let unusualWidth: RegExp | undefined;

/** The columns that a character takes in a terminal. */
export function widthOf(character: string): number {
  if (character >= ' ' && character <= '~') return 1;
  unusualWidth ??= new RegExp(`([\\p{Mn}\\p{Me}\\p{Cf}\\p{Cc}])|[${DOUBLE_WIDTH}]`, 'u');
  const match = unusualWidth.exec(character);
  return !match ? 1 : match[1] ? 0 : 2;
}

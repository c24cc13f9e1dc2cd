// zsh's subscripts: ranges, and flags that search or count in words.
import { ShellError } from '../dialect/errors';
import { INVALID_SUBSCRIPT } from '../dialect/wording/expansion';
import { compilePattern, escapePattern, patternSyntax, type Pattern } from '../pattern';
import type { Shell } from '../state/shell';
import type { AssociativeArray } from '../state/variables';
import { decodeEscapes } from '../syntax/escapes';
import { evaluateInteger } from './arithmetic';
import { characterList, inUnits, lengthOf } from './characters';
import { withPlainBackslashes } from './globbing';
import { ifsOf } from './split';

const FLAG = /([wpfrRiIkKe])|([snb])(?:\(([^)]*)\)|\[([^\]]*)\]|\{([^}]*)\}|<([^>]*)>|(.)(.*?)\7)/sy;

/** One side of a subscript. */
export interface Bound {
  text: string;
  /** One of r R i I k K, or empty. */
  search: string;
  exact?: boolean;
  inWords?: boolean;
  separator?: string;
  nth?: string;
  begin?: string;
}

/** Counted from 0, in elements or characters, and half open. `start` is negative before the first. */
export interface Range {
  start: number;
  end: number;
  isRange: boolean;
}

/** With `position`, which is the subscript that names its start. */
export interface Located extends Range {
  position: number;
}

type Subject = string | readonly string[];

/** `mask` is the text with all that was not written bare blanked out. */
export function parseSubscript(text: string, mask: string, hasRange: boolean): Bound[] {
  const [bound, from] = parseFlags(text);
  let end = hasRange ? from : text.length;
  for (let depth = 0; end < text.length && (mask[end] !== ',' || depth > 0); end++) {
    if (mask[end] === '\\') end++;
    else if ('(['.includes(mask[end])) depth++;
    else if (')]'.includes(mask[end])) depth--;
  }
  // A backslash that only hides syntax from the parser is dropped. A pattern sees the others.
  const hidden = bound.search && (hasRange || !/[kK]/.test(bound.search)) ? /\\([\\$`])/g : /\\([[\](){}\\$`])/g;
  bound.text = text
    .slice(from, end)
    .replace(hidden, (all, character: string, at: number) => (mask[from + at] === '\\' ? character : all));
  return end < text.length ? [bound, ...parseSubscript(text.slice(end + 1), mask.slice(end + 1), false)] : [bound];
}

function parseFlags(text: string): [Bound, number] {
  const bound: Bound = { text, search: '' };
  let hasEscapes = false;
  let end = 1;
  for (let match; text[0] === '(' && ((FLAG.lastIndex = end), (match = FLAG.exec(text))); end += match[0].length) {
    const letter = match[1] ?? match[2];
    const argument = match[3] ?? match[4] ?? match[5] ?? match[6] ?? match[8];
    if (letter === 'p') hasEscapes = true;
    else if (letter === 'e') bound.exact = true;
    else if (letter === 'w') bound.inWords = true;
    else if (letter === 'f') Object.assign(bound, { inWords: true, separator: '\n' });
    else if (letter === 's') bound.separator = hasEscapes ? decodeEscapes(argument, 'zsh-print').text : argument;
    else if (letter === 'n') bound.nth = argument;
    else if (letter === 'b') bound.begin = argument;
    else bound.search = letter;
  }
  return text[0] === '(' && text[end] === ')' ? [bound, end + 1] : [{ text, search: '' }, 0];
}

/** What `a[2,4]=...` or `a[(r)x]=...` replaces. The end may lie past the length. */
export function resolveRange(shell: Shell, subject: Subject, subscript: string): Range {
  return locate(shell, subject, parseSubscript(subscript, subscript, true));
}

export function locate(shell: Shell, subject: Subject, [first, second]: Bound[]): Located {
  if (second && /[iI]/.test(first.search)) throw new ShellError('expansion', INVALID_SUBSCRIPT);
  const [start, end] = stretchOf(shell, subject, first, 0, second !== undefined);
  const position = Math.max(start + shell.rules.firstArrayIndex, 0);
  if (!second) return { start, end, isRange: false, position };
  return { start, end: stretchOf(shell, subject, second, Math.max(start, 0), false, true)[1], isRange: true, position };
}

/** The element, character or word that one bound names. */
function stretchOf(
  shell: Shell,
  subject: Subject,
  bound: Bound,
  from: number,
  startsRange: boolean,
  endsRange = false,
): [number, number] {
  if (typeof subject === 'string' && bound.inWords) return wordStretch(shell, subject, bound);
  if (bound.search === '') {
    // A comma that came from a value makes no range, but it ends the number.
    const written = evaluateInteger(shell, bound.text.replace(/^([^(,]*),.*/s, '$1'));
    const length = typeof subject === 'string' ? lengthOf(shell, subject) : subject.length;
    const isFirst = written === 0 && (startsRange || (from === 0 && shell.options.has('kshzerosubscript')));
    const index = isFirst ? 0 : written < 0 ? written + length : written - shell.rules.firstArrayIndex;
    return [index, index + 1];
  }
  const pattern = patternOf(shell, bound);
  if (typeof subject !== 'string') {
    const index = search(shell, bound, subject.length, (at) => pattern.matches(inUnits(shell, subject[at])));
    if (index < 0 && bound.search === 'R' && shell.options.has('kshzerosubscript')) return [0, 1];
    return [startsRange ? Math.max(index, 0) : index, index + 1];
  }
  const characters = characterList(shell, subject);
  const text = characters.join('');
  const offsets = [0];
  for (const character of characters) offsets.push(offsets.at(-1)! + character.length);
  if (text === '') return [-1, 0];
  if (!endsRange) {
    // A pattern may match the nothing after the last character.
    const places = characters.length + (/[RIK]/.test(bound.search) && bound.begin === undefined ? 1 : 0);
    const index = search(shell, bound, places, (at) => pattern.matchAt(text, offsets[at], false) >= 0);
    return [index, index + 1];
  }
  const endsAt = (last: number): boolean => pattern.matchSuffix(text.slice(0, offsets[last + 1]), false) >= 0;
  // The end is sought from the start of the text, not from the start of the range.
  const index = search(shell, bound, characters.length, endsAt);
  return [index, index + 1];
}

/** A bad pattern matches nothing. */
function patternOf(shell: Shell, { text, exact }: Bound): Pick<Pattern, 'matches' | 'matchAt' | 'matchSuffix'> {
  try {
    return compilePattern(
      inUnits(shell, exact ? escapePattern(text) : withPlainBackslashes(shell, text)),
      patternSyntax(shell, 'parameter'),
    );
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    return { matches: () => false, matchAt: () => -1, matchSuffix: () => -1 };
  }
}

/** A failed search ends just past the end that it ran towards. */
function search(shell: Shell, bound: Bound, length: number, matches: (index: number) => boolean): number {
  const nth = bound.nth === undefined ? 1 : evaluateInteger(shell, bound.nth) || 1;
  const isBackward = /[RIK]/.test(bound.search) !== nth < 0;
  const begin = bound.begin === undefined ? (isBackward ? -1 : 1) : evaluateInteger(shell, bound.begin);
  let index = begin < 0 ? begin + length : Math.max(begin - 1, 0);
  for (let left = Math.abs(nth); index >= 0 && index < length; index += isBackward ? -1 : 1) {
    if (matches(index) && --left === 0) return index;
  }
  return isBackward || index < 0 ? -1 : length;
}

function wordStretch(shell: Shell, text: string, bound: Bound): [number, number] {
  const words = wordsOf(shell, text, bound.separator);
  let index: number;
  if (bound.search === '') {
    const written = evaluateInteger(shell, bound.text);
    index = written < 0 ? written + words.length : written - shell.rules.firstArrayIndex;
    index = Math.max(0, Math.min(index, words.length - 1));
  } else {
    const pattern = patternOf(shell, bound);
    index = search(shell, bound, words.length, (at) => pattern.matches(inUnits(shell, text.slice(...words[at]))));
  }
  const [start, end] = words[index]?.map((offset) => lengthOf(shell, text.slice(0, offset))) ?? [-1, 0];
  return [start, end];
}

/** Where each word that is not empty starts and ends. */
function wordsOf(shell: Shell, text: string, separator: string | undefined): [number, number][] {
  const words: [number, number][] = [];
  for (let start = 0; start < text.length;) {
    const at = separator === undefined ? -1 : separator === '' ? start + 1 : text.indexOf(separator, start);
    const gap =
      separator === undefined
        ? ifsOf(shell).next(text, start)
        : at < 0
          ? undefined
          : { start: at, end: at + separator.length };
    if (gap?.start !== start) words.push([start, gap?.start ?? text.length]);
    start = gap?.end ?? text.length;
  }
  return words;
}

/** The keys that a search of an associative array finds: all for a capital flag, and otherwise the first. */
export function searchKeys(shell: Shell, table: AssociativeArray, bound: Bound): string[] {
  const how = bound.search.toLowerCase();
  const pattern = how === 'k' ? undefined : patternOf(shell, bound);
  const found = table.keys(shell.rules).filter((key) => {
    if (!pattern) return patternOf(shell, { ...bound, text: key }).matches(inUnits(shell, bound.text));
    return pattern.matches(inUnits(shell, how === 'i' ? key : table.get(key)!));
  });
  return how === bound.search ? found.slice(0, 1) : found;
}

// Reading a value as shell text without running it: zsh's `(z)`, `(Q)` and `(V)`.
import { rawByteOf } from '../../base/bytes';
import { ShellError } from '../../dialect/errors';
import { UNMATCHED } from '../../dialect/wording/expansion';
import { decodeEscapes } from '../../syntax/escapes';

const OPERATOR = /\d?(?:<<<|<<-?|<>|<&|>>?&?[|!]?|<)|&>>?[|!]?|&&|\|\||\|&|;;|;&|;\||&[|!]|[;&|)]|\(\)/y;
const QUOTING = /\\(.?)|\$'((?:\\.|[^'\\])*)'|'([^']*)'|"((?:\\.|[^"\\])*)"|`[^`]*`|\$\([^)]*\)|['"]/gs;
const CLOSING: Record<string, string> = { '(': ')', '{': '}', '[': ']' };
const MOST_PARSES = 100;
const STARTS_COMMAND = /^([;&|({!]|&&|\|\||\|&|;;|\(\)|if|then|else|elif|do|while|until|time|coproc|nocorrect)$/;

/** Takes one level of quotes off. Text with an unclosed quote stays as it is, unless `isStrict`. */
export function unquote(text: string, isStrict = false, doublesQuotes = false): string {
  let unclosed: string | undefined;
  let singleEnd = -1;
  const result = text.replace(
    QUOTING,
    (all, escaped?: string, dollar?: string, single?: string, double?: string, at = 0) => {
      const follows = at === singleEnd;
      if (single !== undefined) singleEnd = Number(at) + all.length;
      if (single !== undefined && follows && doublesQuotes) return `'${single}`;
      if (all === '"' || all === "'") unclosed ??= all;
      if (dollar !== undefined) return decodeEscapes(dollar, 'zsh-dollar').text;
      return (escaped === '\n' ? '' : escaped) ?? single ?? double?.replace(/\\([$`"\\])|\\\n/g, '$1') ?? all;
    },
  );
  if (unclosed && isStrict) throw new ShellError('expansion', UNMATCHED, [unclosed]);
  return unclosed ? text : result;
}

export interface Reading {
  /** The letters of `(Z:...:)`: keep comments (c), drop them (C), take newlines as spaces (n). */
  options: string;
  newlineEndsQuotes: boolean;
  parses(substitution: string): boolean;
}

export function shellWords(text: string, reading: Reading): string[] {
  const { options, newlineEndsQuotes } = reading;
  const words: string[] = [];
  let isInArray = false;
  let isInCondition = false;
  for (let start = 0, end; start < text.length; start = end) {
    const character = text[start];
    end = start + (text.startsWith('\\\n', start) ? 2 : 1);
    if (character === '\n' && !options.includes('n')) words.push(';');
    if (' \t\n'.includes(character) || end > start + 1) continue;
    if (character === '#' && /c/i.test(options)) {
      end = `${text}\n`.indexOf('\n', start);
      if (options.includes('c')) words.push(text.slice(start, end));
      continue;
    }
    const isCommand = !isInArray && startsCommand(words, words.length);
    const isLoop = words.at(-1) === 'for' && text.startsWith('((', start);
    const isList = character === '(' && /^(for|foreach|select)$/.test(words.at(-2) ?? '');
    end = tokenEnd(text, start, isCommand || isLoop || isList, isInCondition, reading);
    const newline = newlineEndsQuotes ? text.slice(start, end).search(/(?<!\\)\n/) : -1;
    if (newline > 0) end = start + newline;
    const word = spelling(text.slice(start, end), newlineEndsQuotes);
    if (isLoop && word.endsWith('))'))
      words.push(
        '((',
        ...word
          .slice(2, -2)
          .split(/(?<=;)/)
          .map((part) => part.trimStart()),
        '))',
      );
    else words.push(word);
    isInArray = word.endsWith('=(') || (isInArray && word !== ')');
    isInCondition = word === '[[' || (isInCondition && word !== ']]');
  }
  return words;
}

/** An operator has one spelling, and a word loses its line continuations. */
function spelling(token: string, newlineEndsQuotes: boolean): string {
  if (/^\d?[<>&]+[|!]?$/.test(token)) return token.replace(/!$/, '|').replace(/^>&\|/, '&>|').replace(/^&>>/, '>>&');
  if (newlineEndsQuotes) return token.replaceAll('\\\n', '\n');
  return token.replace(/'[^']*'|\\./gs, (part) => (part === '\\\n' ? '' : part));
}

/** Whether a command may start after the first `count` words. */
function startsCommand(words: string[], count: number): boolean {
  let index = count;
  // Assignments, redirections and the count of `repeat` may come before it.
  while (index > 0 && !STARTS_COMMAND.test(words[index - 1])) {
    if (/^(\d?[<>][<>&|!]*|repeat)$/.test(words[index - 2] ?? '')) index -= 2;
    else if (/^\w+\+?=/.test(words[index - 1])) index--;
    else if (
      words[index - 1] === ')' &&
      (index = words.slice(0, index).findLastIndex((word) => word.endsWith('('))) >= 0 &&
      words[index] !== '('
    )
      continue;
    else return false;
  }
  return true;
}

function tokenEnd(text: string, start: number, isCommand: boolean, isCondition: boolean, reading: Reading): number {
  const isArithmetic = isCommand && text.startsWith('((', start) && (text[groupEnd(text, start + 1)] ?? ')') === ')';
  if (isArithmetic) return groupEnd(text, start);
  const isProcess = /^\d?[<>]\(/.test(text.slice(start, start + 3));
  OPERATOR.lastIndex = start;
  if (!isProcess && !numberRangeAt(text, start) && OPERATOR.test(text)) return OPERATOR.lastIndex;
  if (text[start] === '(' && (isCommand || (isCondition && /\s/.test(text[start + 1] ?? '')))) return start + 1;
  if (text[start] === '{' && isCommand) return start + 1;
  let index = start;
  for (let braces = 0; index < text.length;) {
    const character = text[index];
    const range = numberRangeAt(text, index);
    if (character === '(' && isCommand && /^\w+(\[.*\])?\+?=$/.test(text.slice(start, index))) return index + 1;
    if (/^[<>$]\((?!\()/.test(text.slice(index, index + 3))) {
      index = commandEnd(text, index + 1, reading);
      continue;
    }
    if (index > start && !range && (/[ \t\n;&|<>)]/.test(character) || text.startsWith('()', index))) break;
    if (character === '{') braces++;
    if (character === '}' && braces-- === 0 && index > start && /^(\s|;|$)/.test(text.slice(index + 1, index + 2)))
      break;
    index = range ? index + range : partEnd(text, index);
  }
  return index;
}

/** The length of a pattern such as `<1-9>` here. */
function numberRangeAt(text: string, index: number): number | undefined {
  return text[index] === '<' ? /^<\d*-\d*>/.exec(text.slice(index, index + 50))?.[0].length : undefined;
}

/** The end of the character, escape, quotation or bracketed group that starts here. */
function partEnd(text: string, start: number, isQuoted = false): number {
  const character = text[start];
  if (character === '\\') return start + 2;
  if (character === '$' && text[start + 1] in CLOSING) return groupEnd(text, start + 1);
  if (character === '`' || (!isQuoted && text.startsWith("$'", start))) {
    const mark = character === '`' ? '`' : "'";
    let index = text.indexOf(mark, start) + 1;
    while (index < text.length && text[index] !== mark) index += text[index] === '\\' ? 2 : 1;
    return index + 1;
  }
  if (isQuoted) return start + 1;
  if (character === "'") return text.indexOf("'", start + 1) + 1 || text.length;
  if (character === '(') return groupEnd(text, start);
  if (character !== '"') return start + 1;
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index = partEnd(text, index, true);
  return index + 1;
}

/** A substitution ends at the first `)` that lets it be parsed. One with a mistake takes the rest of the text. */
function commandEnd(text: string, open: number, reading: Reading): number {
  let end = groupEnd(text, open);
  // The parser would take a `#` for a comment.
  if (text.slice(open, end).includes('#')) return end;
  for (let tries = 0; end > 0 && tries < MOST_PARSES; tries++, end = text.indexOf(')', end) + 1)
    if (reading.parses(`$${text.slice(open, end)}`)) return end;
  return text.length;
}

function groupEnd(text: string, start: number): number {
  const open = text[start];
  let index = start + 1;
  for (let depth = 1; index < text.length && depth > 0;) {
    if (text[index] === open) depth++;
    else if (text[index] === CLOSING[open]) depth--;
    index = text[index] === open ? index + 1 : partEnd(text, index);
  }
  return index;
}

/** Writes control characters and stray bytes so that they can be seen. */
export function visible(text: string, keepsBytes = false): string {
  return text.replace(keepsBytes ? /\p{Cc}/gu : /[\p{Cc}\p{Cs}]/gu, (character) => {
    const code = rawByteOf(character.charCodeAt(0)) ?? character.charCodeAt(0);
    const low = code & 0x7f;
    const isControl = low < 0x20 || low === 0x7f;
    const name =
      low === 0x0a
        ? '\\n'
        : low === 0x09
          ? '\\t'
          : (isControl ? '^' : '') + String.fromCharCode(isControl ? low ^ 0x40 : low);
    return code > 0x7f ? `\\M-${name}` : name;
  });
}

import { byteCharacter, joinRawBytes } from '../base/bytes';

/** Which backslash escapes are known, beyond `\a \b \f \n \r \t \v \\`. */
export interface EscapeSet {
  /** The letters that give ESC. */
  escapeLetters: 'e' | 'E' | 'eE';
  /** `\101`, `\0101`, or either. */
  octal: 'plain' | 'zero' | 'either';
  /** `\x41`; `braced` adds `\x{41}`; `greedy` also takes any number of digits. With any of them comes `\u`. */
  hex: 'none' | 'short' | 'braced' | 'greedy';
  /** Whether `\x` without digits is NUL instead of itself. */
  emptyHexIsNul?: boolean;
  /** What `\c` does: end all output, make a control character, or nothing special. */
  backslashC: 'stop' | 'control' | 'unknown';
  /** Whether `\"`, `\'` and `\?` lose their backslash. */
  quotes?: boolean;
  /** Whether every unknown escape does. */
  dropsUnknown?: boolean;
  /** `\C-a` and `\M-a`, as zsh or as ksh reads them. */
  keys?: 'meta-bit' | 'escape-prefix';
  /** Whether a NUL ends the text. */
  endsAtNul?: boolean;
}

const ZSH_ECHO: EscapeSet = {
  escapeLetters: 'e',
  octal: 'zero',
  hex: 'short',
  emptyHexIsNul: true,
  backslashC: 'stop',
};
const ZSH_PRINT: EscapeSet = { ...ZSH_ECHO, escapeLetters: 'eE', octal: 'plain', dropsUnknown: true, keys: 'meta-bit' };
const BASH_ECHO: EscapeSet = { escapeLetters: 'eE', octal: 'zero', hex: 'short', backslashC: 'stop' };
const KSH_FORMAT: EscapeSet = {
  escapeLetters: 'eE',
  octal: 'plain',
  hex: 'greedy',
  emptyHexIsNul: true,
  backslashC: 'control',
  dropsUnknown: true,
  keys: 'escape-prefix',
};

/** `echo` also serves `%b`, and ksh's `print`; `format` is printf's format; `dollar` is `$'...'`. */
const STYLES = {
  'sh-echo': { escapeLetters: 'e', octal: 'either', hex: 'none', backslashC: 'stop' },
  'sh-format': { escapeLetters: 'e', octal: 'plain', hex: 'none', backslashC: 'unknown' },
  'bash-echo': BASH_ECHO,
  'bash-%b': { ...BASH_ECHO, octal: 'either' },
  'bash-format': { ...BASH_ECHO, octal: 'plain', backslashC: 'unknown', quotes: true },
  'bash-dollar': { ...BASH_ECHO, octal: 'plain', hex: 'braced', backslashC: 'control', quotes: true, endsAtNul: true },
  'ksh-echo': { escapeLetters: 'E', octal: 'zero', hex: 'none', backslashC: 'stop' },
  'ksh-format': KSH_FORMAT,
  'ksh-dollar': { ...KSH_FORMAT, endsAtNul: true },
  'zsh-echo': ZSH_ECHO,
  'zsh-format': { ...ZSH_ECHO, octal: 'plain' },
  'zsh-print': ZSH_PRINT,
  'zsh-dollar': { ...ZSH_PRINT, backslashC: 'unknown' },
} as const satisfies Record<string, EscapeSet>;

export type EscapeStyle = keyof typeof STYLES | EscapeSet;

/** The set behind a style, to vary it: `{ ...escapeSet('sh-echo'), hex: 'short' }`. */
export function escapeSet(style: EscapeStyle): EscapeSet {
  return typeof style === 'string' ? STYLES[style] : style;
}

const LETTERS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\' };

interface Decoded {
  text: string;
  end: number;
}

/** `stopped` is true when `\c` ended the text. */
export function decodeEscapes(text: string, style: EscapeStyle): { text: string; stopped: boolean } {
  const set = escapeSet(style);
  let result = '';
  let index = 0;
  for (let slash; (slash = text.indexOf('\\', index)) >= 0;) {
    result += text.slice(index, slash);
    if (text[slash + 1] === 'c' && set.backslashC === 'stop') return { text: joinRawBytes(result), stopped: true };
    const decoded = decodeEscape(text, slash, set);
    if (decoded.text === '\0' && set.endsAtNul) return { text: joinRawBytes(result), stopped: false };
    result += decoded.text;
    index = decoded.end;
  }
  return { text: index === 0 ? text : joinRawBytes(result + text.slice(index)), stopped: false };
}

/** The one escape whose backslash is at `slash`. A `\c` that stops is the caller's to find. */
function decodeEscape(text: string, slash: number, set: EscapeSet): Decoded {
  const letter = text[slash + 1];
  const after = slash + 2;
  if (letter === undefined) return { text: '\\', end: slash + 1 };
  if (Object.hasOwn(LETTERS, letter)) return { text: LETTERS[letter], end: after };
  if (set.escapeLetters.includes(letter)) return { text: '\x1b', end: after };
  if (letter >= '0' && letter <= '7' && (letter === '0' || set.octal !== 'zero')) {
    const start = letter === '0' && set.octal !== 'plain' ? after : slash + 1;
    const digits = /^[0-7]{0,3}/.exec(text.slice(start, start + 3))![0];
    return { text: byteCharacter(parseInt(`0${digits}`, 8) & 0xff), end: start + digits.length };
  }
  const special =
    'xuU'.includes(letter) && set.hex !== 'none'
      ? decodeHex(text, after, letter, set)
      : decodeKey(text, after, letter, set);
  if (special) return special;
  const isDropped = set.dropsUnknown || (set.quotes && `"'?`.includes(letter));
  return { text: isDropped ? letter : `\\${letter}`, end: after };
}

function decodeHex(text: string, start: number, letter: string, set: EscapeSet): Decoded | undefined {
  const mayBrace = set.hex === 'greedy' || (set.hex === 'braced' && letter === 'x');
  const brackets = set.hex === 'greedy' ? /^[{[]([\da-f]*)[}\]]?/i : /^\{([\da-f]*)\}?/i;
  const braced = mayBrace ? brackets.exec(text.slice(start, start + 24)) : null;
  const most = letter === 'U' ? 8 : letter === 'u' ? 4 : set.hex === 'greedy' ? 8 : 2;
  const digits = braced?.[1] ?? /^[\da-f]*/i.exec(text.slice(start, start + most))![0];
  const end = start + (braced?.[0] ?? digits).length;
  if (digits === '') return set.emptyHexIsNul || braced ? { text: '\0', end } : undefined;
  const value = parseInt(digits, 16);
  if (letter === 'x' && (set.hex !== 'greedy' || digits.length <= 2)) return { text: byteCharacter(value & 0xff), end };
  return { text: codePointText(value), end };
}

/** The shells encode surrogates and values past Unicode by UTF-8's old, wider scheme. */
export function codePointText(value: number): string {
  if (value < 0xd800 || (value > 0xdfff && value <= 0x10ffff)) return String.fromCodePoint(value);
  if (value > 0x7fffffff) return '';
  const length = value < 0x10000 ? 3 : value < 0x200000 ? 4 : value < 0x4000000 ? 5 : 6;
  let bytes = byteCharacter(((0xff00 >> length) & 0xff) | (value >> (6 * (length - 1))));
  for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) bytes += byteCharacter(0x80 | ((value >> shift) & 0x3f));
  return bytes;
}

function decodeKey(text: string, start: number, letter: string, set: EscapeSet): Decoded | undefined {
  if (start >= text.length && !set.keys) return undefined;
  const isControl = letter === 'c' ? set.backslashC === 'control' : letter === 'C' && set.keys !== undefined;
  if (!isControl && !(letter === 'M' && set.keys)) return undefined;
  if (!isControl && set.keys === 'escape-prefix')
    return text[start] === '-' ? { text: '\x1b', end: start + 1 } : undefined;
  const at = set.keys === 'meta-bit' && text[start] === '-' ? start + 1 : start;
  // A key takes at most one other key as its operand: `\M-\C-a`.
  const isEscape = text[at] === '\\' && (set.keys !== undefined || text[at + 1] === '\\') && text[at + 1] !== letter;
  const operand = isEscape
    ? decodeEscape(text.slice(at, at + 12), 0, set)
    : { text: text.charAt(at), end: at < text.length ? 1 : 0 };
  if (operand.text === '') return { text: set.keys === 'escape-prefix' ? '\0' : '', end: at };
  const code = operand.text.charCodeAt(0) & 0xff;
  const upper = code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
  const control = code === 0x3f ? 0x7f : set.keys === 'escape-prefix' ? upper ^ 0x40 : code & 0x9f;
  return { text: byteCharacter(isControl ? control : code | 0x80), end: at + operand.end };
}

// What editors, word processors and web pages do to a script, and how to undo it.
import { rawByteOf } from '../../interpreter/base/bytes';
import { dialectOfShebang } from '../../interpreter/dialect/detect';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { bareText } from './bare-text';
import type { FileFormat, FileNote, TextEdit } from './types';

export const UTF8: FileFormat = { encoding: 'utf-8', byteOrderMark: false };

interface Fault {
  id: string;
  /** A quick test that spares a clean script the parsing. */
  sign: RegExp;
  find(bare: string, text: string): TextEdit[];
  /** `first` is the text of the first place. */
  message(first: string): string;
  repair: string;
}

function edits(text: string, pattern: RegExp, replace: (match: RegExpMatchArray) => string): TextEdit[] {
  return Array.from(text.matchAll(pattern), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: replace(match),
  }));
}

const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
// A joiner belongs in emoji and in some alphabets, so it counts only beside ASCII.
const INVISIBLES = /[\u00ad\u200b\u2060\ufeff]|(?<![^\0-\x7f])[\u200c-\u200f]|[\u200c-\u200f](?![^\0-\x7f])/g;
const CONTROLS = /\x1b\[[\d;]*[mK]|[\0-\x08\x0e-\x1f\x7f]/g;
const LONG_OPTION = /^(\w+[-=]|(help|version|verbose|force|all|recursive|quiet|color|global|output|yes)\b)/;

/** An installer may carry an archive after its last command. */
function hasPayload(text: string): boolean {
  return text.split('\0', 10).length === 10;
}

function codePoint(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A lone ’ inside a word is an apostrophe, which does no harm. */
function curlyQuotes(bare: string, text: string): TextEdit[] {
  let isOpen = false;
  return edits(bare, /[“”„‘’‚\n]/g, ([quote]) => (/[“”„]/.test(quote) ? '"' : "'")).filter(({ start }) => {
    const character = text[start];
    if (/[“”„]/.test(character)) return true;
    const isApostrophe = /^\p{L}’\p{L}$/u.test(text.slice(Math.max(start - 1, 0), start + 2));
    const closes = character === '’' && isOpen && !isApostrophe;
    const opens = character !== '\n' && !isOpen && (character !== '’' || /^[\s=(]?$/.test(text[start - 1] ?? ''));
    if (opens || closes || character === '\n') isOpen = opens;
    return opens || closes;
  });
}

/** `$ ` at the start of a line, and the `> ` with which a terminal shows the lines that continue it. */
function prompts(bare: string, text: string): TextEdit[] {
  const found: TextEdit[] = [];
  let afterPrompt = false;
  for (const { 0: line, index } of text.matchAll(/.*\n?/g)) {
    const prompt = /^[ \t]*[$%][ \u00a0]+(?=\S)/.exec(bare.slice(index, index + line.length))?.[0];
    const length: number = prompt?.length ?? (afterPrompt && line.startsWith('> ') ? 2 : 0);
    if (length > 0) found.push({ start: index, end: index + length, text: '' });
    afterPrompt = length > 0;
  }
  return found;
}

const FAULTS: Fault[] = [
  {
    id: 'crlf',
    sign: /\r\n/,
    find: (_bare, text) => edits(text, /\r+(?=\n|$)/g, () => ''),
    message: () =>
      'Lines end with a carriage return, as Windows saves them (CRLF). A shell takes it as part of the last word, so `then` is no longer `then` and `file` becomes `file\\r`.',
    repair: 'Use Unix line ends',
  },
  {
    id: 'carriage-returns',
    sign: /^[^\n]*\r[^\n]*$/,
    find: (_bare, text) => edits(text, /\r/g, () => '\n'),
    message: () => 'Lines end with only a carriage return, as on old Macs. A shell reads the whole file as one line.',
    repair: 'Use Unix line ends',
  },
  {
    id: 'no-break-space',
    sign: ODD_SPACES,
    find: (bare) => edits(bare, ODD_SPACES, () => ' '),
    message: (first) =>
      `This looks like a space but is ${first === '\u00a0' ? 'a no-break space' : 'a typographic one'} (${codePoint(first)}). A shell does not split words at it.`,
    repair: 'Use plain spaces',
  },
  {
    id: 'invisible-character',
    sign: INVISIBLES,
    find: (bare) => edits(bare, INVISIBLES, () => ''),
    message: (first) =>
      `There is an invisible character here (${codePoint(first)}). A shell takes it as part of the word.`,
    repair: 'Remove invisible characters',
  },
  {
    id: 'control-character',
    sign: CONTROLS,
    find: (bare, text) =>
      hasPayload(text) ? [] : edits(text, CONTROLS, () => '').filter(({ start }) => bare[start] === text[start]),
    message: (first) =>
      first.length > 1
        ? "This is a terminal's colour code, copied with the text. A shell takes it as part of the command."
        : `There is a control character here (${codePoint(first)}), which most editors do not show.`,
    repair: 'Remove control characters',
  },
  {
    id: 'curly-quotes',
    sign: /[“”„‘’‚]/,
    find: curlyQuotes,
    message: (first) =>
      `\`${first}\` is a curly quote. To a shell it is a letter like any other, so it quotes nothing.`,
    repair: 'Use straight quotes',
  },
  {
    id: 'long-dash',
    sign: /[\u2010-\u2015\u2212]/,
    find: (bare, text) =>
      edits(bare, /(?<=[ \t\u00a0]-?)[\u2010-\u2015\u2212]+(?=-?[A-Za-z\d])/g, ({ 0: dashes, index = 0 }) => {
        // Web pages make an en dash of `-` and of `--` alike.
        const end = index + dashes.length;
        const standsAlone = dashes.length === 1 && text[index - 1] !== '-' && text[end] !== '-';
        const isLong = dashes === '—' ? /^\w\w/ : LONG_OPTION;
        return standsAlone && isLong.test(text.slice(end, end + 40)) ? '--' : '-'.repeat(dashes.length);
      }),
    message: (first) => `\`${first[0]}\` is a long dash, not a hyphen, so the command does not see an option here.`,
    repair: 'Use hyphens',
  },
  {
    id: 'pasted-prompt',
    sign: /^[ \t]*[$%][ \u00a0]/m,
    find: prompts,
    message: (first) =>
      `The \`${first.trim()}\` is a prompt that was copied with the command. A shell looks for a command of that name.`,
    repair: 'Remove the prompts',
  },
];

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

function formatNote(text: string, { encoding, byteOrderMark }: FileFormat): FileNote | undefined {
  const repair = { title: 'Save as plain UTF-8', edits: [], format: UTF8 };
  const note = (id: string, message: string, start = 0): FileNote => ({
    id,
    message,
    line: lineAt(text, start),
    start,
    end: Math.min(start + 1, text.length),
    repair,
  });
  if (/^utf-?(16|32)/.test(encoding)) {
    const message = `The file is saved as ${encoding.toUpperCase()}, with zero bytes between its letters. A real shell refuses it as a binary file or fails on its first line. Nacre ran the text that you see.`;
    return note('utf-16', message);
  }
  if (byteOrderMark) {
    const effect = text.startsWith('#!')
      ? 'the `#!` line is not recognised, and is run as a command'
      : 'the first word is not what it seems';
    return note(
      'byte-order-mark',
      `The file starts with a byte-order mark. A real shell takes its three bytes as text, so ${effect}. Nacre ran the script without it.`,
    );
  }
  const first = text.search(/[^\0-\x7f]/);
  if (encoding === 'utf-8' || first < 0) return undefined;
  const message = `The file is not UTF-8, and was read as ${encoding}. A real shell passes its bytes on as they are, so \`${text[first]}\` would not match, or show as, the UTF-8 character. Nacre ran the text that you see.`;
  return note('code-page', message, first);
}

function strayByteNote(text: string): FileNote | undefined {
  const start = text.search(/[\udc80-\udcff]/u);
  if (start < 0 || hasPayload(text)) return undefined;
  const byte = rawByteOf(text.charCodeAt(start))?.toString(16);
  const message = `The byte \`\\x${byte}\` is not UTF-8, unlike the rest of the file; it may have been pasted from another encoding. Nacre keeps it, as a shell does.`;
  return { id: 'stray-byte', message, line: lineAt(text, start), start, end: start + 1 };
}

function shebangNote(text: string): FileNote | undefined {
  const line = /^#!\s*\S[^\r\n]*/.exec(text)?.[0];
  if (!line || dialectOfShebang(text)) return undefined;
  const message = `\`${line.slice(0, 100)}\` does not name one of the four shells that Nacre knows.`;
  return { id: 'other-interpreter', message, line: 1, start: 0, end: line.length };
}

export function fileNotes(text: string, dialect: Dialect, format: FileFormat = UTF8): FileNote[] {
  const suspects = FAULTS.filter(({ sign }) => text.search(sign) >= 0);
  const bare = suspects.length > 0 ? bareText(text, dialect) : text;
  const notes = suspects.flatMap(({ id, find, message, repair }): FileNote[] => {
    const found = find(bare, text);
    if (found.length === 0) return [];
    const [{ start, end }] = found;
    return [
      {
        id,
        message: message(text.slice(start, end)),
        line: lineAt(text, start),
        start,
        end,
        repair: { title: repair, edits: found },
      },
    ];
  });
  return [formatNote(text, format) ?? [], strayByteNote(text) ?? [], shebangNote(text) ?? [], notes].flat();
}

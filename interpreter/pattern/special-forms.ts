import { POSIX_CLASSES, WORD_CLASS } from './bracket';
import { sourceOf, type PatternNode } from './nodes';
import type { AskFeature } from './syntax';

/** zsh's `<low-high>`. Either bound may be empty. */
export function numberRange(low: string, high: string): PatternNode {
  const digits = /\d{1,400}/y;
  return {
    kind: 'custom',
    ends(text, position) {
      digits.lastIndex = position;
      const ends: number[] = [];
      for (let end = digits.test(text) ? digits.lastIndex : position; end > position; end--) {
        const value = BigInt(text.slice(position, end));
        if (value >= BigInt(low) && (high === '' || value <= BigInt(high))) ends.push(end);
      }
      return ends;
    },
  };
}

/** ksh's `%({}Q"E\)`: text from an opening character to the one that closes it. */
export function balancedPairs(specification: string): PatternNode {
  const closers = new Map<string, string>();
  const marks = { D: '', E: '', L: '', Q: '' };
  for (const [first, second] of specification.match(/[^]{2}/g) ?? []) {
    if (first === 'D' || first === 'E' || first === 'L' || first === 'Q') marks[first] += second;
    else closers.set(first, second);
  }
  const quotes = marks.L + marks.Q;
  const opening = closers.size > 0 ? [...closers.keys()].join('') : quotes;
  return {
    kind: 'custom',
    ends(text, position) {
      if (position >= text.length || !opening.includes(text[position])) return [];
      const open: string[] = [];
      for (let index = position; index < text.length; index++) {
        const character = text[index];
        const awaited = open.at(-1);
        const isQuoted = awaited !== undefined && quotes.includes(awaited);
        if (marks.E.includes(character) && !(isQuoted && marks.L.includes(awaited))) index++;
        else if (character === awaited) open.pop();
        else if (isQuoted) continue;
        else if (marks.D.includes(character)) return [];
        else if (quotes.includes(character) || closers.has(character)) open.push(closers.get(character) ?? character);
        if (open.length === 0) return index < text.length ? [index + 1] : [];
      }
      return [];
    },
  };
}

function membersOf(text: string): string {
  return Array.from(text, sourceOf).join('');
}

/** The members of `[:name:]` in a glob. */
export function globClass(name: string, ask: AskFeature): string | undefined {
  const posix = POSIX_CLASSES.get(name);
  if (posix) return posix;
  const extra = ask('classNames');
  if (name === 'ascii') return extra === 'bash' || extra === 'zsh' ? '\\x00-\\x7f' : undefined;
  if (name === 'word') return extra === 'bash' || extra === 'ksh' ? WORD_CLASS : undefined;
  if (extra !== 'zsh') return undefined;
  switch (name) {
    case 'IDENT':
      return ask('asciiNames') ? '\\w' : WORD_CLASS;
    case 'IFS':
      return membersOf(ask('separators'));
    case 'IFSSPACE':
      return membersOf(ask('separators').replace(/[^ \t\n]/g, ''));
    case 'WORD':
      return POSIX_CLASSES.get('alnum') + membersOf(ask('wordCharacters'));
    case 'INCOMPLETE':
      return '\\u{dcc2}-\\u{dcf4}';
    case 'INVALID':
      return '\\u{dc80}-\\u{dcc1}\\u{dcf5}-\\u{dcff}';
    default:
      return undefined;
  }
}

import { casesOf, characterAt, sourceOf, type CharacterNode } from './nodes';

const ALPHANUMERIC = '\\p{Alphabetic}\\p{Nd}';
const GRAPHIC = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}\\xa0';
const BLANK = ' \\t\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000';

export const WORD_CLASS = `${ALPHANUMERIC}_`;

/** The inside of a JavaScript character class for each of POSIX's classes. */
export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', ALPHANUMERIC],
  ['alpha', '\\p{Alphabetic}'],
  ['blank', BLANK],
  ['cntrl', '\\p{Cc}'],
  ['digit', '0-9'],
  ['graph', GRAPHIC],
  ['lower', '\\p{Lowercase}'],
  ['print', `${GRAPHIC}\\p{Zs}`],
  ['punct', '\\p{P}\\p{S}'],
  ['space', `${BLANK}\\n-\\r\\u2028\\u2029`],
  ['upper', '\\p{Uppercase}'],
  ['xdigit', '0-9A-Fa-f'],
]);

const SYMBOL_NAMES: ReadonlyMap<string, string> = new Map([
  ['space', ' '],
  ['tab', '\t'],
  ['newline', '\n'],
  ['hyphen', '-'],
  ['period', '.'],
  ['slash', '/'],
  ['backslash', '\\'],
  ['underscore', '_'],
  ['colon', ':'],
  ['comma', ','],
]);

/** How bracket expressions differ between globs and regular expressions, and between shells. */
export interface BracketSyntax {
  negates(character: string): boolean;
  ignoresCase: boolean;
  hasCollatingSymbols(): boolean;
  /** Undefined for a name that is no class. */
  classNamed(name: string): string | undefined;
  /** What a backslash and this character are: itself, a class, or undefined if a backslash is ordinary. */
  escaped(character: string): { character: string } | { members: string } | undefined;
  /** Called for a reversed range or an unknown class, which otherwise matches nothing. */
  onInvalid?(): void;
  /** Whether `[]` and `[!]` are complete when no other `]` follows. */
  allowsEmpty?(): boolean;
  /** Whether the first `]` of `[!]a]` is left out of the set. */
  dropsClosingAfterNegation?(): boolean;
  /** Whether `[z-a]` has the member `a`. */
  keepsEndOfReversedRange?(): boolean;
}

type Member = ({ character: string } | { members: string }) & { end: number };

/** The bracket expression whose `[` is at `start`. Undefined if it is not closed. */
export function parseBracket(
  pattern: string,
  start: number,
  syntax: BracketSyntax,
): { node: CharacterNode; end: number } | undefined {
  if (!pattern.includes(']', start)) return undefined;
  let index = start + 1;
  const isNegated = (pattern[index] === '!' || pattern[index] === '^') && syntax.negates(pattern[index]);
  if (isNegated) index++;
  const first = index;
  const finish = (members: string, end: number): { node: CharacterNode; end: number } => ({
    node: { kind: 'character', source: `[${isNegated ? '^' : ''}${members}]` },
    end,
  });
  let members = '';
  if (isNegated && pattern[index] === ']' && syntax.dropsClosingAfterNegation?.()) index++;
  while (index < pattern.length) {
    if (pattern[index] === ']' && index > first) return finish(members, index + 1);
    const low = readMember(pattern, index, syntax);
    index = low.end;
    if ('members' in low) members += low.members;
    else if (pattern[index] !== '-' || index + 1 >= pattern.length || pattern[index + 1] === ']') {
      members += (syntax.ignoresCase ? casesOf(low.character) : [low.character]).map(sourceOf).join('');
    } else {
      const high = readMember(pattern, index + 1, syntax);
      index = high.end;
      members += range(low.character, 'character' in high ? high.character : '\0', syntax);
    }
  }
  return pattern[first] === ']' && syntax.allowsEmpty?.() ? finish('', first + 1) : undefined;
}

function range(low: string, high: string, syntax: BracketSyntax): string {
  const between = (from: string, to: string): string =>
    from.codePointAt(0)! <= to.codePointAt(0)! ? `${sourceOf(from)}-${sourceOf(to)}` : '';
  const members = between(low, high);
  if (members === '' && syntax.keepsEndOfReversedRange?.()) return sourceOf(high);
  if (members === '') syntax.onInvalid?.();
  if (!syntax.ignoresCase || casesOf(low).length === 1 || casesOf(high).length === 1) return members;
  return members + between(low.toLowerCase(), high.toLowerCase()) + between(low.toUpperCase(), high.toUpperCase());
}

const NAMED = /\[([:=.])([^]{1,40}?)\1\]/y;

function readMember(pattern: string, index: number, syntax: BracketSyntax): Member {
  NAMED.lastIndex = index;
  const named = NAMED.exec(pattern);
  if (named && (named[1] === ':' ? !named[2].includes(']') : syntax.hasCollatingSymbols())) {
    const [whole, mark, name] = named;
    const end = index + whole.length;
    const character = mark === ':' ? undefined : name === characterAt(name, 0) ? name : SYMBOL_NAMES.get(name);
    if (character) return { character, end };
    const members = mark === ':' ? syntax.classNamed(name) : undefined;
    if (members === undefined) syntax.onInvalid?.();
    return { members: members ?? '', end };
  }
  const character = characterAt(pattern, index);
  const next = character === '\\' ? characterAt(pattern, index + 1) : '';
  const escaped = next === '' ? undefined : syntax.escaped(next);
  return escaped ? { ...escaped, end: index + 1 + next.length } : { character, end: index + character.length };
}

import { encode, joinRawBytes, splitIntoBytes } from '../base/bytes';
import { parseGlob } from './glob-parser';
import { matcherFor, type Capture, type Matcher } from './matchers';
import type { Placement } from './nodes';
import { FEATURES, type AskFeature, type Feature, type PatternSyntax } from './syntax';
import { bracketEnd } from './text';

export type { Capture } from './matchers';
export { patternSyntax, type PatternShell, type PatternSyntax, type PatternUse } from './syntax';
export { escapePattern, unescapePattern } from './text';

export interface Pattern extends Matcher {
  /** How many groups `captures` gives: those after zsh's `(#b)`, and all of ksh's. */
  readonly groupCount: number;
  /** zsh's `(#m)`. */
  readonly setsMatch: boolean;
  readonly placement: Placement | undefined;
}

interface Compiled {
  pattern: Pattern;
  /** What the parse depended on. These are asked again on each use, so that a traced run sees the rules read. */
  answers: [Feature, boolean | string][];
  /** Whether the result can depend on how many bytes a character has. */
  countsCharacters: boolean;
}

const MOST_REMEMBERED = 2000;
const NOT_ASCII = /[^\0-\x7f]/;
const MAYBE_SPECIAL = /[*?[(<^#~|]/;
const remembered = new Map<string, Compiled>();

/** Whether a word is a pattern at all, and not only text. */
export function hasPattern(pattern: string, syntax: PatternSyntax): boolean {
  if (!MAYBE_SPECIAL.test(pattern)) return false;
  for (let index = 0; index < pattern.length; index++) {
    if (pattern[index] === '\\') index++;
    else if (isSpecialAt(pattern, index, syntax)) return true;
  }
  return false;
}

function isSpecialAt(pattern: string, index: number, syntax: PatternSyntax): boolean {
  switch (pattern[index]) {
    case '*':
    case '?':
      return true;
    case '[': {
      const end = bracketEnd(pattern, index);
      const isClosed = end >= 0 && !(syntax.use === 'pathname' && pattern.slice(index, end).includes('/'));
      return isClosed || (pattern !== '[' && FEATURES.rejectsMalformed(syntax));
    }
    case '(': {
      const before = pattern[index - 2] === '\\' ? '' : pattern.charAt(index - 1);
      if (/[@+!]/.test(before) && FEATURES.extendedGroups(syntax)) return true;
      return (/[-~%}]/.test(before) && FEATURES.kshForms(syntax)) || FEATURES.bareGroups(syntax);
    }
    case '|':
      return FEATURES.bareGroups(syntax);
    case '<':
      return /^<\d*-\d*>/.test(pattern.slice(index, index + 48)) && FEATURES.numberRanges(syntax);
    case '^':
    case '#':
      return FEATURES.zshOperators(syntax);
    case '~':
      return syntax.use !== 'pathname' && FEATURES.zshOperators(syntax);
    default:
      return false;
  }
}

/** Throws zsh's "bad pattern". */
export function compilePattern(pattern: string, syntax: PatternSyntax): Pattern {
  const compiled = compile(pattern, syntax);
  const { variables } = syntax.shell;
  if (!compiled.countsCharacters || !variables) return compiled.pattern;
  return new LocalePattern(compiled.pattern, () =>
    variables.isMultibyte && !pattern.includes('(#U)') ? undefined : compile(splitIntoBytes(pattern), syntax).pattern,
  );
}

function compile(pattern: string, syntax: PatternSyntax): Compiled {
  const known = remembered.get(pattern);
  if (known && stillHolds(known, syntax)) return known;
  const answers = new Map<Feature, boolean | string>();
  const ask = (name: Feature): boolean | string => answers.set(name, FEATURES[name](syntax)).get(name)!;
  const parsed = parseGlob(pattern, ask as AskFeature);
  const compiled: Compiled = {
    pattern: Object.assign(matcherFor(parsed), {
      groupCount: parsed.groupCount,
      setsMatch: parsed.setsMatch ?? false,
      placement: parsed.placement,
    }),
    answers: [...answers],
    countsCharacters: /[?[]/.test(pattern),
  };
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(pattern, compiled);
  return compiled;
}

function stillHolds({ answers }: Compiled, syntax: PatternSyntax): boolean {
  for (const answer of answers) if (FEATURES[answer[0]](syntax) !== answer[1]) return false;
  return true;
}

/** Matches bytes instead of characters where the locale or the shell has no multibyte characters. */
class LocalePattern implements Pattern {
  readonly groupCount: number;
  readonly setsMatch: boolean;
  readonly placement: Placement | undefined;
  private lastText = '';
  private lastChoice: Pattern | undefined = undefined;

  constructor(
    private readonly characters: Pattern,
    private readonly bytewise: () => Pattern | undefined,
  ) {
    this.groupCount = characters.groupCount;
    this.setsMatch = characters.setsMatch;
    this.placement = characters.placement;
  }

  /** A search asks about one text many times. */
  private bytesFor(text: string): Pattern | undefined {
    if (text !== this.lastText) this.lastChoice = NOT_ASCII.test(text) ? this.bytewise() : undefined;
    this.lastText = text;
    return this.lastChoice;
  }

  matches(text: string): boolean {
    return this.bytesFor(text)?.matches(splitIntoBytes(text)) ?? this.characters.matches(text);
  }

  matchesName(name: string): boolean {
    return this.bytesFor(name)?.matchesName(splitIntoBytes(name)) ?? this.characters.matchesName(name);
  }

  matchAt(text: string, start: number, longest: boolean): number {
    const bytes = this.bytesFor(text);
    if (!bytes) return this.characters.matchAt(text, start, longest);
    return characterOffset(text, bytes.matchAt(splitIntoBytes(text), encode(text.slice(0, start)).length, longest));
  }

  matchSuffix(text: string, longest: boolean): number {
    const bytes = this.bytesFor(text);
    return bytes
      ? characterOffset(text, bytes.matchSuffix(splitIntoBytes(text), longest))
      : this.characters.matchSuffix(text, longest);
  }

  captures(text: string, start?: number, end?: number): (Capture | undefined)[] | undefined {
    return this.characters.captures(text, start, end);
  }
}

/** A caller that wants to cut inside a character splits the text into bytes first. */
function characterOffset(text: string, byteOffset: number): number {
  const bytes = splitIntoBytes(text);
  return byteOffset < 0 || bytes === text
    ? byteOffset
    : Math.min(text.length, joinRawBytes(bytes.slice(0, byteOffset)).length);
}

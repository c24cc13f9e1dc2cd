/** One character. `source` is a JavaScript regular expression for it; `literal` is set if it was written as itself. */
export interface CharacterNode {
  kind: 'character';
  source: string;
  literal?: string;
  /** True if `literal` is the only character that matches. */
  isExact?: boolean;
  /** zsh's `(#a2)`: how many errors the match may have made by here. */
  errors?: number;
}

/** What globs and regular expressions are both parsed into. */
export type PatternNode =
  | CharacterNode
  | { kind: 'star' }
  | { kind: 'sequence' | 'choice' | 'all'; items: PatternNode[] }
  | { kind: 'repeat'; body: PatternNode; least: number; most: number; isLazy?: boolean }
  | { kind: 'capture'; body: PatternNode; index: number }
  | { kind: 'not'; body: PatternNode }
  /** Offers the matches of its body from the longest down, whatever order its alternatives are in. */
  | { kind: 'longest'; body: PatternNode }
  | { kind: 'backreference'; index: number }
  /** `(?=a)`, `(?!a)`, `(?<=a)` and `(?<!a)`. */
  | { kind: 'look'; body: PatternNode; isBehind: boolean; isWanted: boolean }
  /** Lets zsh's approximate matching pass over extra characters. */
  | { kind: 'slack'; errors: number }
  /** Anything else: the ends of its matches at a position, best first. */
  | { kind: 'custom'; ends(text: string, position: number): number[] };

/** What ksh's `~(...)` says about where a part of a value may match, and how much of it. */
export interface Placement {
  floatsLeft: boolean;
  floatsRight: boolean;
  isGreedy?: boolean;
}

export interface ParsedPattern {
  placement?: Placement;
  root: PatternNode;
  groupCount: number;
  /** zsh's `(#m)` is in effect at the end. */
  setsMatch?: boolean;
  /** zsh's `(a|ab)` and ksh's `*-(a)`: the pattern itself says which match is best. */
  prefersFirst?: boolean;
}

export const ANY_CHARACTER: CharacterNode = { kind: 'character', source: '[^]' };
export const NOTHING: CharacterNode = { kind: 'character', source: '[]' };
export const STAR: PatternNode = { kind: 'star' };

export function sequence(items: PatternNode[]): PatternNode {
  return items.length === 1 ? items[0] : { kind: 'sequence', items };
}

export function choice(items: PatternNode[]): PatternNode {
  return items.length === 1 ? items[0] : { kind: 'choice', items };
}

export function assertion(holds: (text: string, position: number) => boolean): PatternNode {
  return { kind: 'custom', ends: (text, position) => (holds(text, position) ? [position] : []) };
}

export const AT_START = assertion((_, position) => position === 0);
export const AT_END = assertion((text, position) => position === text.length);

export function characterAt(text: string, index: number): string {
  const code = text.codePointAt(index);
  return code === undefined ? '' : code > 0xffff ? text.slice(index, index + 2) : text[index];
}

/** False in the middle of a surrogate pair. */
export function isBoundary(text: string, index: number): boolean {
  return index <= 0 || (text.charCodeAt(index - 1) & 0xfc00) !== 0xd800;
}

export function sourceOf(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** The character and its other cases. */
export function casesOf(character: string): string[] {
  return [...new Set([character, character.toLowerCase(), character.toUpperCase()])].filter(
    (other) => other.length === character.length,
  );
}

export function literalNode(literal: string, ignoresCase = false): CharacterNode {
  const cases = ignoresCase ? casesOf(literal) : [literal];
  return { kind: 'character', source: `[${cases.map(sourceOf).join('')}]`, literal, isExact: cases.length === 1 };
}

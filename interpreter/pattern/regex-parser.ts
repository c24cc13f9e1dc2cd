import { DEFAULT_LIMITS, LimitError } from '../base/limits';
import { parseBracket, POSIX_CLASSES, WORD_CLASS } from './bracket';
import { kshOption } from './flags';
import {
  ANY_CHARACTER,
  assertion,
  AT_END,
  AT_START,
  characterAt,
  choice,
  literalNode,
  sequence,
  type PatternNode,
} from './nodes';

export interface RegexOptions {
  ignoreCase?: boolean;
  /** ksh's library also knows `\d`, lazy repetition and `(?:...)`. */
  perlEscapes?: boolean;
  /** ksh's `~(X)`: `a&b` matches what both do, and `a!` what `a` does not. */
  isAugmented?: boolean;
  /** ksh's `~(x)` and `~(m)`. */
  skipsSpace?: boolean;
  hasLines?: boolean;
}

/** The message is the C library's. */
export class RegexError extends Error {}

const MOST_REPETITIONS = 32767;
const INTERVAL = /\{(\d*)(,?)(\d*)\}/y;
const CLASS_ESCAPES: Readonly<Record<string, string>> = { w: WORD_CLASS, s: POSIX_CLASSES.get('space')!, d: '0-9' };
const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  f: '\f',
  v: '\v',
  a: '\x07',
  e: '\x1b',
  E: '\x1b',
};

/** `\w`, `\S`, `\d`, `\n` and their kin, from the letter. */
function letterEscape(letter: string): PatternNode | undefined {
  if (Object.hasOwn(CONTROL_ESCAPES, letter)) return literalNode(CONTROL_ESCAPES[letter]);
  if (!/^[wsd]$/i.test(letter)) return undefined;
  return { kind: 'character', source: `[${letter < 'a' ? '^' : ''}${CLASS_ESCAPES[letter.toLowerCase()]}]` };
}

/** As `letterEscape`, with the anchors that ksh's patterns share with its expressions. */
export function kshEscape(letter: string): PatternNode | undefined {
  if (letter === 'b' || letter === 'B') return ANCHOR_ESCAPES[letter]();
  return letter === 'A' ? AT_START : letter === 'z' || letter === 'Z' ? AT_END : letterEscape(letter);
}

/** ksh's `\x41` and `\101`, from after the backslash. */
export function numericEscape(source: string, index: number): { node: PatternNode; end: number } | undefined {
  const [written, hexadecimal, octal] =
    /^(?:x([\da-fA-F]{1,2})|([0-3][0-7]{2}))/.exec(source.slice(index, index + 3)) ?? [];
  if (!written) return undefined;
  const code = hexadecimal ? parseInt(hexadecimal, 16) : parseInt(octal, 8);
  return { node: literalNode(String.fromCharCode(code)), end: index + written.length };
}

/** As `letterEscape`, inside brackets. */
export function bracketEscape(letter: string): { character: string } | { members: string } {
  if (/^[wsd]$/i.test(letter)) return { members: `\\${letter}` };
  return { character: Object.hasOwn(CONTROL_ESCAPES, letter) ? CONTROL_ESCAPES[letter] : letter };
}

/** The counts in `{2}`, `{2,}`, `{,3}` and `{2,3}`. */
export function boundsOf(low: string, comma: string, high: string): [number, number] {
  return [Number(low), comma ? Number(high || Infinity) : Number(low)];
}

function wordEdge(holds: (before: boolean, after: boolean) => boolean): PatternNode {
  const word = new RegExp(`[${WORD_CLASS}]`, 'u');
  return assertion((text, position) => holds(word.test(text.charAt(position - 1)), word.test(text.charAt(position))));
}

const ANCHOR_ESCAPES: Readonly<Record<string, () => PatternNode>> = {
  b: () => wordEdge((before, after) => before !== after),
  B: () => wordEdge((before, after) => before === after),
  '<': () => wordEdge((before, after) => !before && after),
  '>': () => wordEdge((before, after) => before && !after),
  '`': () => AT_START,
  "'": () => AT_END,
};

/** Parses a POSIX extended regular expression, with the GNU escapes. */
export class RegexParser {
  /** With `*?` in it, the first match found is the one meant, not the longest. */
  hasLazyRepeat = false;
  private index = 0;
  private depth = 0;
  private conjunctions = 0;

  constructor(
    private readonly source: string,
    private options: RegexOptions,
    public groupCount = 0,
  ) {}

  private get ignoreCase(): boolean {
    return this.options.ignoreCase ?? false;
  }

  parse(): PatternNode {
    const branches = [this.parseBranch()];
    while (this.take('|')) branches.push(this.parseBranch());
    return choice(branches);
  }

  private take(text: string): boolean {
    const isThere = this.source.startsWith(text, this.index);
    if (isThere) this.index += text.length;
    return isThere;
  }

  private parseBranch(): PatternNode {
    const items: PatternNode[] = [];
    const { isAugmented } = this.options;
    for (let next; (next = this.source[this.index]) && next !== '|' && (next !== ')' || this.depth === 0);) {
      if (isAugmented && this.take('&')) {
        this.checkDepth(++this.conjunctions);
        return { kind: 'all', items: [sequence(items), this.parseBranch()] };
      }
      if (this.options.skipsSpace && /\s/.test(next) && this.take(next)) continue;
      const atom = this.parseAtom();
      const item = atom === AT_START || atom === AT_END ? atom : this.parseRepetitions(atom);
      items.push(isAugmented && this.take('!') ? { kind: 'not', body: item } : item);
    }
    return sequence(items);
  }

  private parseRepetitions(atom: PatternNode): PatternNode {
    for (let body = atom, count = 0; ; count++) {
      const bounds = this.take('*')
        ? [0, Infinity]
        : this.take('+')
          ? [1, Infinity]
          : this.take('?')
            ? [0, 1]
            : this.parseInterval();
      if (!bounds) return body;
      this.checkDepth(count);
      const isLazy = this.options.perlEscapes === true && this.take('?');
      this.hasLazyRepeat ||= isLazy;
      body = {
        kind: 'repeat',
        body,
        least: bounds[0],
        most: bounds[1],
        isLazy,
      };
    }
  }

  private checkDepth(extra: number): void {
    if (this.depth + extra > DEFAULT_LIMITS.nesting) throw new LimitError('nesting', DEFAULT_LIMITS.nesting);
  }

  private parseInterval(): number[] | undefined {
    if (this.source[this.index] !== '{') return undefined;
    INTERVAL.lastIndex = this.index;
    const interval = INTERVAL.exec(this.source);
    if (!interval && this.options.perlEscapes) return undefined;
    if (!interval)
      throw new RegexError(this.source.includes('}', this.index) ? 'Invalid content of \\{\\}' : 'Unmatched \\{');
    const [whole, low, comma, high] = interval;
    const bounds = boundsOf(low, comma, high);
    if (whole === '{}' || bounds[0] > bounds[1]) throw new RegexError('Invalid content of \\{\\}');
    if (Number(high || low) > MOST_REPETITIONS) throw new RegexError('Regular expression too big');
    this.index += whole.length;
    return bounds;
  }

  private parseAtom(): PatternNode {
    const character = characterAt(this.source, this.index);
    if (character === '[') return this.parseSet();
    this.index += character.length;
    if (character === '(') return this.parseGroup();
    if (character === '\\') return this.parseEscape();
    if ('*+?'.includes(character) || (character === '{' && !this.options.perlEscapes))
      throw new RegexError('Invalid preceding regular expression');
    if (character === '.') return ANY_CHARACTER;
    if (this.options.hasLines && (character === '^' || character === '$'))
      return assertion((text, position) => (text[character === '^' ? position - 1 : position] ?? '\n') === '\n');
    return character === '^' ? AT_START : character === '$' ? AT_END : literalNode(character, this.ignoreCase);
  }

  private parseGroup(): PatternNode {
    const outer = this.options;
    const [settings, letters = '', ending] =
      (outer.perlEscapes && /^\?(?:([-imsx]+)([:)])|#[^)]*\))/.exec(this.source.slice(this.index))) || [];
    this.index += settings?.length ?? 0;
    this.options = {
      ...outer,
      ignoreCase: kshOption(letters, 'i') ?? outer.ignoreCase,
      hasLines: kshOption(letters, 'm') ?? outer.hasLines,
      skipsSpace: kshOption(letters, 'x') ?? outer.skipsSpace,
    };
    if (settings && ending !== ':') return sequence([]);
    const kind = this.options.perlEscapes
      ? ['?:', '?>', '?=', '?!', '?<=', '?<!'].find((mark) => this.take(mark))
      : undefined;
    const index = (kind ?? settings) ? -1 : this.groupCount++;
    this.checkDepth(1);
    this.depth++;
    const body = this.parse();
    this.depth--;
    this.options = outer;
    if (!this.take(')')) throw new RegexError('Unmatched ( or \\(');
    if (index >= 0) return { kind: 'capture', body, index };
    return !kind || !/[=!]/.test(kind)
      ? body
      : { kind: 'look', body, isBehind: kind[1] === '<', isWanted: kind.endsWith('=') };
  }

  private parseEscape(): PatternNode {
    const character = characterAt(this.source, this.index);
    if (character === '') throw new RegexError('Trailing backslash');
    const coded = this.options.perlEscapes ? numericEscape(this.source, this.index) : undefined;
    this.index = coded?.end ?? this.index + character.length;
    if (coded) return coded.node;
    if (/[1-9]/.test(character)) {
      if (Number(character) > this.groupCount) throw new RegexError('Invalid back reference');
      return { kind: 'backreference', index: Number(character) - 1 };
    }
    if (Object.hasOwn(ANCHOR_ESCAPES, character)) return ANCHOR_ESCAPES[character]();
    const special = this.options.perlEscapes
      ? kshEscape(character)
      : /[ws]/i.test(character)
        ? letterEscape(character)
        : undefined;
    return special ?? literalNode(character, this.ignoreCase);
  }

  private parseSet(): PatternNode {
    const bracket = parseBracket(this.source, this.index, {
      negates: (character) => character === '^',
      ignoresCase: this.ignoreCase,
      hasCollatingSymbols: () => true,
      keepsEndOfReversedRange: () => this.options.perlEscapes === true,
      classNamed: (name) =>
        name === 'word' && this.options.perlEscapes
          ? WORD_CLASS
          : POSIX_CLASSES.get(this.ignoreCase && (name === 'upper' || name === 'lower') ? 'alpha' : name),
      escaped: (character) => (this.options.perlEscapes ? bracketEscape(character) : undefined),
      onInvalid: () => {
        throw new RegexError(
          this.source.includes('[:', this.index) ? 'Invalid character class name' : 'Invalid range end',
        );
      },
    });
    if (!bracket)
      throw new RegexError(
        this.index + 1 === this.source.length ? 'Invalid regular expression' : 'Unmatched [, [^, [:, [., or [=',
      );
    this.index = bracket.end;
    return bracket.node;
  }
}

/** In a basic expression, these operators are the ones with a backslash. */
export function basicToExtended(source: string): string {
  return source.replace(/\[\^?\]?[^\]]*\]|\\[^]|[(){}|+?]|^\*/g, (token) =>
    token.length === 1 ? `\\${token}` : /^\\[(){}|+?]/.test(token) ? token[1] : token,
  );
}

import { DEFAULT_LIMITS, LimitError } from '../base/limits';
import { ShellError } from '../dialect/errors';
import { BAD_PATTERN } from '../dialect/wording/pattern';
import { parseBracket } from './bracket';
import { initialFlags, kshLanguage, kshOption, withZshFlags, type Flags } from './flags';
import {
  ANY_CHARACTER,
  AT_END,
  AT_START,
  characterAt,
  choice,
  literalNode,
  NOTHING,
  sequence,
  STAR,
  type ParsedPattern,
  type PatternNode,
  type Placement,
} from './nodes';
import {
  basicToExtended,
  boundsOf,
  bracketEscape,
  kshEscape,
  numericEscape,
  RegexError,
  RegexParser,
} from './regex-parser';
import { balancedPairs, globClass, numberRange } from './special-forms';
import type { AskFeature } from './syntax';
import { closingParentheses, unescapePattern } from './text';

const REPETITIONS: Readonly<Record<string, [number, number]>> = {
  '@': [1, 1],
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};
const GROUP_PREFIX = /(?:[@?*+!]|\{(?=[\d,])(\d*)(,?)(\d*)\})(-?)\(/y;
const NUMBER_RANGE = /<(\d*)-(\d*)>/y;
const COUNT = /\(#c(?=[\d,])(\d*)(,?)(\d*)\)/y;
const ZSH_FLAGS = /\(#((?:[iIlbBmMuU]|a\d+)*(?:q[^)]*)?|[se])\)/y;
const KSH_OPTIONS = /~\(([-+A-Za-z]*)([:)])/y;
const MOST_ZSH_GROUPS = 9;

export function parseGlob(pattern: string, ask: AskFeature): ParsedPattern {
  return new GlobParser(pattern, ask).parse();
}

class GlobParser {
  private index = 0;
  /** Groups around the position, and all constructs around it. */
  private depth = 0;
  private nesting = 0;
  /** The position of the `)` of the group being read. */
  private limit: number;
  private groupCount = 0;
  private prefersFirst = false;
  private placement: Placement | undefined = undefined;
  /** A `[` or a group was never closed, or a class is unknown. */
  private isMalformed = false;
  private flags: Flags;
  private readonly closings: Map<number, number>;

  constructor(
    private readonly pattern: string,
    private readonly ask: AskFeature,
  ) {
    this.limit = pattern.length;
    this.closings = closingParentheses(pattern);
    this.flags = initialFlags(ask('ignoreCase'));
  }

  parse(): ParsedPattern {
    const root = this.withSlack(this.parseAlternatives());
    if (this.isMalformed && this.ask('malformedIsText')) return { root: this.asText(this.pattern), groupCount: 0 };
    const isMiscounted =
      /^[^*(]*\[[!^]\][^*(]*\][^*(]*$/.test(this.pattern) && this.ask('closingAfterNegation') === 'miscounted';
    if (isMiscounted) return { root: NOTHING, groupCount: 0 };
    const { groupCount, prefersFirst, placement } = this;
    return { root, groupCount, setsMatch: this.flags.setsMatch, prefersFirst, placement };
  }

  private asText(source: string): PatternNode {
    const ignoresCase = this.flags.ignoresCase === 'all';
    return sequence(Array.from(unescapePattern(source), (character) => literalNode(character, ignoresCase)));
  }

  private peek(distance = 0): string {
    return this.index + distance < this.limit ? this.pattern[this.index + distance] : '';
  }

  private matchHere(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    return expression.exec(this.pattern);
  }

  private malformed(): ShellError {
    return new ShellError('glob', BAD_PATTERN, [unescapePattern(this.pattern)]);
  }

  /** The operator here that ends a sequence, or ''. */
  private separator(): string {
    const character = this.peek();
    if (character === '|')
      return this.depth > 0 || this.ask('bareGroups') || this.ask('listsWithoutGroup') ? character : '';
    if (character === '&') return this.ask(this.depth > 0 ? 'kshForms' : 'listsWithoutGroup') ? character : '';
    return character === '~' && !'|~'.includes(this.peek(1)) && this.ask('zshOperators') ? character : '';
  }

  private parseAlternatives(): PatternNode {
    const { flags } = this;
    const alternatives = [this.parseIntersection()];
    while (this.index < this.limit) {
      this.index++;
      if (this.depth > 0) this.flags = flags;
      this.prefersFirst ||= !this.ask('matchesWhole') && this.ask('firstAlternativeWins');
      alternatives.push(this.parseIntersection());
    }
    return choice(alternatives);
  }

  /** ksh's `a&b` and zsh's `a~b`. */
  private parseIntersection(): PatternNode {
    const items = [this.parseSequence()];
    for (let separator; (separator = this.separator()) === '&' || separator === '~';) {
      this.index++;
      if (items.length === 1) items[0] = this.withSlack(items[0]);
      this.flags = { ...this.flags, errors: 0 };
      const body = this.withSlack(this.parseSequence());
      this.flags = { ...this.flags, errors: 0 };
      items.push(separator === '~' ? { kind: 'not', body } : body);
    }
    return items.length === 1 ? items[0] : { kind: 'all', items };
  }

  private withSlack(node: PatternNode): PatternNode {
    const { errors } = this.flags;
    return errors > 0 ? sequence([node, { kind: 'slack', errors }]) : node;
  }

  private parseSequence(): PatternNode {
    const items: PatternNode[] = [];
    while (this.index < this.limit && this.separator() === '') {
      if (this.peek() === '^' && this.ask('zshOperators')) {
        this.index++;
        items.push({ kind: 'not', body: this.nested(this.limit, () => this.parseSequence(), this.depth) });
      } else {
        const item = this.parseItem();
        if (item && !(item === STAR && items.at(-1) === STAR)) items.push(this.parseRepetition(item));
      }
    }
    return sequence(items);
  }

  private nested(limit: number, parse: () => PatternNode, depth = this.depth + 1): PatternNode {
    if (++this.nesting > DEFAULT_LIMITS.nesting) throw new LimitError('nesting', DEFAULT_LIMITS.nesting);
    const outer = { limit: this.limit, depth: this.depth, flags: this.flags };
    this.limit = limit;
    this.depth = depth;
    const node = parse();
    ({ limit: this.limit, depth: this.depth, flags: this.flags } = outer);
    this.nesting--;
    return node;
  }

  /** zsh's `x#`, `x##` and `x(#c2,3)`. */
  private parseRepetition(body: PatternNode): PatternNode {
    const count = this.peek() === '(' ? this.matchHere(COUNT) : null;
    if ((this.peek() !== '#' && !count) || !this.ask('zshOperators')) return body;
    const isPlus = !count && this.peek(1) === '#';
    this.index += count ? count[0].length : isPlus ? 2 : 1;
    if (body === STAR && !count) throw this.malformed();
    const [least, most] = count ? boundsOf(count[1], count[2], count[3]) : [Number(isPlus), Infinity];
    return { kind: 'repeat', body, least, most };
  }

  /** Undefined for flags, which match nothing themselves. */
  private parseItem(): PatternNode | undefined {
    const character = characterAt(this.pattern, this.index);
    const group = '@?*+!{'.includes(character) ? this.parsePrefixedGroup() : undefined;
    if (group) return group;
    switch (character) {
      case '*':
        this.index++;
        return STAR;
      case '?':
        this.index++;
        return { ...ANY_CHARACTER, errors: this.flags.errors };
      case '[':
        return this.parseSet() ?? this.parseLiteral();
      case '\\':
        return this.parseEscape();
      case '(':
        return this.parseParenthesis();
      case '<': {
        const range = this.matchHere(NUMBER_RANGE);
        if (!range || !this.ask('numberRanges')) break;
        this.index += range[0].length;
        return numberRange(range[1], range[2]);
      }
      case '#':
        if (this.ask('zshOperators')) throw this.malformed();
        break;
      case ')':
        if (this.depth === 0 && this.ask('bareGroups')) throw this.malformed();
        break;
      case '~':
      case '%': {
        const closing = this.closings.get(this.index + 1);
        if (closing !== undefined && this.ask('kshForms'))
          return character === '~' ? this.parseKshOptions(closing) : this.parsePairs(closing);
      }
    }
    return this.parseLiteral();
  }

  private parseLiteral(): PatternNode {
    const character = characterAt(this.pattern, this.index);
    this.index += character.length;
    const { ignoresCase, errors } = this.flags;
    const node = literalNode(
      character,
      ignoresCase === 'all' || (ignoresCase === 'lower' && character === character.toLowerCase()),
    );
    return errors > 0 ? { ...node, errors } : node;
  }

  private parseEscape(): PatternNode {
    const next = this.peek(1);
    if (next !== '') this.index++;
    if (!/[A-Za-z\d]/.test(next)) return this.parseLiteral();
    const coded = numericEscape(this.pattern, this.index);
    const isReference = next !== '0' && Number(next) <= this.groupCount;
    const special: PatternNode | undefined =
      coded?.node ?? (isReference ? { kind: 'backreference', index: Number(next) - 1 } : kshEscape(next));
    if (!special || !this.ask('kshForms')) return this.parseLiteral();
    this.index = coded?.end ?? this.index + 1;
    return special;
  }

  private parseSet(): PatternNode | undefined {
    const { ask } = this;
    const bracket = parseBracket(this.pattern, this.index, {
      negates: (character) => character === '!' || ask('caretNegates'),
      ignoresCase: this.flags.ignoresCase === 'all' && (ask('ignoreCaseInSets') || ask('kshForms')),
      hasCollatingSymbols: () => ask('collatingSymbols'),
      classNamed: (name) => {
        const members = globClass(name, ask);
        this.isMalformed ||= members === undefined;
        return members;
      },
      escaped: (character) =>
        /[A-Za-z]/.test(character) && ask('kshForms') ? bracketEscape(character) : { character },
      keepsEndOfReversedRange: () => ask('reversedRanges'),
      allowsEmpty: () => ask('rejectsMalformed'),
      dropsClosingAfterNegation: () => ask('closingAfterNegation') === 'ignored',
    });
    if (!bracket || bracket.end > this.limit) {
      if (ask('rejectsMalformed')) throw this.malformed();
      this.isMalformed = true;
      return undefined;
    }
    this.index = bracket.end;
    return { ...bracket.node, errors: this.flags.errors };
  }

  /** `@(a|b)` and its kin, with ksh's `{2,3}(a)` and `*-(a)`. */
  private parsePrefixedGroup(): PatternNode | undefined {
    const match = this.matchHere(GROUP_PREFIX);
    if (!match) return undefined;
    const [prefix, low, comma, high, minimal] = match;
    if (
      !this.closings.has(this.index + prefix.length - 1) ||
      !this.ask(prefix.length === 2 ? 'extendedGroups' : 'kshForms')
    )
      return undefined;
    this.index += prefix.length - 1;
    if (this.peek(1) === '#' && this.ask('zshOperators')) return this.parseParenthesis() ?? sequence([]);
    const isLazy = minimal !== '';
    this.prefersFirst ||= isLazy;
    if (prefix[0] === '!') return this.parseGroup((body) => ({ kind: 'not', body }));
    const [least, most] = REPETITIONS[prefix[0]] ?? boundsOf(low, comma, high);
    return this.parseGroup((body) => ({ kind: 'repeat', body, least, most, isLazy }));
  }

  /** From `(` to after `)`. */
  private parseGroup(wrap = (body: PatternNode): PatternNode => body): PatternNode {
    const closing = this.closings.get(this.index++)!;
    const captures = this.flags.captures ? this.groupCount < MOST_ZSH_GROUPS : this.ask('kshForms');
    const index = captures ? this.groupCount++ : -1;
    const isKshGroup = captures && !this.flags.captures;
    const inside = this.nested(closing, () => this.parseAlternatives());
    // A back-reference cannot see out of the separate program that this takes.
    const takesLongest = isKshGroup && inside.kind === 'choice' && !/\\\d|-\(/.test(this.pattern);
    const body = wrap(takesLongest ? { kind: 'longest', body: inside } : inside);
    this.index = closing + 1;
    return captures ? { kind: 'capture', body, index } : { kind: 'sequence', items: [body] };
  }

  private parseParenthesis(): PatternNode | undefined {
    if (this.peek(1) === '#' && this.ask('zshOperators')) return this.parseZshFlags();
    const closing = this.closings.get(this.index);
    if (this.ask('bareGroups')) {
      if (closing === undefined) throw this.malformed();
      return this.parseGroup();
    }
    const isActive = this.depth > 0 || this.ask('listsWithoutGroup');
    this.isMalformed ||= isActive && closing === undefined;
    if (closing === undefined || !isActive) return this.parseLiteral();
    if (this.ask('kshForms')) return this.parseGroup();
    // In bash, plain parentheses inside a group are text, and so is a `|` between them.
    return this.nested(closing + 1, () => this.parseSequence(), 0);
  }

  private parseZshFlags(): PatternNode | undefined {
    const match = this.matchHere(ZSH_FLAGS);
    if (!match?.[1]) throw this.malformed();
    const [whole, letters] = match;
    this.index = letters.includes('q') ? (this.closings.get(this.index) ?? this.limit) + 1 : this.index + whole.length;
    if (letters === 's' || letters === 'e') return letters === 's' ? AT_START : AT_END;
    this.flags = withZshFlags(this.flags, letters);
    return undefined;
  }

  private parsePairs(closing: number): PatternNode {
    const specification = this.pattern.slice(this.index + 2, closing);
    this.index = closing + 1;
    const body = balancedPairs(unescapePattern(specification));
    return { kind: 'capture', body, index: this.groupCount++ };
  }

  /** `~(options)` for the rest of the group, or `~(options:pattern)`. */
  private parseKshOptions(closing: number): PatternNode {
    const match = this.matchHere(KSH_OPTIONS);
    if (!match) return this.parseLiteral();
    const [whole, letters, ending] = match;
    this.index += whole.length;
    const language = kshLanguage(letters);
    // A regular expression may match anywhere, unless `l` and `r` anchor it.
    const isAnchored = language === 'K' || this.depth > 0 || ending === ':';
    const margin = (side: string): PatternNode[] =>
      (kshOption(letters, side) ?? isAnchored) || !this.ask('matchesWhole') ? [] : [STAR];
    if (this.index === whole.length) {
      const [floatsLeft, floatsRight] = ['l', 'r'].map((side) => !(kshOption(letters, side) ?? isAnchored));
      this.placement = { floatsLeft, floatsRight, isGreedy: kshOption(letters, 'g') };
    }
    const parse = (): PatternNode => {
      const ignoresCase = kshOption(letters, 'i');
      if (ignoresCase !== undefined) this.flags = initialFlags(ignoresCase);
      this.prefersFirst ||= kshOption(letters, 'g') === false;
      return sequence([
        ...margin('l'),
        language === 'K' ? this.parseAlternatives() : this.parseOtherLanguage(language, letters),
        ...margin('r'),
      ]);
    };
    if (ending === ')') return this.nested(this.limit, parse, this.depth);
    const node = this.nested(closing, parse);
    this.index = closing + 1;
    return node;
  }

  private parseOtherLanguage(language: string, letters: string): PatternNode {
    const source = this.pattern.slice(this.index, this.limit);
    const ignoreCase = this.flags.ignoresCase === 'all';
    this.index = this.limit;
    if (language === 'F' || language === 'L') return this.asText(source);
    const parser = new RegexParser(
      'BGV'.includes(language) ? basicToExtended(source) : source,
      {
        ignoreCase,
        perlEscapes: true,
        isAugmented: 'AX'.includes(language),
        skipsSpace: kshOption(letters, 'x'),
        hasLines: kshOption(letters, 'm'),
      },
      this.groupCount,
    );
    try {
      const node = parser.parse();
      this.groupCount = parser.groupCount;
      this.prefersFirst ||= parser.hasLazyRepeat;
      return node;
    } catch (error) {
      if (error instanceof RegexError) return NOTHING;
      throw error;
    }
  }
}

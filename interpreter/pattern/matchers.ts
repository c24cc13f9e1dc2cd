import { isBoundary, type CharacterNode, type ParsedPattern, type PatternNode } from './nodes';
import { Program, type Result } from './program';
import { Run } from './run';

export interface Capture {
  start: number;
  end: number;
}

export interface Matcher {
  matches(text: string): boolean;
  /** As `matches`, but a leading dot must be written in the pattern. */
  matchesName(name: string): boolean;
  /** The end of the longest or shortest match that starts at `start`, or -1. */
  matchAt(text: string, start: number, longest: boolean): number;
  /** The start of the longest or shortest match that ends with the text, or -1. */
  matchSuffix(text: string, longest: boolean): number;
  /** The groups, when the pattern matches exactly that part of the text. A group that took no part is undefined. */
  captures(text: string, start?: number, end?: number): (Capture | undefined)[] | undefined;
}

/** JavaScript refuses a much longer expression. */
const LONGEST_SEGMENT = 2000;

export function matcherFor(parsed: ParsedPattern): Matcher {
  const items = parsed.root.kind === 'sequence' ? parsed.root.items : [parsed.root];
  const fits = items.length <= LONGEST_SEGMENT;
  const isSimple = items.every(
    (item) => item.kind === 'star' || (item.kind === 'character' && !item.errors && (fits || item.isExact)),
  );
  return isSimple ? new StarMatcher(items) : new GeneralMatcher(parsed);
}

export function capturesOf({ slots }: Result, groupCount: number): (Capture | undefined)[] {
  return Array.from({ length: groupCount }, (_, index) => {
    const [start, end] = slots.slice(2 * index, 2 * index + 2);
    return start === undefined || end === undefined ? undefined : { start, end };
  });
}

class GeneralMatcher implements Matcher {
  private readonly program: Program;

  constructor(private readonly parsed: ParsedPattern) {
    this.program = new Program(parsed.root);
  }

  matches(text: string): boolean {
    return new Run(text).explorer(this.program)(0, ({ end }) => end === text.length);
  }

  matchesName(name: string): boolean {
    return new Run(name, name.startsWith('.')).explorer(this.program)(0, ({ end }) => end === name.length);
  }

  matchAt(text: string, start: number, longest: boolean): number {
    let best = -1;
    new Run(text).explorer(this.program)(start, ({ end }) => {
      if (best < 0 || end > best === longest) best = end;
      return longest ? best === text.length || this.parsed.prefersFirst : best === start;
    });
    return best;
  }

  matchSuffix(text: string, longest: boolean): number {
    const explore = new Run(text).explorer(this.program);
    for (let step = 0; step <= text.length; step++) {
      const start = longest ? step : text.length - step;
      if (isBoundary(text, start) && explore(start, ({ end }) => end === text.length)) return start;
    }
    return -1;
  }

  captures(text: string, start = 0, end = text.length): (Capture | undefined)[] | undefined {
    let found: Result | undefined;
    new Run(text).explorer(this.program)(start, (result) => result.end === end && Boolean((found = result)));
    return found && capturesOf(found, this.parsed.groupCount);
  }
}

/** The characters between two stars. */
class Segment {
  private readonly literal: string = '';
  private readonly sticky: RegExp | undefined;
  private readonly searching: RegExp | undefined;
  private readonly length: number;

  constructor(nodes: CharacterNode[]) {
    this.length = nodes.length;
    if (nodes.every(({ isExact }) => isExact)) this.literal = nodes.map(({ literal }) => literal).join('');
    else {
      this.sticky = new RegExp(nodes.map(({ source }) => source).join(''), 'uy');
      this.searching = new RegExp(this.sticky.source, 'ug');
    }
  }

  /** The end of a match at `start`, or -1. */
  endFrom(text: string, start: number): number {
    if (!this.sticky)
      return this.length === 0 || text.startsWith(this.literal, start) ? start + this.literal.length : -1;
    this.sticky.lastIndex = start;
    return this.sticky.test(text) ? this.sticky.lastIndex : -1;
  }

  /** The start of a match that ends at `end`, or -1. */
  startBefore(text: string, end: number): number {
    let start = end - this.literal.length;
    if (this.sticky) for (let count = 0; count < this.length; count++) start -= isBoundary(text, start - 1) ? 1 : 2;
    return start >= 0 && this.endFrom(text, start) === end ? start : -1;
  }

  /** The start of the first match from `from` on, or -1. */
  first(text: string, from: number): number {
    if (!this.searching) return text.indexOf(this.literal, from);
    this.searching.lastIndex = from;
    return this.searching.exec(text)?.index ?? -1;
  }

  /** The start of the last match that ends by `limit`, or -1. */
  last(text: string, limit: number): number {
    if (!this.sticky)
      return limit < this.literal.length ? -1 : text.lastIndexOf(this.literal, limit - this.literal.length);
    for (let end = limit; end >= this.length; end--) {
      const start = isBoundary(text, end) ? this.startBefore(text, end) : -1;
      if (start >= 0) return start;
    }
    return -1;
  }
}

/** Patterns of only characters and stars, which need no backtracking: the earliest place for a segment is the best. */
class StarMatcher implements Matcher {
  private readonly head: Segment;
  private readonly middle: Segment[];
  /** Undefined when there is no star. */
  private readonly tail: Segment | undefined;
  private readonly startsWithDot: boolean;

  constructor(items: PatternNode[]) {
    const runs: CharacterNode[][] = [[]];
    for (const item of items) {
      if (item.kind === 'character') runs[runs.length - 1].push(item);
      else runs.push([]);
    }
    this.startsWithDot = runs[0][0]?.literal === '.';
    [this.head, ...this.middle] = runs.map((nodes) => new Segment(nodes));
    this.tail = this.middle.pop();
  }

  /** Where the text for the last star starts, or -1. */
  private afterMiddle(text: string, start: number): number {
    let position = this.head.endFrom(text, start);
    for (let index = 0; index < this.middle.length && position >= 0; index++) {
      const found = this.middle[index].first(text, position);
      position = found < 0 ? -1 : this.middle[index].endFrom(text, found);
    }
    return position;
  }

  matches(text: string): boolean {
    const position = this.afterMiddle(text, 0);
    return this.tail ? position >= 0 && this.tail.startBefore(text, text.length) >= position : position === text.length;
  }

  matchesName(name: string): boolean {
    return (this.startsWithDot || !name.startsWith('.')) && this.matches(name);
  }

  matchAt(text: string, start: number, longest: boolean): number {
    const position = this.afterMiddle(text, start);
    if (!this.tail || position < 0) return position;
    const found = longest ? this.tail.last(text, text.length) : this.tail.first(text, position);
    return found < position ? -1 : this.tail.endFrom(text, found);
  }

  matchSuffix(text: string, longest: boolean): number {
    if (!this.tail) return this.head.startBefore(text, text.length);
    let limit = this.tail.startBefore(text, text.length);
    for (let index = this.middle.length - 1; index >= 0 && limit >= 0; index--)
      limit = this.middle[index].last(text, limit);
    if (limit < 0) return -1;
    if (!longest) return this.head.last(text, limit);
    const start = this.head.first(text, 0);
    return start >= 0 && this.head.endFrom(text, start) <= limit ? start : -1;
  }

  captures(text: string, start = 0, end = text.length): [] | undefined {
    return this.matches(text.slice(start, end)) ? [] : undefined;
  }
}

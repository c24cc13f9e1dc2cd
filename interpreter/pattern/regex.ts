import { capturesOf } from './matchers';
import { isBoundary } from './nodes';
import { Program, type Result } from './program';
import { RegexError, RegexParser, type RegexOptions } from './regex-parser';
import { Run } from './run';

/** The whole match and then each group, shaped as JavaScript's own matches are with the `d` flag. */
export type RegexMatch = (string | undefined)[] & {
  0: string;
  index: number;
  indices: ([number, number] | undefined)[];
};

/** Unlike JavaScript's expressions, it finds the longest of the leftmost matches, and never takes exponential time. */
export class Regex {
  private readonly program: Program;
  private readonly takesFirst: boolean;
  readonly groupCount: number;

  constructor(source: string, options: RegexOptions) {
    const parser = new RegexParser(source, options);
    this.program = new Program(parser.parse());
    this.groupCount = parser.groupCount;
    this.takesFirst = parser.hasLazyRepeat;
  }

  exec(text: string): RegexMatch | null {
    const explore = new Run(text).explorer(this.program);
    for (let index = 0; index <= text.length; index++) {
      let best: Result | undefined;
      if (!isBoundary(text, index)) continue;
      explore(index, (result) => {
        if (!best || result.end > best.end) best = result;
        return this.takesFirst || best.end === text.length;
      });
      if (!best) continue;
      const groups = [{ start: index, end: best.end }, ...capturesOf(best, this.groupCount)];
      const indices = groups.map((group): [number, number] | undefined => group && [group.start, group.end]);
      const texts = indices.map((range) => range && text.slice(...range));
      return Object.assign(texts, { 0: texts[0]!, index, indices });
    }
    return null;
  }
}

const MOST_REMEMBERED = 200;
const compiled = new Map<string, Regex | string>();

/** The expression, or the C library's words for what is wrong with it. */
export function compileRegexOrExplain(source: string, options: RegexOptions = {}): Regex | string {
  const key = `${options.ignoreCase ? 'i' : '-'}${options.perlEscapes ? 'p' : '-'}${source}`;
  let regex = compiled.get(key);
  if (regex !== undefined) return regex;
  try {
    regex = new Regex(source, options);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    regex = error.message;
  }
  if (compiled.size >= MOST_REMEMBERED) compiled.clear();
  compiled.set(key, regex);
  return regex;
}

/** Undefined if the expression is malformed. */
export function compileRegex(source: string, options: RegexOptions = {}): Regex | undefined {
  const regex = compileRegexOrExplain(source, options);
  return typeof regex === 'string' ? undefined : regex;
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\.[^$*+?(){|]/g, '\\$&');
}

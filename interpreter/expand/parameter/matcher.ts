import { joinRawBytes } from '../../base/bytes';
import { compilePattern, patternSyntax, type Pattern } from '../../pattern';
import type { Shell } from '../../state/shell';
import { MOST_FIELDS, type MatchTrace } from '../../trace/words';
import { readsKshMatch, setKshMatches, setMatchVariables, setsVariables, type Groups } from '../captures';
import { inUnits, unitsAt } from '../characters';
import { flagNumber } from '../flags/arguments';
import { patternOf } from '../globbing';
import type { Field } from '../piece';
import type { Evaluation } from './evaluation';

export interface Match {
  start: number;
  end: number;
  /** Where the text that the pattern saw began, if not at the start. */
  from?: number;
}

/** Finds an operator's pattern in each string of a value, and keeps what it found for the trace. */
export class Matcher {
  readonly pattern: Pattern;
  readonly source: string;
  readonly found: MatchTrace[] = [];
  /** For ksh's `.sh.match`: the groups of each match. */
  private readonly groups: Groups[] | undefined;
  /** zsh's `(I:n:)`. */
  private readonly nth: number;

  constructor(
    private readonly value: Evaluation,
    field: Field,
  ) {
    const { shell } = value;
    const options = value.flag('*') && shell.options.with('extendedglob', true);
    const { operator } = value.part;
    const isSuffix = operator?.kind === 'remove' && operator.side === 'suffix';
    this.source = patternOf(withLoneOperatorsQuoted(shell, field), shell);
    this.pattern = compilePattern(
      inUnits(shell, this.source),
      patternSyntax(
        options ? { options, rules: options.rules } : shell,
        operator?.kind === 'replace' ? 'replacement' : isSuffix ? 'suffix' : 'parameter',
      ),
    );
    this.groups = readsKshMatch(value.part.span.source) && shell.rules.regexGroups === '.sh.match' ? [] : undefined;
    const index = value.flag('I');
    this.nth = index ? Math.max(1, flagNumber(value, index)) : 1;
  }

  /** Changes each string, which `change` sees in the units that the shell counts. */
  edit(change: (text: string, index: number) => string): void {
    this.value.map((text, index) => {
      const units = inUnits(this.value.shell, text);
      return units === text ? change(text, index) : joinRawBytes(change(units, index));
    });
    const { operator } = this.value.part;
    const keepsAll = operator?.kind === 'replace' && operator.mode === 'all' && operator.replacement !== undefined;
    if (this.groups) setKshMatches(this.value.shell, keepsAll ? this.groups : this.groups.slice(-1));
  }

  /** ksh shows a replacement the first match only. */
  showFirstMatch(): void {
    if (this.groups) setKshMatches(this.value.shell, this.groups.length === 1 ? this.groups : []);
  }

  get setsVariables(): boolean {
    return setsVariables(this.pattern, this.source);
  }

  /** The text of a group, or with 0 of the whole match. */
  group(text: string, match: Match, number: number): string | undefined {
    const { start, end, from = 0 } = match;
    if (number === 0) return text.slice(start, end);
    const group = this.pattern.captures(text.slice(from), start - from, end - from)?.[number - 1];
    return group ? text.slice(from + group.start, from + group.end) : undefined;
  }

  /** Makes a match in the string at `index` known to the script and to the trace. */
  note(text: string, index: number, match: Match): void {
    const { start, end } = match;
    const { shell } = this.value;
    if (this.setsVariables) setMatchVariables(shell, this.pattern, text, start, end);
    this.groups?.push(
      Array.from({ length: this.pattern.groupCount + 1 }, (_, number) => this.group(text, match, number)),
    );
    const isShown = start < end || this.value.part.operator?.kind === 'replace';
    if (this.value.trace && isShown && index < MOST_FIELDS && this.found.length < MOST_FIELDS)
      this.found.push({ index, start, end });
  }

  prefix(text: string, longest: boolean): Match | undefined {
    if (this.pattern.placement?.floatsLeft) return this.within(text, longest);
    const end = this.endFrom(text, 0, longest);
    return end < 0 ? undefined : { start: 0, end };
  }

  suffix(text: string, longest: boolean): Match | undefined {
    // Of the matches that may lie anywhere, `%` takes the last and `%%` the first.
    if (this.pattern.placement?.floatsRight) return this.within(text, true, !longest);
    const start = this.pattern.matchSuffix(text, longest);
    return start < 0 ? undefined : { start, end: text.length };
  }

  whole(text: string): Match | undefined {
    return this.pattern.matches(text) ? { start: 0, end: text.length } : undefined;
  }

  /** The match that starts nearest the start of the text, or with `backward` nearest its end. */
  within(text: string, longest: boolean, backward = false): Match | undefined {
    let left = this.nth;
    for (let step = 0; step <= text.length; step++) {
      const start = backward ? text.length - step : step;
      const end = unitsAt(text, start - 1) === 2 ? -1 : this.endFrom(text, start, longest);
      if (end >= 0 && --left === 0) return { start, end };
    }
    return undefined;
  }

  all(text: string, longest: boolean): Match[] {
    const mayMatchNothing = this.source.includes('(') && this.pattern.matches('');
    if ((mayMatchNothing || this.pattern.placement) && this.value.shell.rules.replacesEmptyMatchAtEnd)
      return this.allLikeSed(text);
    const matches: Match[] = [];
    let start = 0;
    do {
      const end = this.endFrom(text, start, longest);
      if (end >= 0) matches.push({ start, end });
      start = end > start ? end : start + unitsAt(text, start);
    } while (
      start < text.length ||
      (start === text.length && matches.at(-1)?.end !== start && this.source.includes('(#e)'))
    );
    return matches.slice(this.nth - 1);
  }

  /** Searches what is left after each match, and passes over an empty match that touches the one before. */
  private allLikeSed(text: string): Match[] {
    const matches: Match[] = [];
    for (let from = 0, found; from <= text.length && (found = this.within(text.slice(from), true));) {
      const [start, end] = [from + found.start, from + found.end];
      if (start < end || matches.at(-1)?.end !== start) matches.push({ start, end, from });
      from = end > start ? end : end + unitsAt(text, end);
    }
    return matches;
  }

  private endFrom(text: string, start: number, longest: boolean): number {
    return this.pattern.matchAt(text, start, this.pattern.placement?.isGreedy ?? longest);
  }
}

/** Where bare parentheses group, a `)` or `|` that is written outside any group is an ordinary character. */
function withLoneOperatorsQuoted(shell: Shell, field: Field): Field {
  let depth = 0;
  return field.map((piece) => {
    if (!piece.globs || !/[(|)]/.test(piece.text)) return piece;
    const text = piece.text.replace(/\\.|[(|)]/gs, (mark) => {
      const isLone = depth === 0 && (mark === ')' || mark === '|');
      if (mark === '(' || (mark === ')' && !isLone)) depth += mark === '(' ? 1 : -1;
      return isLone && piece.isBare && shell.rules.barePatternGroups ? `\\${mark}` : mark;
    });
    return piece.with(text);
  });
}

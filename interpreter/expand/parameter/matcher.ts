import { joinRawBytes } from '../../base/bytes';
import { compilePattern, patternSyntax, type Pattern } from '../../pattern';
import { MOST_FIELDS, type MatchTrace } from '../../trace/words';
import { readsKshMatch, setKshMatches, setMatchVariables, setsVariables } from '../captures';
import { inUnits, unitsAt } from '../characters';
import { flagNumber } from '../flags/arguments';
import { patternOf } from '../globbing';
import type { Field } from '../piece';
import type { Evaluation } from './evaluation';

export interface Match {
  start: number;
  end: number;
}

/** Finds an operator's pattern in each string of a value, and keeps what it found for the trace. */
export class Matcher {
  readonly pattern: Pattern;
  readonly source: string;
  readonly found: MatchTrace[] = [];
  /** For ksh's `.sh.match`: the groups of each match. */
  private readonly groups: string[][] | undefined;
  /** zsh's `(I:n:)`. */
  private readonly nth: number;

  constructor(
    private readonly value: Evaluation,
    field: Field,
  ) {
    const { shell } = value;
    const options = value.flag('*') && shell.options.with('extendedglob', true);
    this.source = patternOf(field, shell);
    this.pattern = compilePattern(
      inUnits(shell, this.source),
      patternSyntax(
        options ? { options, rules: options.rules } : shell,
        value.part.operator?.kind === 'replace' ? 'replacement' : 'parameter',
      ),
    );
    this.groups = readsKshMatch(value.part.span.source) && shell.rules.compoundVariables ? [] : undefined;
    const index = value.flag('I');
    this.nth = index ? Math.max(1, flagNumber(value, index)) : 1;
  }

  /** Changes each string, which `change` sees in the units that the shell counts. */
  edit(change: (text: string, index: number) => string): void {
    this.value.map((text, index) => {
      const units = inUnits(this.value.shell, text);
      return units === text ? change(text, index) : joinRawBytes(change(units, index));
    });
    if (this.groups) setKshMatches(this.value.shell, this.groups);
  }

  get setsVariables(): boolean {
    return setsVariables(this.pattern, this.source);
  }

  /** The text of a group, or with 0 of the whole match. */
  group(text: string, match: Match, number: number): string {
    const group = number === 0 ? match : this.pattern.captures(text, match.start, match.end)?.[number - 1];
    return group ? text.slice(group.start, group.end) : '';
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
    const end = this.pattern.matchAt(text, 0, longest);
    return end < 0 ? undefined : { start: 0, end };
  }

  suffix(text: string, longest: boolean): Match | undefined {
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
      const end = unitsAt(text, start - 1) === 2 ? -1 : this.pattern.matchAt(text, start, longest);
      if (end >= 0 && --left === 0) return { start, end };
    }
    return undefined;
  }

  all(text: string, longest: boolean): Match[] {
    const matches: Match[] = [];
    let start = 0;
    do {
      const end = this.pattern.matchAt(text, start, longest);
      if (end >= 0) matches.push({ start, end });
      start = end > start ? end : start + unitsAt(text, start);
    } while (
      start < text.length ||
      (start === text.length && matches.at(-1)?.end !== start && this.source.includes('(#e)'))
    );
    return matches.slice(this.nth - 1);
  }
}

import type { Source } from '../base/span';
import type { Pattern } from '../pattern';
import type { Shell } from '../state/shell';
import { Attribute } from '../state/variables';
import { lengthOf } from './characters';

/** Whether zsh's `(#m)` or `(#b)` is in the pattern. */
export function setsVariables(pattern: Pattern, source: string): boolean {
  return pattern.setsMatch || (pattern.groupCount > 0 && source.includes('(#'));
}

/** After a match from `start` to `end`: zsh's MATCH for `(#m)`, and its `match` for `(#b)`, with their positions. */
export function setMatchVariables(shell: Shell, pattern: Pattern, text: string, start = 0, end = text.length): void {
  const { variables, rules } = shell;
  const position = (offset: number): number => lengthOf(shell, text.slice(0, offset)) + rules.firstArrayIndex;
  if (pattern.setsMatch) {
    variables.set('MATCH', text.slice(start, end));
    for (const [name, number] of [
      ['MBEGIN', position(start)],
      ['MEND', position(end) - 1],
    ] as const) {
      if (!variables.lookup(name)) variables.declare(name, { add: Attribute.integer });
      variables.set(name, String(number));
    }
  }
  const groups = pattern.groupCount > 0 ? pattern.captures(text, start, end) : undefined;
  if (!groups) return;
  variables.setArray(
    'match',
    groups.map((group) => (group ? text.slice(group.start, group.end) : '')),
  );
  variables.setArray(
    'mbegin',
    groups.map((group) => String(group ? position(group.start) : -1)),
  );
  variables.setArray(
    'mend',
    groups.map((group) => String(group ? position(group.end) - 1 : -1)),
  );
}

const kshMatchReaders = new WeakMap<Source, boolean>();

/** Every pattern operator sets ksh's `.sh.match`. A script that never names it is spared the work. */
export function readsKshMatch(source: Source): boolean {
  let reads = kshMatchReaders.get(source);
  reads ??= source.text.includes('.sh.match') || (source.origin !== undefined && readsKshMatch(source.origin.source));
  kshMatchReaders.set(source, reads);
  return reads;
}

/** `matches` has the groups of each match. With several, `.sh.match[group][n]` is that group of the nth. */
export function setKshMatches({ variables }: Shell, matches: string[][]): void {
  const [first = []] = matches;
  variables.unset('.sh.match');
  if (matches.length < 2) return variables.setArray('.sh.match', matches.at(-1) ?? []);
  variables.setArray('.sh.match', first);
  for (const group of first.keys())
    variables.setArray(
      `.sh.match[${group}]`,
      matches.map((groups) => groups[group]),
    );
}

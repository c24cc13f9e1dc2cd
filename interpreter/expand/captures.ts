import type { Pattern } from '../pattern';
import type { Shell } from '../state/shell';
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
    variables.set('MBEGIN', String(position(start)));
    variables.set('MEND', String(position(end) - 1));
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

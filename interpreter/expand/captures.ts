import type { Source } from '../base/span';
import { compilePattern, hasPattern, patternSyntax, type Pattern } from '../pattern';
import type { Shell } from '../state/shell';
import { Attribute, IndexedArray } from '../state/variables';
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

/** The whole match and then each group. A group that took no part is undefined. */
export type Groups = (string | undefined)[];

function withGaps(texts: Groups): IndexedArray {
  const array = new IndexedArray([]);
  texts.forEach((text, index) => text === undefined || array.set(index, text));
  return array;
}

/** With several matches, `.sh.match[group][n]` is that group of the nth. */
export function setKshMatches({ variables }: Shell, matches: Groups[]): void {
  const [first = []] = matches;
  variables.unset('.sh.match');
  variables.setValue('.sh.match', withGaps(matches.length < 2 ? first : first.map((text) => text ?? '')));
  if (matches.length < 2) return;
  for (const group of first.keys())
    variables.setValue(`.sh.match[${group}]`, withGaps(matches.map((groups) => groups[group])));
}

/** After `[[ text == pattern ]]` has matched. A regular expression may have matched only a part. */
export function noteKshMatch(shell: Shell, source: string, text: string): void {
  if (!readsKshMatch(shell.at.source) || shell.rules.regexGroups !== '.sh.match') return;
  const syntax = patternSyntax(shell, 'parameter');
  // Plain text is only compared.
  if (!hasPattern(source, syntax)) return;
  const pattern = compilePattern(source, syntax);
  let [start, end] = [0, text.length];
  if (pattern.placement?.floatsLeft) while (start < text.length && pattern.matchAt(text, start, true) < 0) start++;
  if (pattern.placement?.floatsRight) end = pattern.matchAt(text, start, true);
  const groups = [{ start, end }, ...(pattern.captures(text, start, end) ?? [])];
  setKshMatches(shell, [groups.map((group) => group && text.slice(group.start, group.end))]);
}

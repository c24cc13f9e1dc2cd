import { joinRawBytes, splitIntoBytes } from '../../base/bytes';
import { DEFAULT_OPTIONS } from '../../dialect/option-names';
import { setMatchVariables, setsVariables } from '../../expand/captures';
import { lengthOf } from '../../expand/characters';
import { compilePattern, patternSyntax } from '../../pattern';
import { compileRegexOrExplain, type RegexMatch } from '../../pattern/regex';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Attribute, IndexedArray } from '../../state/variables';

/** ksh leaves a gap for a group that took no part. */
function setKshMatch(shell: Shell, groups: readonly (string | undefined)[]): void {
  const array = new IndexedArray([]);
  groups.forEach((group, index) => group === undefined || array.set(index, group));
  shell.variables.setValue('.sh.match', array);
}

/** `==`, which also leaves the groups of a zsh or ksh pattern in variables. */
export function matchPattern(shell: Shell, text: string, source: string): boolean {
  const pattern = compilePattern(source, patternSyntax(shell, 'condition'));
  if (!pattern.matches(text)) return false;
  if (setsVariables(pattern, source)) setMatchVariables(shell, pattern, text);
  else if (pattern.groupCount > 0 && shell.rules.regexGroups === '.sh.match') {
    setKshMatch(shell, [
      text,
      ...(pattern.captures(text) ?? []).map((group) => group && text.slice(group.start, group.end)),
    ]);
  }
  return true;
}

function setZshMatch(shell: Shell, text: string, match: RegexMatch, groups: readonly string[]): void {
  const { variables } = shell;
  const positions = (side: 0 | 1): string[] =>
    match.indices.map((range) =>
      String(range ? lengthOf(shell, text.slice(0, range[side])) + shell.rules.firstArrayIndex - side : -1),
    );
  for (const [name, [whole, ...inner]] of Object.entries({ match: groups, mbegin: positions(0), mend: positions(1) })) {
    const scalar = name.toUpperCase();
    if (name !== 'match' && !variables.lookup(scalar)) variables.declare(scalar, { add: Attribute.integer });
    variables.set(scalar, whole);
    if (inner.length > 0) variables.setArray(name, inner);
  }
}

/** `=~`. Gives the status, and leaves the groups where this shell keeps them. */
export function matchRegex(shell: Shell, subject: string, source: string): number {
  const { options, variables } = shell;
  const place = shell.rules.regexGroups;
  const ignoreCase =
    options.has('nocasematch') || (!options.has('casematch') && DEFAULT_OPTIONS[shell.dialect].includes('casematch'));
  const units = (whole: string): string => (variables.isMultibyte ? whole : splitIntoBytes(whole));
  const regex = compileRegexOrExplain(units(source), { ignoreCase, perlEscapes: place === '.sh.match' });
  if (typeof regex === 'string') {
    const response = shell.rules.badRegex;
    if (response === 'warns') warn(shell, 'failed to compile regex: {0}', regex);
    return response === 'status-2' ? 2 : 1;
  }
  const text = units(subject);
  const match = regex.exec(text);
  const groups = Array.from(match ?? [], (group) => joinRawBytes(group ?? ''));
  if (place === 'BASH_REMATCH' && (match || !options.has('bashrematch'))) variables.setArray(place, groups);
  else if (match && place === 'match') setZshMatch(shell, text, match, groups);
  else if (match) setKshMatch(shell, match);
  return match ? 0 : 1;
}

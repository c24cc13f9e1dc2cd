import { joinRawBytes, splitIntoBytes } from '../../base/bytes';
import { ShellError } from '../../dialect/errors';
import { DEFAULT_OPTIONS } from '../../dialect/option-names';
import { noteKshMatch, setKshMatches, setMatchVariables, setsVariables } from '../../expand/captures';
import { lengthOf } from '../../expand/characters';
import { compilePattern, patternSyntax, type Pattern } from '../../pattern';
import { compileRegexOrExplain, type RegexMatch } from '../../pattern/regex';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Attribute } from '../../state/variables';

function patternOf(shell: Shell, source: string): Pattern {
  try {
    return compilePattern(source, patternSyntax(shell, 'condition'));
  } catch (error) {
    // A loop that the error ends has a status of its own.
    if (!(error instanceof ShellError) || shell.loopDepth + shell.outerLoops > 0) throw error;
    throw new ShellError(error.kind, error.wording, error.values, { status: shell.rules.badPatternTestStatus });
  }
}

/** `==`, which also leaves the groups of a zsh or ksh pattern in variables. `isPlain` if written as mere text. */
export function matchPattern(shell: Shell, text: string, source: string, isPlain: boolean): boolean {
  const pattern = patternOf(shell, source);
  if (!pattern.matches(text)) return false;
  if (setsVariables(pattern, source)) setMatchVariables(shell, pattern, text);
  else if (!isPlain) noteKshMatch(shell, source, text);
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
  // The C library stops at a NUL.
  const text = units(subject.includes('\0') ? subject.slice(0, subject.indexOf('\0')) : subject);
  const match = regex.exec(text);
  const groups = Array.from(match ?? [], (group) => joinRawBytes(group ?? ''));
  if (place === 'BASH_REMATCH' && (match || !options.has('bashrematch'))) variables.setArray(place, groups);
  else if (match && place === 'match') setZshMatch(shell, text, match, groups);
  else if (match) setKshMatches(shell, [match]);
  return match ? 0 : 1;
}

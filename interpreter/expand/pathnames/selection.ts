import type { FileStatus } from '../../base/system';
import type { Task } from '../../base/task';
import { compareNumerically, localeOrder } from '../../pattern/order';
import { statusOf } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import { applyModifiers } from '../modifiers';
import { typeMark } from './file-tests';
import { TIMES, type Qualifiers, type Selector, type SortKey } from './qualifiers';

/** A file, and the word that stands for it, which code and modifiers may have changed. */
interface Match {
  path: string;
  word: string;
}

const BY_NAME: SortKey = { by: 'n', isNegated: false, followsLinks: false };

export function statusOfPath(shell: Shell, path: string, followsLinks: boolean): FileStatus | undefined {
  const resolved = shell.resolve(path);
  return (followsLinks ? shell.system.stat(resolved, true) : undefined) ?? shell.system.stat(resolved, false);
}

/** The words for the files that the qualifiers select, in their order. Undefined if none is selected. */
export function* applyQualifiers(shell: Shell, paths: string[], qualifiers: Qualifiers): Task<string[] | undefined> {
  const { most = 0, modifiers, before, after } = qualifiers;
  const matches: Match[] = [];
  for (const path of paths) {
    if (most > 0 && matches.length >= most) break;
    for (const chosen of (yield* select(shell, path, qualifiers.sets)) ?? []) {
      const word = chosen + markOf(shell, path, qualifiers);
      matches.push({ path, word: modifiers === '' ? word : applyModifiers(shell, word, modifiers) });
    }
  }
  if (matches.length === 0) return undefined;
  const sorted = yield* sort(shell, matches, qualifiers);
  return inRange(shell, sorted, qualifiers.range).flatMap(({ word }) => [...before, word, ...after]);
}

function markOf(shell: Shell, path: string, { switches, marksFollowLinks = false }: Qualifiers): string {
  if (!(switches.T || (switches.M ?? shell.options.has('markdirs')))) return '';
  const status = statusOfPath(shell, path, marksFollowLinks);
  return status && (switches.T || status.type === 'directory') ? typeMark(status) : '';
}

function inRange(shell: Shell, matches: Match[], range: Qualifiers['range']): Match[] {
  if (!range) return matches;
  const [first, last] = range.map((index) =>
    index < 0 ? matches.length + index : index - shell.rules.firstArrayIndex,
  );
  return matches.slice(Math.max(first, 0), Math.max(last + 1, 0));
}

function* select(shell: Shell, path: string, sets: Selector[][][]): Task<readonly string[] | undefined> {
  let words: readonly string[] = [path];
  function* passes(selectors: Selector[]): Task<boolean> {
    for (const { test, isNegated, followsLinks } of selectors) {
      if (typeof test === 'string') {
        const isChosen = yield* runCode(shell, test, path);
        const reply = shell.variables.lookup('reply')?.value;
        words =
          typeof reply === 'object' ? reply.values(shell.rules) : [reply ?? shell.variables.text('REPLY') ?? path];
        if (isChosen === isNegated) return false;
      } else {
        const status = statusOfPath(shell, path, followsLinks);
        if (!status || test(status, path) === isNegated) return false;
      }
    }
    return true;
  }
  for (const alternatives of sets) {
    let index = 0;
    while (index < alternatives.length && !(yield* passes(alternatives[index]))) index++;
    if (index === alternatives.length) return undefined;
  }
  return words;
}

function* runCode(shell: Shell, code: string, name: string): Task<boolean> {
  const { status, at } = shell;
  shell.variables.unset('reply');
  shell.variables.set('REPLY', name);
  const outcome = yield* shell.world.evaluator.runText(shell, code, at);
  shell.status = status;
  shell.at = at;
  return statusOf(outcome) === 0;
}

function* sort(shell: Shell, matches: Match[], { order, most, switches }: Qualifiers): Task<Match[]> {
  if (order.some(({ by }) => by === 'N') || (order.length === 0 && most)) return matches;
  const keys = order.length > 0 ? order : [BY_NAME];
  const compareNames =
    (switches.n ?? shell.options.has('numericglobsort')) ? compareNumerically : localeOrder(shell.variables);
  const keyed: { match: Match; values: (string | number)[] }[] = [];
  for (const match of matches) {
    const values: (string | number)[] = [];
    for (const key of keys) values.push(yield* sortValue(shell, match, key));
    keyed.push({ match, values });
  }
  keyed.sort((first, second) => {
    for (const [index, { by, isNegated }] of keys.entries()) {
      const [a, b] = [first.values[index], second.values[index]];
      const difference =
        typeof a === 'number' ? a - Number(b) : (by === 'd' ? compareDepth : compareNames)(a, String(b));
      if (difference !== 0) return isNegated ? -difference : difference;
    }
    return 0;
  });
  return keyed.map(({ match }) => match);
}

function* sortValue(shell: Shell, { path, word }: Match, { by, code, followsLinks }: SortKey): Task<string | number> {
  if (by === 'n' || by === 'd') return word;
  if (code !== undefined) {
    yield* runCode(shell, code, word);
    return shell.variables.text('REPLY') ?? word;
  }
  const status = statusOfPath(shell, path, followsLinks);
  if (!status) return 0;
  // Times sort the youngest first.
  return by === 'L' ? status.size : by === 'l' ? status.links : -status[TIMES[by as keyof typeof TIMES]];
}

/** Where two paths part, the one that goes on into a folder comes first. */
function compareDepth(a: string, b: string): number {
  let common = 0;
  while (common < a.length && a[common] === b[common]) common++;
  const goesOn = (path: string): number => Number(/\/./.test(path.slice(common === path.length ? common - 1 : common)));
  return goesOn(b) - goesOn(a);
}

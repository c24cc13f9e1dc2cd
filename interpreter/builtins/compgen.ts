// bash's `compgen`, which scripts use to list names and to test a pattern. Completion itself is left out.
import { UnsupportedError } from '../base/limits';
import { SystemError } from '../base/system';
import { settle, type Task } from '../base/task';
import { SET_OPTIONS, SHOPT_OPTIONS } from '../dialect/option-names';
import { expandText } from '../expand';
import { expandPathname } from '../expand/pathnames';
import { parseAsText } from '../expand/reparse';
import { splitForRead } from '../expand/split';
import { candidatesOnPath, findBuiltin, isRunnable } from '../run/lookup';
import { print } from '../state/io';
import type { Shell } from '../state/shell';
import { Attribute } from '../state/variables';
import type { Variable } from '../state/variables/variable';
import type { Builtin, BuiltinCall } from '../state/world';
import { keywordsOf } from './commands/meanings';
import { parseFlags, usageError, type Flags } from './flags';
import { matching } from './matching';

type Lister = (shell: Shell, word: string) => readonly string[];

const LETTERS: Readonly<Record<string, string | undefined>> = {
  a: 'alias',
  b: 'builtin',
  c: 'command',
  d: 'directory',
  e: 'export',
  f: 'file',
  g: 'group',
  j: 'job',
  k: 'keyword',
  s: 'service',
  u: 'user',
  v: 'variable',
};
const OTHER_ACTIONS = /^(binding|disabled|enabled|group|helptopic|hostname|job|running|service|signal|stopped|user)$/;

function variables(shell: Shell, isWanted: (variable: Variable) => boolean): string[] {
  const set = shell.variables.all().filter((variable) => !variable.has(Attribute.unassigned) && isWanted(variable));
  return set.map(({ name }) => name).sort();
}

function builtins(shell: Shell): string[] {
  return [...shell.world.builtins.keys()].filter((name) => findBuiltin(shell, name)).sort();
}

/** The paths in the folder that `word` ends in. */
function files(shell: Shell, word: string): string[] {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  try {
    return shell.system.readDirectory(shell.resolve(folder || '.')).map(({ name }) => folder + name);
  } catch (error) {
    if (error instanceof SystemError) return [];
    throw error;
  }
}

function programs(shell: Shell, word: string): string[] {
  return candidatesOnPath(shell, word)
    .flatMap((start) => files(shell, start).filter((path) => path.startsWith(start) && isRunnable(shell, path)))
    .map((path) => path.slice(path.lastIndexOf('/') + 1));
}

/** In the order in which bash lists them. */
const ACTIONS: Readonly<Record<string, Lister>> = {
  alias: (shell) => shell.aliases.keys().sort(),
  arrayvar: (shell) => variables(shell, ({ value }) => typeof value === 'object'),
  builtin: builtins,
  export: (shell) => variables(shell, (variable) => variable.has(Attribute.exported)),
  function: (shell) => shell.functions.keys().sort(),
  keyword: keywordsOf,
  setopt: () => SET_OPTIONS.bash,
  shopt: () => SHOPT_OPTIONS,
  variable: (shell) => variables(shell, () => true),
  command: (shell, word) => [
    ...['alias', 'keyword', 'function', 'builtin'].flatMap((action) => ACTIONS[action](shell, word)),
    ...programs(shell, word),
  ],
  file: files,
  directory: (shell, word) =>
    files(shell, word).filter((path) => shell.system.stat(shell.resolve(path))?.type === 'directory'),
};

function actionsOf(shell: Shell, flags: Flags): string[] {
  const named = flags.given.flatMap(({ letter, value }) => (letter === 'A' ? value! : (LETTERS[letter] ?? [])));
  const other = named.find((action) => !Object.hasOwn(ACTIONS, action));
  if (other === undefined) return Object.keys(ACTIONS).filter((action) => named.includes(action));
  if (OTHER_ACTIONS.test(other)) throw new UnsupportedError(`\`compgen -A ${other}\``);
  throw usageError(shell, 'compgen', '{0}: invalid action name', [other]);
}

function* listedWords(shell: Shell, list: string): Task<string[]> {
  if (/['"\\{~]/.test(list.replace(/\$\{\w+\}/g, ''))) throw new UnsupportedError('quotes or braces in `compgen -W`');
  return splitForRead(shell, yield* settle(expandText(shell, parseAsText(shell, list), 'argument')), undefined);
}

function* run(shell: Shell, call: BuiltinCall): Task<number> {
  const flags = parseFlags(shell, call, { letters: 'abcdefgjksuvo:A:G:W:F:C:X:P:S:' });
  if (flags.last('oFC')) throw new UnsupportedError(`completion (\`compgen -${flags.last('oFC')}\`)`);
  if (flags.given.length === 0) return 0;
  const [word = ''] = flags.operands;
  const [glob, list, filter, prefix = '', suffix = ''] = [...'GWXPS'].map((letter) => flags.value(letter));
  const begun = (names: readonly string[]): string[] => names.filter((name) => name.startsWith(word));
  let found = [
    ...actionsOf(shell, flags).flatMap((action) => begun(ACTIONS[action](shell, word))),
    ...(glob === undefined ? [] : yield* matchingPaths(shell, glob)),
    ...(list === undefined ? [] : begun(yield* listedWords(shell, list))),
  ];
  if (filter) {
    const keepsMatches = /^!(?!\()/.test(filter);
    const matched = new Set(
      matching(shell, found, [filter.slice(Number(keepsMatches)).replace(/(?<!\\)&/g, () => word)]),
    );
    found = found.filter((name) => matched.has(name) === keepsMatches);
  }
  print(shell, found.map((name) => `${prefix}${name}${suffix}\n`).join(''));
  return found.length > 0 ? 0 : 1;
}

function* matchingPaths(shell: Shell, glob: string): Task<string[]> {
  const paths = yield* settle(expandPathname(shell, glob));
  return paths ?? (shell.system.stat(shell.resolve(glob), false) ? [glob] : []);
}

export const compgen: Builtin = { name: 'compgen', rule: 'hasBashBuiltins', run };

import { candidatesOnPath, findBuiltin, hashedPrograms, isRunnable, isSpecial, programsOnPath } from '../../run/lookup';
import { aliasedSuffix, SUFFIX_ALIASES } from '../../state/aliases';
import { DISABLED_KEYWORDS } from '../../state/disabled';
import type { Shell, ShellFunction } from '../../state/shell';
import { isReservedWord, reservedWords } from '../../syntax/reserved';
import { aliasesOf } from './alias';
import { findFunctionFile } from './function-files';
import { HASHED_BY_HAND } from './hash';

/** One thing that a command's name can stand for. */
export type Meaning = { name: string } & (
  | { kind: 'alias' | 'global alias' | 'suffix alias'; text: string }
  | { kind: 'keyword' | 'builtin' | 'special builtin' }
  | { kind: 'function'; defined: ShellFunction }
  | { kind: 'function file'; file: string }
  | { kind: 'program' | 'remembered program' | 'assigned program'; path: string }
);

export interface Search {
  /** Every meaning, not only the one that would run. */
  all?: boolean;
  onlyPrograms?: boolean;
  skipsFunctions?: boolean;
  /** In place of PATH. */
  path?: string;
}

/** zsh parses the assignments after these itself. */
const DECLARATION_KEYWORDS = ['declare', 'export', 'float', 'integer', 'local', 'readonly', 'typeset'];

/** Those that `disable -r` has switched off too. */
export function keywordsOf({ rules }: Shell): string[] {
  return [...reservedWords(rules), ...(rules.declarationsDescribedAsKeywords ? DECLARATION_KEYWORDS : [])];
}

function isKeyword(shell: Shell, name: string): boolean {
  if (shell.recall(DISABLED_KEYWORDS).has(name)) return false;
  return (
    isReservedWord(name, shell.rules) ||
    (DECLARATION_KEYWORDS.includes(name) && shell.rules.declarationsDescribedAsKeywords)
  );
}

function* shellMeanings(shell: Shell, name: string, search: Search): Generator<Meaning> {
  const alias = aliasesOf(shell).get(name);
  if (alias && (shell.rules.expandsAliases || shell.rules.descriptions === 'zsh'))
    yield { name, kind: alias.global ? 'global alias' : 'alias', text: alias.text };
  const suffix = aliasedSuffix(shell, name);
  if (suffix !== undefined)
    yield { name: suffix, kind: 'suffix alias', text: shell.recall(SUFFIX_ALIASES).get(suffix)! };
  if (isKeyword(shell, name)) yield { name, kind: 'keyword' };
  const defined = search.skipsFunctions ? undefined : shell.functions.get(name);
  if (defined) yield { name, kind: 'function', defined };
  const builtin = findBuiltin(shell, name);
  if (builtin) yield { name, kind: isSpecial(shell, builtin) ? 'special builtin' : 'builtin' };
}

function programMeanings(shell: Shell, name: string, search: Search): Meaning[] {
  const remembered = search.all || search.path !== undefined ? undefined : hashedPrograms(shell).get(name);
  if (remembered !== undefined) {
    const kind = shell.recall(HASHED_BY_HAND).get(name) === 'assigned' ? 'assigned program' : 'remembered program';
    return [{ name, kind, path: remembered }];
  }
  let paths = name === '' ? [] : programsOnPath(shell, name, search.path);
  if (paths.length === 0 && /^(?!\.{0,2}\/).*\//.test(name) && shell.options.has('pathdirs'))
    paths = candidatesOnPath(shell, name).filter((path) => isRunnable(shell, path));
  if (
    paths.length === 0 &&
    name.includes('/') &&
    shell.system.stat(shell.resolve(name)) &&
    shell.rules.describesAnyPath
  )
    paths = [name];
  if (paths.length === 0 && !name.includes('/') && !search.all) {
    const files = candidatesOnPath(shell, name).filter(
      (path) => shell.system.stat(shell.resolve(path))?.type === 'file',
    );
    if (files.length > 0 && shell.rules.describesUnrunnableFile) paths = files;
  }
  if (paths.length === 0 && shell.recall(HASHED_BY_HAND).get(name) === 'assigned' && shell.hashed.has(name))
    return [{ name, kind: 'assigned program', path: shell.hashed.get(name)! }];
  const entries = paths[0] === `./${name}` ? (shell.variables.text('PATH') ?? '.').split(':') : [];
  const isInEmptyEntry = entries.find((entry) => /^(?:\.\/?)?$/.test(entry)) === '';
  if (isInEmptyEntry && shell.rules.emptyPathEntryIsUnnamed) paths[0] = name;
  return paths.map((path) => ({ name, kind: 'program', path }));
}

/** In the order in which the shell tries them. */
export function meaningsOf(shell: Shell, name: string, search: Search = {}): Meaning[] {
  const meanings: Meaning[] = [];
  for (const meaning of search.onlyPrograms ? [] : shellMeanings(shell, name, search)) {
    meanings.push(meaning);
    if (!search.all) return meanings;
  }
  meanings.push(...programMeanings(shell, name, search).slice(0, search.all ? undefined : 1));
  const isFunctionSought = !search.onlyPrograms && !search.skipsFunctions && !shell.functions.has(name);
  const file = isFunctionSought && (search.all || meanings.length === 0) ? findFunctionFile(shell, name) : undefined;
  return file && shell.rules.searchesFunctionPath ? [...meanings, { name, kind: 'function file', file }] : meanings;
}

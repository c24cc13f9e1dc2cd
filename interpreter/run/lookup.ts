import { ADDED_BUILTINS } from '../state/added-builtins';
import { Slot, type Shell } from '../state/shell';
import type { Builtin } from '../state/world';

/** Where ksh looks when PATH is unset. */
export const DEFAULT_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

export const DISABLED_BUILTINS = new Slot<ReadonlySet<string>>(new Set());

/** The PATH that the remembered programs were found on. */
const HASHED_PATH = new Slot<string | undefined>(undefined);

export function findBuiltin(shell: Shell, name: string): Builtin | undefined {
  const candidates = shell.world.builtins.get(name);
  if (!candidates) return shell.recall(ADDED_BUILTINS).get(name);
  if (shell.recall(DISABLED_BUILTINS).has(name)) return undefined;
  for (let index = 0; index < candidates.length; index++) {
    const builtin = candidates[index];
    if (builtin.rule === undefined || shell.rules[builtin.rule]) return builtin;
  }
  return undefined;
}

export function isSpecial(shell: Shell, { special }: Builtin): boolean {
  return special === true || (special !== undefined && shell.rules[special]);
}

export function isRunnable(shell: Shell, path: string): boolean {
  const absolute = shell.resolve(path);
  return shell.system.stat(absolute)?.type === 'file' && shell.system.canAccess(absolute, 'execute');
}

function searchPath(shell: Shell): string {
  return (
    shell.variables.text('PATH') ??
    { standard: DEFAULT_PATH, current: '.', nothing: '/dev/null' }[shell.rules.unsetPathSearches]
  );
}

/** Where a name could be, in order. An empty entry in PATH is the current folder. */
export function candidatesOnPath(shell: Shell, name: string, path = searchPath(shell)): string[] {
  if (path === '' && !shell.rules.emptyPathSearchesHere) return [];
  return path.split(':').map((folder) => `${folder.replace(/\/$/, '') || (folder ? '' : '.')}/${name}`);
}

export function programsOnPath(shell: Shell, name: string, path?: string): string[] {
  const candidates = name.includes('/') ? [name] : candidatesOnPath(shell, name, path);
  return candidates.filter((candidate) => isRunnable(shell, candidate));
}

/** The remembered programs, which are forgotten when PATH changes. */
export function hashedPrograms(shell: Shell): Shell['hashed'] {
  const path = searchPath(shell);
  const before = shell.recall(HASHED_PATH);
  if (before !== path) {
    if (before !== undefined) shell.hashed.clear();
    shell.remember(HASHED_PATH, path);
  }
  return shell.hashed;
}

/** The program that a name runs. */
export function findProgram(shell: Shell, name: string): string | undefined {
  if (name.includes('/')) return isRunnable(shell, name) ? name : undefined;
  return hashedPrograms(shell).get(name) ?? candidatesOnPath(shell, name).find((path) => isRunnable(shell, path));
}

import { SystemError } from '../../base/system';
import type { Task } from '../../base/task';
import { CANNOT_ENTER } from '../../dialect/wording/builtins/directories';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import { Attribute } from '../../state/variables';
import { misuse } from '../mistakes';

/** Where the shell was before, whatever OLDPWD says. */
export const PREVIOUS_DIRECTORY = new Slot<string | undefined>(undefined);

interface Destination {
  path: string;
  /** Whether CDPATH or a variable led there, which most shells tell the user. */
  wasSearched: boolean;
}

export function followsLinks(shell: Shell, flag: string | undefined): boolean {
  return flag ? flag === 'P' : shell.options.has('physical') || shell.options.has('chaselinks');
}

/** Why a directory cannot be entered, if it cannot. */
function obstacle({ system }: Shell, path: string): string | undefined {
  try {
    // Where there is no such file, `realPath` throws the reason.
    const status = system.stat(path) ?? system.stat(system.realPath(path));
    if (status?.type !== 'directory') return status ? 'Not a directory' : 'No such file or directory';
    return system.canAccess(path, 'execute') ? undefined : 'Permission denied';
  } catch (error) {
    if (error instanceof SystemError) return error.message;
    throw error;
  }
}

/** Takes out `.` and `..` without looking at links. Undefined if a `..` follows what is not a directory. */
function logicalPath(shell: Shell, path: string): string | undefined {
  const root = /^\/\/(?!\/)/.test(path) && shell.rules.cdKeepsDoubleSlash ? '//' : '/';
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..') {
      const parent = root + parts.join('/');
      const isGone = !shell.directory.startsWith(parent) && shell.system.stat(parent)?.type !== 'directory';
      if (isGone && shell.rules.cdChecksEachPart) return undefined;
      parts.pop();
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return root + parts.join('/');
}

/** The path that the shell would then be in, or why it cannot go there. */
function reach(shell: Shell, target: string, isPhysical: boolean): { path: string } | { problem: string } {
  const full = shell.resolve(target || '.');
  const hasDots = /(^|\/)\.\.(\/|$)/.test(target);
  const logical = isPhysical || (hasDots && shell.options.has('chasedots')) ? undefined : logicalPath(shell, full);
  if (logical !== undefined) {
    const problem = obstacle(shell, logical);
    if (!problem || (logical === shell.directory && shell.rules.cdFallsBack)) return { path: logical };
    if (!hasDots || !shell.rules.cdFallsBack) return { problem };
  }
  const problem = obstacle(shell, full);
  return problem ? { problem } : { path: shell.system.realPath(full) };
}

function searchPrefixes(shell: Shell, target: string): string[] {
  const cdpath = /^(\/|\.\.?(\/|$))/.test(target) || target === '' ? undefined : shell.variables.text('CDPATH');
  if (!cdpath) return [''];
  const prefixes = cdpath.split(':');
  if (prefixes.includes('') || prefixes.includes('.')) return prefixes;
  const place = shell.rules.cdTriesCurrentDirectory;
  return place === 'first' ? ['', ...prefixes] : place === 'last' ? [...prefixes, ''] : prefixes;
}

/** Where `cd target` leads. Throws if that is nowhere. */
export function findDirectory(shell: Shell, target: string, isPhysical: boolean): Destination {
  let problem = '';
  for (const prefix of searchPrefixes(shell, target)) {
    const result = reach(shell, prefix === '' ? target : `${prefix}/${target}`, isPhysical);
    if ('path' in result) return { path: result.path, wasSearched: prefix !== '' };
    problem = result.problem;
  }
  if (shell.options.has('cdable_vars') || shell.options.has('cdablevars')) {
    const [name, ...below] = target.split('/');
    const value = shell.variables.text(name);
    const result = value ? reach(shell, [value, ...below].join('/'), isPhysical) : undefined;
    if (result && 'path' in result) return { path: result.path, wasSearched: true };
  }
  throw misuse(CANNOT_ENTER, target, problem);
}

export function enterDirectory(shell: Shell, path: string): void {
  const { variables, directory } = shell;
  const shown = variables.text('PWD') ?? '';
  shell.remember(PREVIOUS_DIRECTORY, directory);
  shell.directory = path;
  variables.set('OLDPWD', shown !== directory && shell.rules.oldDirectoryIsCopied ? shown : directory);
  variables.set('PWD', path);
  if (!variables.lookup('OLDPWD')?.has(Attribute.exported) && shell.rules.cdExportsOldDirectory)
    variables.export('OLDPWD');
}

/** zsh calls `chpwd`, and the functions in `chpwd_functions`, after each change. */
export function* runDirectoryHooks(shell: Shell): Task<Outcome> {
  const listed = shell.variables.lookup('chpwd_functions')?.value;
  for (const name of ['chpwd', ...(typeof listed === 'object' && listed.kind === 'indexed' ? listed.values() : [])]) {
    const hook = shell.functions.get(name);
    const outcome = hook && shell.rules.cdCallsHooks ? yield* shell.world.evaluator.callFunction(shell, hook, []) : 0;
    if (typeof outcome !== 'number') return outcome;
  }
  return 0;
}

import { SystemError } from '../../base/system';
import type { Task } from '../../base/task';
import { CANNOT_ENTER, WHERE_AM_I } from '../../dialect/wording/builtins/directories';
import { NAMED_DIRECTORIES } from '../../state/directories';
import { warn } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import { Attribute } from '../../state/variables';
import type { Flags } from '../flags';
import { misuse } from '../mistakes';

/** Where the shell was before, whatever OLDPWD says. */
export const PREVIOUS_DIRECTORY = new Slot<string | undefined>(undefined);

interface Destination {
  path: string;
  /** Whether CDPATH or a variable led there, which most shells tell the user. */
  wasSearched: boolean;
}

export function followsLinks(shell: Shell, flags?: Flags): boolean {
  const flag = flags?.last('LP');
  if (flag === 'L') return flags!.has('P') && shell.rules.physicalFlagWins;
  return flag === 'P' || shell.options.has('physical') || shell.options.has('chaselinks');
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
  const [climb = ''] = (isPhysical && /^(\.\.(\/+|$))+/.exec(target)) || [];
  const full =
    climb !== '' && shell.rules.cdClimbsByName
      ? `${logicalPath(shell, shell.resolve(climb))}/${target.slice(climb.length)}`
      : shell.resolve(target || '.');
  const hasDots = /(^|\/)\.\.(\/|$)/.test(target);
  const logical = isPhysical || (hasDots && shell.options.has('chasedots')) ? undefined : logicalPath(shell, full);
  if (logical !== undefined) {
    const problem = obstacle(shell, logical);
    if (!problem) return { path: logical };
    const response = logical === shell.directory ? shell.rules.cdIntoRemovedDirectory : 'fails';
    if (response === 'warns') warn(shell, WHERE_AM_I, problem);
    if (response !== 'fails') return { path: logical };
    if (!hasDots || !shell.rules.cdFallsBack) return { problem };
  }
  const problem = obstacle(shell, full);
  return problem ? { problem } : { path: shell.system.realPath(full) };
}

function searchPrefixes(shell: Shell, target: string): string[] {
  const cdpath = /^(\/|\.\.?(\/|$))/.test(target) ? undefined : shell.variables.text('CDPATH');
  if (!cdpath) return [''];
  const prefixes = cdpath.split(':');
  if (prefixes.includes('') || prefixes.includes('.')) return prefixes;
  const place = shell.rules.cdTriesCurrentDirectory;
  return place === 'first' ? ['', ...prefixes] : place === 'last' ? [...prefixes, ''] : prefixes;
}

/** With bash's `cdable_vars` the target may be a variable's name, and with zsh's `cdablevars` whatever may follow `~`. */
function pathFromName(shell: Shell, target: string): string | undefined {
  if (shell.options.has('cdable_vars')) return shell.variables.text(target);
  if (!shell.options.has('cdablevars')) return undefined;
  const [name, ...below] = target.split('/');
  const value = shell.variables.text(name);
  const top = value?.startsWith('/') ? value : (shell.recall(NAMED_DIRECTORIES).get(name) ?? shell.system.homeOf(name));
  return top && [top, ...below].join('/');
}

/** Where `cd target` leads. Throws if that is nowhere. */
export function findDirectory(shell: Shell, target: string, isPhysical: boolean): Destination {
  if (shell.options.has('restricted')) throw misuse('restricted');
  let problem = '';
  for (const prefix of searchPrefixes(shell, target)) {
    const path = prefix === '' ? target : `${prefix}/${target}`;
    const reason = prefix !== '' && target.includes('..') && obstacle(shell, shell.resolve(path));
    const result = reason ? { problem: reason } : reach(shell, path, isPhysical);
    if ('path' in result)
      return { path: result.path, wasSearched: prefix !== '' && (prefix !== '.' || shell.rules.cdPrintsAfterDot) };
    problem = result.problem;
  }
  const named = pathFromName(shell, target);
  const result = named ? reach(shell, named, isPhysical) : undefined;
  if (result && 'path' in result) return { path: result.path, wasSearched: true };
  throw misuse(CANNOT_ENTER, target, problem);
}

export function enterDirectory(shell: Shell, path: string): void {
  const { variables, directory } = shell;
  const shown = variables.text('PWD');
  shell.remember(PREVIOUS_DIRECTORY, directory);
  shell.directory = path;
  const previous = shown !== directory && shell.rules.oldDirectoryIsCopied ? shown : directory;
  if (previous === undefined) variables.unset('OLDPWD');
  else variables.set('OLDPWD', previous);
  variables.set('PWD', path);
  if (shown === undefined && shell.rules.cdExportsDirectory) variables.export('PWD');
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

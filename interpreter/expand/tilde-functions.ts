// The functions with which a script gives `~` meanings of its own.
import { ShellError } from '../dialect/errors';
import { NO_DIRECTORY_EXPANSION } from '../dialect/wording/expansion';
import { statusOf } from '../state/outcome';
import { Slot, type Shell } from '../state/shell';

const IS_RUNNING = new Slot(false);

/** Undefined when there is no such function. `$?` stays as it was. */
function call(shell: Shell, name: string, args: string[]): number | undefined {
  const definition = shell.functions.get(name);
  if (!definition) return undefined;
  const { status, at, world } = shell;
  try {
    return statusOf(world.evaluator.runNow(shell, world.evaluator.callFunction(shell, definition, args)));
  } finally {
    shell.status = status;
    shell.at = at;
  }
}

/** ksh: what `.sh.tilde.set` and `.sh.tilde.get` make of `~name`. */
export function directoryByDiscipline(shell: Shell, name: string): string | undefined {
  const { functions, variables } = shell;
  if (!functions.get('.sh.tilde.get') && !functions.get('.sh.tilde.set')) return undefined;
  if (shell.recall(IS_RUNNING) || shell.rules.tildeFunction !== '.sh.tilde') return undefined;
  shell.remember(IS_RUNNING, true);
  try {
    variables.set('.sh.value', `~${name}`);
    call(shell, '.sh.tilde.set', []);
    const word = variables.text('.sh.value') ?? '';
    variables.set('.sh.tilde', word);
    variables.unset('.sh.value');
    call(shell, '.sh.tilde.get', []);
    const result = variables.text('.sh.value') ?? word;
    return result === '' || result.startsWith('~') ? undefined : result;
  } finally {
    variables.unset('.sh.value');
    shell.remember(IS_RUNNING, false);
  }
}

function arrayNamed(shell: Shell, name: string): readonly string[] {
  const value = shell.variables.lookup(name)?.value;
  return typeof value === 'object' ? value.values(shell.rules) : [];
}

/** The `reply` of the first of zsh's directory functions that succeeds. */
function askDirectoryFunctions(shell: Shell, mode: 'n' | 'd', text: string): readonly string[] | undefined {
  const names = ['zsh_directory_name', ...arrayNamed(shell, 'zsh_directory_name_functions')];
  return names.some((name) => call(shell, name, [mode, text]) === 0) ? arrayNamed(shell, 'reply') : undefined;
}

/** zsh: `~[name]`. */
export function dynamicDirectory(shell: Shell, name: string): string | undefined {
  const directory = askDirectoryFunctions(shell, 'n', name)?.[0];
  if (directory === undefined && shell.rules.unknownTildeIsError)
    throw new ShellError('expansion', NO_DIRECTORY_EXPANSION, [name]);
  return directory;
}

/** The shortest spelling of a path, given the one that `~` and named directories allow. */
export function withDynamicName(shell: Shell, path: string, short: string): string {
  const [name, length] = askDirectoryFunctions(shell, 'd', path) ?? [];
  const covered = short === path ? 0 : path.length - short.replace(/^[^/]*/, '').length;
  return Number(length) > covered ? `~[${name}]${path.slice(Number(length))}` : short;
}

// The options that a function starts with, and those that end with it.
import type { Options } from '../dialect/options';
import type { Frame, Shell, ShellFunction } from '../state/shell';

/** zsh puts these back after every function, with or without `localoptions`. */
const ALWAYS_LOCAL = ['localoptions', 'localloops', 'printexitvalue'];

export function enterOptions(
  shell: Shell,
  called: ShellFunction,
  caller: Frame | undefined,
  isIsolated: boolean,
): void {
  const { options } = shell;
  if (isIsolated) {
    shell.setOption('xtrace', called.traced === true || (options.xtrace && options.has('functrace')));
    if (options.errexit && shell.rules.keywordFunctionDropsErrexit) shell.setOption('errexit', false);
  } else if (called.traced) {
    if (shell.rules.functionRestoresXtrace) shell.setOption('xtrace', true);
  } else if (caller && called.name !== '(anon)' && shell.functions.get(caller.name)?.tracesOnlyItself) {
    shell.setOption('xtrace', false);
  }
}

export function leaveOptions(shell: Shell, outer: Options, areAllLocal: boolean): void {
  if (areAllLocal || shell.options.has('localoptions')) return shell.setOptions(outer);
  for (const name of ALWAYS_LOCAL) shell.setOption(name, outer.has(name));
  if (shell.options.xtrace !== outer.xtrace && shell.rules.functionRestoresXtrace)
    shell.setOption('xtrace', outer.xtrace);
}

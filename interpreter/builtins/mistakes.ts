import { ShellError } from '../dialect/errors';
import { word, type Wording } from '../dialect/wording';
import { usageOf } from '../dialect/wording/usage';
import { print, warn } from '../state/io';
import type { Shell } from '../state/shell';

/** A builtin was used wrongly, and fails with the shell's usual status. */
export function misuse(wording: Wording, ...values: (string | number)[]): ShellError {
  return new ShellError('builtin', wording, values);
}

/** Reports a failure that never ends the shell, and gives the status 1. */
export function complain(shell: Shell, wording: Wording, ...values: (string | number)[]): number {
  warn(shell, wording, ...values);
  return 1;
}

/** For the few messages that a shell prints without the script's name and line. */
export function warnBare(shell: Shell, wording: Wording, ...values: (string | number)[]): void {
  const message = word(wording, shell.dialect, values);
  shell.tracer?.failed({ kind: 'message', message, effect: 'fail' });
  print(shell, `${message}\n`, 2);
}

/** For a builtin that was given too few arguments, or too many. */
export function showUsage(shell: Shell, name: string, otherwise: Wording = 'not enough arguments'): number {
  const usage = usageOf(name, shell.dialect);
  if (usage) warnBare(shell, '{0}', usage);
  else warn(shell, otherwise);
  return shell.rules.usageStatus;
}

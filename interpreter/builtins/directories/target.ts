import { NO_HOME, NO_PREVIOUS_DIRECTORY, NOT_IN_DIRECTORY } from '../../dialect/wording/builtins/directories';
import type { Shell } from '../../state/shell';
import { usageError } from '../flags';
import { misuse } from '../mistakes';
import { PREVIOUS_DIRECTORY } from './change';

export interface Target {
  path: string;
  /** Whether the user did not spell the directory out, and so is told where it was. */
  isImplied: boolean;
}

function fromVariable(shell: Shell, name: 'HOME' | 'OLDPWD'): string {
  const path = shell.variables.text(name);
  if (path === '' && shell.rules.cdRefusesEmpty) throw misuse('bad directory');
  if (path !== undefined) return path;
  if (shell.rules.cdNeedsVariable) throw misuse(name === 'HOME' ? NO_HOME : NO_PREVIOUS_DIRECTORY);
  return '.';
}

/** What the operands of `cd` or `pushd` name. */
export function targetOf(shell: Shell, operands: readonly string[]): Target {
  const [first, second] = operands;
  const extra = operands.length > 1 ? shell.rules.cdSecondOperand : 'ignored';
  if (extra === 'refused') throw misuse('too many arguments');
  if (extra === 'replaces') {
    if (operands.length > 2) throw usageError(shell, 'cd', 'too many arguments');
    if (!shell.directory.includes(first)) throw misuse(NOT_IN_DIRECTORY, first);
    return { path: shell.directory.replace(first, () => second), isImplied: true };
  }
  if (first === '' && shell.rules.cdRefusesEmpty) throw misuse('bad directory');
  if (first !== '-') return { path: first ?? fromVariable(shell, 'HOME'), isImplied: false };
  const previous = shell.recall(PREVIOUS_DIRECTORY) ?? shell.directory;
  const isOwn = previous !== shell.variables.text('OLDPWD') && shell.rules.cdRemembersPrevious;
  return { path: isOwn ? previous : fromVariable(shell, 'OLDPWD'), isImplied: true };
}

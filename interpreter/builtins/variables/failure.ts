import { ShellError } from '../../dialect/errors';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';

/** Whether the error is about one operand of a declaration: its name, its type, or its being read-only. */
function isOperandError(error: unknown): error is ShellError {
  return error instanceof ShellError && (error.kind === 'builtin' || error.kind === 'assignment');
}

/** Reports the error, so that the builtin can go on to its next operand, or else ends the shell with it. */
export function reportOperandError(shell: Shell, error: unknown, isFatal: () => boolean): 1 {
  if (error instanceof ShellError && error.kind === 'arithmetic' && shell.rules.declaredNumberErrorIsFinal)
    throw new ShellError(error.kind, error.wording, error.values, { effect: 'discard' });
  if (!isOperandError(error)) throw error;
  if (isFatal()) throw new ShellError(error.kind, error.wording, error.values, { effect: 'exit' });
  warn(shell, error.wording, ...error.values);
  return 1;
}

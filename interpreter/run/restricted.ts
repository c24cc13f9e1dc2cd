import { ShellError } from '../dialect/errors';
import { RESTRICTED } from '../dialect/wording/execution';
import { Shell } from '../state/shell';

/** Refuses what `set -r` forbids. */
export function checkUnrestricted(shell: Shell, subject: string): void {
  if (shell.options.has('restricted')) throw new ShellError('redirection', RESTRICTED, [subject]);
}

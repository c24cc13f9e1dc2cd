import type { Shell } from './shell';
import { Slot } from './slot';
import type { Builtin } from './world';

/** Commands that the script itself made builtins, as ksh's `enum` and `typeset -T` do. */
export const ADDED_BUILTINS = new Slot<ReadonlyMap<string, Builtin>>(new Map());

export function addBuiltin(shell: Shell, builtin: Builtin): void {
  shell.remember(ADDED_BUILTINS, new Map(shell.recall(ADDED_BUILTINS)).set(builtin.name, builtin));
}

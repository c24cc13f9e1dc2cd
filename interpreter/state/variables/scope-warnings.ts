// zsh's WARN_CREATE_GLOBAL and WARN_NESTED_VAR, for an assignment that is about to be made in a function.
import { CREATED_GLOBALLY, SET_IN_ENCLOSING } from '../../dialect/wording/variables';
import { warn } from '../io';
import type { Shell } from '../shell';
import { Slot } from '../slot';

/** The functions that `functions -W` has marked. */
export const WARNING_FUNCTIONS = new Slot<ReadonlySet<string> | undefined>(undefined);

function isWarning(shell: Shell): boolean {
  return shell.recall(WARNING_FUNCTIONS)?.has(shell.frame?.name ?? '') ?? false;
}

type Kind = 'scalar' | 'array' | 'numeric';

export function warnOfNewGlobal(shell: Shell, name: string, kind: Kind): void {
  if (shell.functionDepth > 0 && shell.options.has('warncreateglobal') && !/^\d/.test(name))
    warn(shell, CREATED_GLOBALLY, kind, name, shell.frame?.name ?? '');
}

export function warnOfOuterVariable(shell: Shell, name: string, kind: Kind): void {
  if (!shell.options.has('warnnestedvar') && !isWarning(shell)) return;
  const variable = shell.variables.binding(name);
  if (variable && variable.scope < shell.variables.scope.depth && !variable.details.rule && !variable.temporary)
    warn(shell, SET_IN_ENCLOSING, kind, name, shell.frame?.name ?? '');
}

import { CREATED_GLOBALLY, SET_IN_ENCLOSING } from '../../dialect/wording/variables';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';

/** zsh's WARN_CREATE_GLOBAL and WARN_NESTED_VAR, for an assignment that is about to be made in a function. */
export function warnAboutScope(
  shell: Shell,
  name: string,
  type: 'scalar' | 'array' | 'numeric',
  onlyIfNew = false,
): void {
  const warnsOfNew = shell.options.has('warncreateglobal');
  const warnsOfOuter = shell.options.has('warnnestedvar');
  if (!warnsOfNew && !warnsOfOuter) return;
  const variable = shell.variables.binding(name);
  const isOuter =
    variable && variable.scope < shell.variables.scope.depth && !variable.details.rule && !variable.temporary;
  if (variable ? isOuter && warnsOfOuter && !onlyIfNew : warnsOfNew) {
    warn(shell, variable ? SET_IN_ENCLOSING : CREATED_GLOBALLY, type, name, shell.frame?.name ?? '');
  }
}

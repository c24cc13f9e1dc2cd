import { ShellError } from '../../dialect/errors';
import { CANNOT_UNSET, NEVER_UNSET } from '../../dialect/wording/variables';
import type { Shell } from '../shell';
import { afterChange, isWatchedName } from './changes';
import { unsetThroughDiscipline } from './disciplines';
import { restoreMember } from './instances';
import { removeMembers } from './members';
import { isPresetName } from './presets';
import { innerVariable, valueOf } from './read';
import { keyAt, resolve, resolveName } from './references';
import { Attribute, Variable, type Key } from './variable';

function refuseIfReadonly(variable: Variable): void {
  if (variable.has(Attribute.readonly)) throw new ShellError('assignment', CANNOT_UNSET, [variable.name]);
}

/** Whether the binding goes, uncovering what it hid, or stays as an unset variable. */
function disappears(shell: Shell, variable: Variable): boolean {
  if (variable.scope === 0 && variable.temporary === 0) return !isPresetName(shell, variable.name);
  const isOwnLocal = variable.temporary === 0 && variable.scope === shell.variables.scope.depth;
  return !isOwnLocal && shell.rules.unsetUncoversOuter;
}

function clear(shell: Shell, variable: Variable): void {
  const { variables } = shell;
  if (variable.has(Attribute.compound | Attribute.nested)) removeMembers(shell, variable);
  if (disappears(shell, variable)) return variables.remove(variable);
  // zsh's RANDOM and its kin come back when they are assigned.
  const revives = variable.details.rule !== undefined && !variable.details.tie && shell.rules.localsStaySpecial;
  const blank = new Variable(variable.name, variable.scope);
  blank.temporary = variable.temporary;
  if (isWatchedName(variable.name)) blank.attributes = Attribute.watched;
  if (variable.details.tie && isPresetName(shell, variable.name)) {
    blank.attributes = Attribute.watched;
    blank.details = variable.details;
  }
  if (revives) Object.assign(blank, { attributes: Attribute.watched, details: { dormant: variable } });
  variables.exports.forget();
  afterChange(shell, variables.bindings.replace(variable, blank), 'unset');
}

export function unsetVariable(shell: Shell, name: string, followsReferences: boolean): void {
  const target = followsReferences ? resolve(shell, name) : resolveName(shell, name);
  let { variable } = target;
  if (!variable) return;
  if (target.subscript !== undefined) return unsetElement(shell, target.name, keyAt(shell, target));
  refuseIfReadonly(variable);
  // The next command sets `$_` again.
  if (variable.name === '_' && variable.details.special && !shell.rules.localsStaySpecial) return;
  if (variable.details.special?.isPermanent) throw new ShellError('assignment', NEVER_UNSET, [variable.name]);
  if (variable.has(Attribute.disciplined)) {
    unsetThroughDiscipline(shell, variable, undefined);
    variable = resolve(shell, name).variable;
    if (!variable) return;
  }
  if (variable.details.special?.set && variable.name === 'argv') return shell.variables.setArray(name, []);
  if (shell.variables.hasCompounds && restoreMember(shell, variable)) return;
  clear(shell, variable);
  const partner = variable.details.tie && shell.variables.binding(variable.details.tie.partner);
  if (partner) clear(shell, partner);
}

export function unsetElement(shell: Shell, name: string, key: Key): void {
  const found = resolve(shell, name).variable;
  if (!found) return;
  refuseIfReadonly(found);
  const { special } = found.details;
  if (special?.setElement) return special.setElement(shell, String(key), undefined);
  if (typeof valueOf(shell, found) !== 'object') return key === 0 ? unsetVariable(shell, name, true) : undefined;
  if (found.has(Attribute.disciplined)) unsetThroughDiscipline(shell, found, key);
  const inner = innerVariable(shell, found, key);
  if (inner) removeMembers(shell, inner, true);
  const variable = shell.variables.bindings.own(resolve(shell, name).variable ?? found);
  const value = (variable.value = valueOf(shell, variable));
  if (typeof value !== 'object') return;
  if (value.kind === 'associative') value.delete(String(key));
  else if (shell.rules.sparseArrays) value.delete(Number(key));
  else if (Number(key) < value.end) value.set(Number(key), '');
  afterChange(shell, variable, 'assigned', key);
}

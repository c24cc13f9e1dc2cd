// ksh: variables of a type that `typeset -T` made.
import type { Shell } from '../shell';
import { markDisciplined } from './disciplines';
import { copyMembers, membersOf, parentName, removeMembers } from './members';
import { EVENTS, methodOf, prototypeName } from './methods';
import { Attribute, type Variable, type VariableType } from './variable';

export function isInstance(variable: Variable | undefined): boolean {
  return variable?.details.type?.members !== undefined && variable.has(Attribute.compound);
}

function shareMembers(shell: Shell, instance: Variable, prototype: string): void {
  for (const member of membersOf(shell, instance)) {
    if (!member.has(Attribute.shared) || member.has(Attribute.nameref)) continue;
    removeMembers(shell, member);
    member.attributes = Attribute.shared | Attribute.nameref | Attribute.watched;
    member.value = prototype + member.name.slice(instance.name.length);
    member.unformatted = undefined;
    member.details = { targetScope: 0 };
  }
}

/** Gives a compound the members that a type starts with. */
export function copyPrototype(shell: Shell, type: VariableType, compound: Variable): void {
  const prototype = shell.variables.bindingAt(prototypeName(type), 0);
  if (!prototype) return;
  copyMembers(shell, prototype, compound);
  shareMembers(shell, compound, prototype.name);
}

export function instantiate(shell: Shell, type: VariableType, instance: Variable): void {
  instance.value = undefined;
  instance.attributes = Attribute.compound | (instance.attributes & Attribute.watched);
  instance.details = { type };
  copyPrototype(shell, type, instance);
  if (EVENTS.some((event) => methodOf(shell, instance, event))) markDisciplined(shell, instance);
  const create = methodOf(shell, instance, 'create');
  const { evaluator } = shell.world;
  if (create) evaluator.runNow(shell, evaluator.callFunction(shell, create, []));
}

/** Unsetting a member of an instance gives it the type's value again. False for any other variable. */
export function restoreMember(shell: Shell, member: Variable): boolean {
  const { variables } = shell;
  const ownerName = parentName(member.name);
  const owner = ownerName === undefined ? undefined : variables.bindingAt(ownerName, member.scope);
  if (!owner?.details.type || !isInstance(owner)) return false;
  const original = variables.bindingAt(prototypeName(owner.details.type) + member.name.slice(owner.name.length), 0);
  if (!original) return false;
  removeMembers(shell, member);
  const { value, unformatted, attributes, details } = original.copy();
  copyMembers(
    shell,
    original,
    Object.assign(variables.bindings.own(member), { value, unformatted, attributes, details }),
  );
  return true;
}

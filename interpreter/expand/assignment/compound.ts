// ksh's compound variables.
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { COMPOUND_FAILED } from '../../dialect/wording/variables';
import type { Shell } from '../../state/shell';
import { Attribute, type Variable } from '../../state/variables';
import { CONVERTING } from '../../state/variables/conversion';
import { copyMembers, removeMembers } from '../../state/variables/members';
import { elementTarget, resolve } from '../../state/variables/references';
import { refuseIfReadonly } from '../../state/variables/write';
import type { List } from '../../syntax/tree';

/** Inside `point=(x=1)`, the name `x` means `point.x`. */
export function qualify({ variables }: Shell, name: string): string {
  const { compound } = variables;
  return compound?.scope === variables.scope && !/^_?\./.test(name) ? `${compound.name}.${name}` : name;
}

/** Makes the variable a compound. An instance of a type keeps the members that it has. */
export function makeCompound(shell: Shell, name: string, keepsMembers: boolean): Variable {
  const old = elementTarget(shell, resolve(shell, name)).variable;
  refuseIfReadonly(old);
  if (old?.has(Attribute.compound | Attribute.nested) && !keepsMembers && !old.details.type) removeMembers(shell, old);
  const variable = shell.variables.declare(name, {
    add: Attribute.compound,
    remove: Attribute.nested,
    willAssign: true,
  });
  variable.value = undefined;
  variable.attributes &= ~(CONVERTING | Attribute.unassigned);
  shell.variables.hasCompounds = true;
  return variable;
}

export function* assignCompound(shell: Shell, name: string, body: List, append: boolean): Task<void> {
  const { variables } = shell;
  const outer = variables.compound;
  makeCompound(shell, name, append);
  variables.compound = { name, scope: variables.scope };
  try {
    const outcome = yield* settle(shell.world.evaluator.runList(shell, body));
    if (typeof outcome === 'object' && outcome.isError) throw new ShellError('assignment', COMPOUND_FAILED, [name]);
  } finally {
    variables.compound = outer;
  }
}

/** Assigning the name of one compound to another copies it. False if they are not both compounds. */
export function copyCompound(shell: Shell, name: string, sourceName: string, append: boolean): boolean {
  const source = resolve(shell, sourceName).variable;
  if (!source?.has(Attribute.compound)) return false;
  if (source !== resolve(shell, name).variable) copyMembers(shell, source, makeCompound(shell, name, append));
  return true;
}

import type { Shell } from '../shell';
import { valueOf } from './read';
import { resolve } from './references';
import { Attribute, elementOf, type Variable } from './variable';
import { refuseIfReadonly } from './write';

let lastId = 0;

export function nextTemporaryId(): number {
  return ++lastId;
}

function makePermanent(shell: Shell, { name, value, attributes }: Variable): void {
  const { variables } = shell;
  if (value === undefined) return variables.unset(name);
  variables.setValue(name, value);
  const staysExported = attributes & Attribute.kept || shell.rules.exportKeepsPrefix;
  const add = attributes & (staysExported ? Attribute.exported | Attribute.readonly : Attribute.readonly);
  if (add) variables.declare(name, { add });
}

/** Hides a variable for one command behind an exported one, which `assign` then fills. The result undoes that. */
export function bindTemporarily(
  shell: Shell,
  given: string,
  keepsValue: boolean,
  assign: (name: string) => void,
): (keep?: boolean) => void {
  const { variables } = shell;
  const target = resolve(shell, given);
  const name = target.subscript === undefined ? target.name : given;
  const hidden = target.subscript === undefined ? target.variable : undefined;
  refuseIfReadonly(hidden);
  const id = nextTemporaryId();
  const old = hidden && keepsValue ? hidden.holding(valueOf(shell, hidden)).copy().value : undefined;
  const variable = variables.create(name, variables.scope.depth, id);
  variable.value = typeof old === 'object' && shell.rules.temporaryAssignmentsAreText ? elementOf(old, 0) : old;
  if (hidden && hidden.attributes & ~Attribute.exported && shell.rules.temporaryKeepsAttributes) {
    variable.attributes =
      hidden.attributes & ~(Attribute.compound | Attribute.nested | Attribute.kept | Attribute.disciplined);
    variable.details = hidden.details;
  }
  variable.attributes |= Attribute.exported;
  const undo = (keep = false): void => {
    let current = variables.bindings.innermost(name);
    while (current && current.temporary !== id) current = current.outer;
    if (!current) return;
    variables.remove(current);
    if (keep || current.has(Attribute.kept)) makePermanent(shell, current.copy());
  };
  try {
    assign(name);
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

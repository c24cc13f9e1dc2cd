// The declarations that most functions start with, which need none of the care that others do.
import { plainValues } from '../../expand/assignment/arrays';
import type { Shell } from '../../state/shell';
import { Attribute, IndexedArray } from '../../state/variables';
import { createPlainLocal } from '../../state/variables/declare';
import { PLAIN_NAME } from '../../state/variables/names';
import type { BuiltinCall } from '../../state/world';

/** `flag` is `-i`, `-a` or empty. False if the operand needs care after all. */
function declarePlain(shell: Shell, { args, assignments }: BuiltinCall, index: number, flag: string): boolean {
  const { variables } = shell;
  const written = assignments?.get(index);
  const name = written?.name ?? args[index];
  if (!PLAIN_NAME.test(name) || (written && (written.append || written.subscripts.length > 0))) return false;
  const value = written?.value;
  if (value === undefined) {
    const staysUnset = flag === '' && !shell.tracer && !shell.rules.declaredIsEmpty && !shell.rules.localKeepsValue;
    return staysUnset && createPlainLocal(shell, name) !== undefined;
  }
  if (typeof value === 'string') {
    // Only a plain number is sure not to be a mistake.
    const fits = flag === '' || (flag === '-i' && /^(0|[1-9]\d*)$/.test(value));
    const local = fits ? createPlainLocal(shell, name) : undefined;
    if (local && flag) local.attributes |= Attribute.integer;
    if (local) variables.set(name, value);
    return local !== undefined;
  }
  const values = value.kind === 'array' && flag !== '-i' ? plainValues(value.elements) : undefined;
  if (!values?.length || !createPlainLocal(shell, name)) return false;
  variables.setValue(name, new IndexedArray(values));
  return true;
}

/** Declares the plain locals that the arguments start with, which is most often all of them. Returns how many. */
export function declarePlainLocals(shell: Shell, call: BuiltinCall): number {
  const { args } = call;
  if (shell.variables.compound) return 0;
  if (args.length === 2 && (args[0] === '-i' || args[0] === '-a'))
    return !shell.tracer && shell.rules.typesetBuiltin && declarePlain(shell, call, 1, args[0]) ? 2 : 0;
  let count = 0;
  while (count < args.length && declarePlain(shell, call, count, '')) count++;
  return count;
}

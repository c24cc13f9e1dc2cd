import { ShellError } from '../../dialect/errors';
import {
  BAD_REFERENCE_TARGET,
  CIRCULAR_REFERENCE,
  REFERENCE_IS_ARRAY,
  SELF_REFERENCE,
} from '../../dialect/wording/variables';
import { warn } from '../io';
import type { Shell } from '../shell';
import { Attribute } from './variable';
import { afterChange } from './changes';
import { declaredTarget, type Declaration } from './declare';
import { endOfRoot, keyAt, resolve, splitElement } from './references';
import { isReferenceText, refuseIfReadonly } from './write';

/** ksh fixes a reference's scope at once. A name that came as an argument is the caller's. */
function scopeOfTarget(shell: Shell, name: string, root: string, usesArguments: boolean | undefined): number {
  const { variables, positional } = shell;
  const isArgument =
    root === name || (usesArguments ?? positional.all().some((argument) => argument.split(/[.[]/)[0] === root));
  const depth = variables.scope.keywordDepth;
  // A `name()` function has no scope of its own to look past.
  const hasCaller = depth > 0 && depth === variables.scope.depth;
  return (isArgument && hasCaller ? variables.bindingAt(root, depth - 1) : variables.binding(root))?.scope ?? 0;
}

/** Makes `name` a reference to `text`. */
export function pointReference(
  shell: Shell,
  name: string,
  text: string,
  place?: Declaration['place'],
  usesArguments?: boolean,
): void {
  if (!isReferenceText(shell, text)) throw new ShellError('builtin', BAD_REFERENCE_TARGET, [text]);
  const declaration = { add: Attribute.nameref, place, willAssign: true };
  const { variable: old, depth = old?.scope ?? 0 } = declaredTarget(shell, name, declaration);
  if (typeof old?.value === 'object') throw new ShellError('builtin', REFERENCE_IS_ARRAY, [name]);
  refuseIfReadonly(old);
  const root = endOfRoot(text) < 0 ? text : text.slice(0, endOfRoot(text));
  if (root === name && root !== text && old?.has(Attribute.nameref) && old.value && shell.rules.referencesBindAtOnce)
    return pointReference(shell, name, String(old.value) + text.slice(root.length), place, usesArguments);
  if (root === name && depth === 0) throw new ShellError('builtin', SELF_REFERENCE, [name]);
  let value = text;
  let targetScope: number | undefined;
  if (shell.rules.referencesBindAtOnce) {
    if (depth === 0 && !old?.value && resolve(shell, root).name === name)
      throw new ShellError('builtin', SELF_REFERENCE, [name]);
    targetScope = scopeOfTarget(shell, name, root, usesArguments);
    const element = splitElement(text);
    if (element.subscript && !/[[\]]/.test(element.subscript) && shell.variables.binding(root)?.scope === targetScope) {
      value = `${element.name}[${keyAt(shell, { ...element, variable: undefined })}]`;
    }
    // A reference to a reference leads straight to the end.
    const next = root === text ? shell.variables.bindingAt(root, targetScope) : undefined;
    if (next?.has(Attribute.nameref) && next.value && next.details.targetScope !== undefined)
      [value, targetScope] = [String(next.value), next.details.targetScope];
  } else if (root === name) {
    warn(shell, CIRCULAR_REFERENCE, name);
  }
  const variable = shell.variables.declare(name, { ...declaration, details: { targetScope } });
  variable.value = value;
  variable.attributes &= ~Attribute.unassigned;
  afterChange(shell, variable, 'declared');
}

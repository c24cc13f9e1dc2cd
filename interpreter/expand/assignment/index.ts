import { PLAIN_NAME } from '../../state/variables/names';
import { ShellError } from '../../dialect/errors';
import { BAD_NAME } from '../../dialect/wording/variables';
import type { ExpandedAssignment } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { bindTemporarily } from '../../state/variables/temporary';
import { applyAssignment } from './apply';
import { describeName, describeValue } from './describe';
import {
  expandSubscript,
  keyOf,
  nestedName,
  parseReference,
  readElement,
  reportBadIndex,
  storedValue,
  type ParsedReference,
} from './keys';

export { applyAssignment } from './apply';
export { compileAssignment } from './compile';
export { assignmentsIn, compileDeclaration } from './declaration';
export { describeAssignment } from './describe';
export { indexName, nestedName, splitMember, subscriptIndex } from './keys';
export { variableServices } from './services';

/** `a=1 command`: assigns and exports. The result undoes that, or with `keep` makes it an ordinary assignment. */
export function applyTemporary(shell: Shell, given: ExpandedAssignment): (keep?: boolean) => void {
  const isPlain = given.subscripts.length === 0 && typeof given.value === 'string';
  let expanded = given;
  if (!isPlain && shell.rules.temporaryAssignmentsAreText) {
    if (given.subscripts.length > 0) throw new ShellError('assignment', BAD_NAME, [describeName(given)]);
    expanded = { ...given, value: describeValue(given.value, (text) => text, '') };
  }
  return bindTemporarily(shell, expanded.name, expanded.append || expanded.subscripts.length > 0, (name) =>
    shell.world.evaluator.runNow(
      shell,
      applyAssignment(shell, name === expanded.name ? expanded : { ...expanded, name }),
    ),
  );
}

function wholeReference(shell: Shell, text: string): ParsedReference | undefined {
  const reference = parseReference(shell, text);
  if (reference?.rest !== '') return undefined;
  if (shell.options.has('assoc_expand_once')) return reference;
  return { ...reference, subscripts: reference.subscripts.map((subscript) => expandSubscript(shell, subscript)) };
}

/** Whether `assignTo` would take this as a name. */
function isAssignable(shell: Shell, text: string): boolean {
  return (
    PLAIN_NAME.test(text) ||
    parseReference(shell, text)?.rest === '' ||
    (/^\d+$/.test(text) && shell.rules.assignsPositionalByNumber)
  );
}

/** Assigns to `name` or `name[subscript]`, as `read` and `printf -v` do. */
export function assignTo(shell: Shell, target: string, text: string): void {
  if (PLAIN_NAME.test(target)) return shell.variables.set(target, text);
  if (!isAssignable(shell, target)) throw new ShellError('builtin', BAD_NAME, [target]);
  const reference = wholeReference(shell, target) ?? { name: target, subscripts: [] };
  shell.world.evaluator.runNow(shell, applyAssignment(shell, { ...reference, append: false, value: text }));
}

/** `test -v`. */
export function isSet(shell: Shell, target: string): boolean {
  if (/^\d+$/.test(target)) return Number(target) <= shell.positional.count && shell.rules.testSeesPositional;
  const reference = wholeReference(shell, target);
  if (!reference) return false;
  const { subscripts, member } = reference;
  const subscript = member ? undefined : subscripts.at(-1);
  const name = nestedName(shell, reference.name, member ? subscripts : subscripts.slice(0, -1), member);
  const value = storedValue(shell, name);
  if (subscript === undefined) {
    return (typeof value === 'object' && shell.rules.bareArrayIsWhole) || shell.variables.text(name) !== undefined;
  }
  const key = keyOf(shell, name, subscript);
  if (key !== undefined) return readElement(shell, name, key) !== undefined;
  if (subscript === '@' || subscript === '*') return typeof value === 'object' ? value.size > 0 : value !== undefined;
  if (value !== undefined) reportBadIndex(shell, name);
  return false;
}

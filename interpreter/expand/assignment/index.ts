import { PLAIN_NAME } from '../../state/variables/names';
import { ShellError } from '../../dialect/errors';
import { INVALID_SUBSCRIPT } from '../../dialect/wording/expansion';
import { BAD_NAME } from '../../dialect/wording/variables';
import type { ExpandedAssignment } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { bindTemporarily } from '../../state/variables/temporary';
import { resolve } from '../../state/variables/references';
import { Attribute, type Value } from '../../state/variables/variable';
import { parseSubscript, searchKeys } from '../subscript';
import { applyAssignment } from './apply';
import { isRange, rangeText } from './elements';
import { describeName, describeValue } from './describe';
import {
  expandSubscript,
  keyOf,
  nestedName,
  parseReference,
  readElement,
  reportBadIndex,
  splitMember,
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

/** zsh's `-v` takes a search, a range, or one character of a string. */
function isRangeSet(shell: Shell, name: string, subscript: string, value: Value | undefined): boolean {
  if (typeof value !== 'object' || subscript === '@' || subscript === '*') return false;
  if (value.kind === 'associative')
    return searchKeys(shell, value, parseSubscript(subscript, subscript, false)[0]).length > 0;
  return rangeText(shell, name, subscript) !== undefined;
}

/** `test -v`. */
export function isSet(shell: Shell, target: string): boolean {
  if (/^\d+$/.test(target)) return Number(target) <= shell.positional.count && shell.rules.testSeesPositional;
  if (/^[-?$*!#]$/.test(target)) return shell.rules.testSeesSpecials;
  const reference = wholeReference(shell, target);
  if (!reference) return false;
  const { subscripts, member } = reference;
  const tail = member ? splitMember(member) : undefined;
  const subscript = tail ? tail.subscript : subscripts.at(-1);
  const name = nestedName(shell, reference.name, tail ? subscripts : subscripts.slice(0, -1), tail?.member);
  const value = storedValue(shell, name);
  if (subscript === undefined) {
    // No shell follows a reference as far as an element.
    const { variable, subscript: referenced } = resolve(shell, name);
    if (referenced !== undefined && !variable?.has(Attribute.nested)) return false;
    if (value !== undefined && variable?.has(Attribute.disciplined)) return true;
    return (typeof value === 'object' && shell.rules.bareArrayIsWhole) || shell.variables.text(name) !== undefined;
  }
  if (subscript === '' && shell.rules.subscriptRanges) throw new ShellError('expansion', INVALID_SUBSCRIPT);
  const isSearch = /^\([rRiIkK]+\)/.test(subscript) && shell.rules.subscriptRanges;
  if (isSearch || (!subscript.startsWith('-') && isRange(shell, name, subscript)))
    return isRangeSet(shell, name, subscript, value);
  const key = keyOf(shell, name, subscript);
  if (key !== undefined) return readElement(shell, name, key) !== undefined;
  if (subscript === '@' || subscript === '*') return typeof value === 'object' ? value.size > 0 : value !== undefined;
  if (value !== undefined) reportBadIndex(shell, name);
  return false;
}

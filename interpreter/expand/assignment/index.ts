import { PLAIN_NAME } from '../../state/variables/names';
import { textOf } from '../../base/span';
import { ShellError } from '../../dialect/errors';
import { BAD_NAME } from '../../dialect/wording/variables';
import type { ExpandedAssignment, ExpandedElement, ExpandedValue } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { bindTemporarily } from '../../state/variables/temporary';
import { applyAssignment } from './apply';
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
export { nestedName, splitMember } from './keys';
export { variableServices } from './services';

type Quote = (text: string) => string;

function describeElement({ key, append, value }: ExpandedElement, quote: Quote, padding: string): string {
  return (key === undefined ? '' : `[${quote(key)}]${append ? '+' : ''}=`) + describeValue(value, quote, padding);
}

function describeValue(value: ExpandedValue, quote: Quote, padding: string): string {
  if (typeof value === 'string') return quote(value);
  if (value.kind === 'compound') return `(${textOf(value.body.span)})`;
  const elements = value.elements.map((element) => describeElement(element, quote, padding)).join(' ');
  return `(${padding}${elements}${elements && padding})`;
}

function describeName({ name, subscripts, member = '' }: ExpandedAssignment): string {
  return name + subscripts.map((subscript) => `[${subscript}]`).join('') + member;
}

/** As one word. `padding` goes inside an array's parentheses, where zsh has a space. */
export function describeAssignment(expanded: ExpandedAssignment, quote: Quote, padding = ''): string {
  return `${describeName(expanded)}${expanded.append ? '+' : ''}=${describeValue(expanded.value, quote, padding)}`;
}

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

import { ShellError } from '../../dialect/errors';
import {
  BAD_UNSET_NAME,
  BAD_UNSET_SUBSCRIPT,
  NAMES_NEEDED,
  NOT_AN_ARRAY,
  UNSET_BOTH,
} from '../../dialect/wording/variables';
import { assignRange, isRange } from '../../expand/assignment/elements';
import {
  expandSubscript,
  keyOf,
  nestedName,
  parseReference,
  splitMember,
  storedValue,
} from '../../expand/assignment/keys';
import type { Shell } from '../../state/shell';
import { AssociativeArray, Attribute, IndexedArray } from '../../state/variables';
import { NUMERIC } from '../../state/variables/variable';
import type { Builtin } from '../../state/world';
import { Flags, parseFlags, usageError } from '../flags';
import { reportOperandError } from './failure';
import { unsetFunctions } from './functions';
import { matchingNames } from './listing';

function unsetElement(shell: Shell, name: string, written: string): void {
  const { variables } = shell;
  const value = storedValue(shell, name);
  if (value === undefined) return;
  if (typeof value === 'string' && variables.binding(name)?.has(NUMERIC) && shell.rules.scalarSubscriptIsCharacter)
    throw new ShellError('builtin', NOT_AN_ARRAY, [name]);
  // `unset "map[$key]"` has expanded the key already.
  const isExpanded =
    value instanceof AssociativeArray && (value.get(written) !== undefined || shell.rules.subscriptRanges);
  const subscript = isExpanded ? written : expandSubscript(shell, written);
  if (isRange(shell, name, subscript) || (typeof value === 'string' && shell.rules.scalarSubscriptIsCharacter)) {
    const isBeforeStart = /^-\d+$/.test(subscript) && typeof value === 'object' && -Number(subscript) > value.size;
    return isBeforeStart ? undefined : assignRange(shell, name, subscript, '', false);
  }
  const isAll = value instanceof IndexedArray && (subscript === '@' || subscript === '*');
  if (isAll && !shell.rules.unsetNamesOneElement) return variables.setArray(name, []);
  // A string has no last element.
  const key = typeof value === 'string' && subscript.startsWith('-') ? -1 : keyOf(shell, name, subscript);
  if (typeof value === 'string' && key !== 0 && !shell.rules.compoundVariables)
    throw new ShellError('builtin', NOT_AN_ARRAY, [name]);
  if (key === undefined) throw new ShellError('builtin', BAD_UNSET_SUBSCRIPT, [name, subscript]);
  variables.unsetElement(name, key);
}

function unsetOperand(shell: Shell, text: string, flags: Flags): number {
  const { variables } = shell;
  const reference = parseReference(shell, text);
  const isName = reference?.rest === '' && !(text.endsWith('[]') && shell.rules.unsetFindsFunctions);
  const mayBeFunction =
    !flags.has('v') && !flags.has('n') && (!isName || (shell.functions.has(text) && !variables.binding(text)));
  if (mayBeFunction && shell.rules.unsetFindsFunctions) return unsetFunctions(shell, new Flags([], [text], 0));
  if (!reference || !isName) {
    if (/^\d+$/.test(text) && shell.rules.assignsPositionalByNumber) return 0;
    throw new ShellError('builtin', BAD_UNSET_NAME, [text]);
  }
  const { name, subscripts, member } = reference;
  if (flags.has('n')) {
    if (variables.binding(name)?.has(Attribute.nameref) || shell.rules.referencesBindAtOnce)
      variables.unset(name, false);
  } else if (member?.endsWith(']')) {
    const tail = splitMember(member);
    unsetElement(shell, nestedName(shell, name, subscripts, tail.member), tail.subscript ?? '');
  } else if (subscripts.length === 0 || member) {
    variables.unset(nestedName(shell, name, subscripts, member));
  } else {
    const array = nestedName(shell, name, subscripts.slice(0, -1));
    const before = storedValue(shell, array);
    const size = before instanceof AssociativeArray ? before.size : undefined;
    unsetElement(shell, array, subscripts[subscripts.length - 1]);
    const after = size === undefined ? undefined : storedValue(shell, array);
    if (typeof after === 'object' && after.size === size && shell.rules.unsetNamesOneElement) return 1;
  }
  return 0;
}

export const unsetBuiltin: Builtin = {
  name: 'unset',
  special: true,
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: { bash: 'fv', zsh: 'fmv' }, ruled: { n: 'nameReferences' } });
    if (flags.operands.length === 0 && shell.rules.unsetNeedsNames) throw usageError(shell, call.name, NAMES_NEEDED);
    if (flags.has('f') && flags.has('v') && shell.rules.unsetFindsFunctions)
      throw new ShellError('builtin', UNSET_BOTH);
    if (flags.has('f') && (flags.last('fv') === 'f' || shell.rules.unfunctionBuiltin))
      return unsetFunctions(shell, flags);
    const names = flags.has('m')
      ? flags.operands.flatMap((pattern) =>
          matchingNames(
            shell,
            shell.variables.all().map(({ name }) => name),
            pattern,
          ),
        )
      : flags.operands;
    let status = names.length === 0 && flags.has('m') ? 1 : 0;
    for (const name of names) {
      try {
        status = unsetOperand(shell, name, flags) || status;
      } catch (error) {
        // In ksh a subscript that is not arithmetic fails only its own operand.
        const isSubscript =
          error instanceof ShellError && error.kind === 'arithmetic' && shell.rules.unsetNamesOneElement;
        status = reportOperandError(
          shell,
          isSubscript ? new ShellError('builtin', error.wording, error.values) : error,
          () => (!name.endsWith(']') || !shell.rules.arraySyntax) && shell.rules.unsetErrorsAreFatal,
        );
      }
    }
    return status;
  },
};

import { fillHoles } from './holes';
import { warnOfNewGlobal, warnOfOuterVariable } from '../../state/variables/scope-warnings';
import { ShellError } from '../../dialect/errors';
import { BAD_ELEMENT, ILLEGAL_NUMBER, NOT_SET, TOO_DEEP } from '../../dialect/wording/arithmetic';
import { INVALID_SUBSCRIPT } from '../../dialect/wording/expansion';
import { INVALID_CONSTANT } from '../../dialect/wording/variables';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { exactElement } from '../../state/variables/conversion';
import { readNumberThroughDiscipline } from '../../state/variables/disciplines';
import { assignedText, numberText } from '../../state/variables/number-text';
import { toInteger, type ArithmeticValue } from '../../state/variables/numbers';
import { resolve } from '../../state/variables/references';
import {
  Attribute,
  FLOAT,
  JUSTIFIED,
  NUMERIC,
  type Key,
  type Variable,
  type VariableType,
} from '../../state/variables/variable';
import { assignKey, assignRange, isRange, rangeText } from '../assignment/elements';
import {
  expandSubscript,
  expandWritten,
  keyOf,
  nestedName,
  readElement,
  reportBadIndex,
  splitMember,
} from '../assignment/keys';
import { evaluateText, plainInteger } from './evaluate';
import type { Reference } from './tree';

/** A variable or one element. `key` is null for a subscript that is out of range. */
export interface Location {
  name: string;
  key?: Key | null;
  /** zsh: a subscript that is a range or a search. */
  range?: string;
}

const DEEPEST_VALUE = 256;
const INTEGER_TEXT = /^\s*[-+]?(0x[\da-f]+|0[0-7]*|[1-9]\d*)\s*$/i;

/** How many variables' values are being evaluated, one inside another. */
let valueDepth = 0;

export function parameterText(shell: Shell, name: string): string | undefined {
  if (name === '#') return String(shell.positional.count);
  if (name === '?') return String(shell.status);
  if (name === '$') return String(shell.system.identity().pid);
  return /^\d/.test(name) ? shell.positional.at(Number(name)) : shell.variables.text(name);
}

/** Every shell removes the quotes, even one that expands nothing a second time. */
function expandInArithmetic(shell: Shell, subscript: string): string {
  return /[$`]/.test(subscript) ? expandSubscript(shell, subscript) : expandWritten(shell, subscript);
}

export function locate(shell: Shell, { name, subscripts, member }: Reference, expands: boolean): Location {
  const texts = subscripts.map((subscript) => (expands ? expandInArithmetic(shell, subscript) : fillHoles(subscript)));
  if (member) {
    const tail = splitMember(fillHoles(member));
    const inner = nestedName(shell, name, texts, tail.member);
    return {
      name: inner,
      key: tail.subscript === undefined ? undefined : (keyOf(shell, inner, tail.subscript) ?? null),
    };
  }
  const array = texts.length === 1 ? name : nestedName(shell, name, texts.slice(0, -1));
  const last = texts[texts.length - 1];
  if (subscripts[0] === '' && shell.rules.subscriptRanges) throw new ShellError('arithmetic', INVALID_SUBSCRIPT);
  if (/^[@*]$|^\([a-zA-Z]+\)[^-+*/%]|,/.test(last) && isRange(shell, array, last)) return { name: array, range: last };
  return { name: array, key: keyOf(shell, array, last) ?? null };
}

function valueOfText(
  shell: Shell,
  name: string,
  text: string | undefined,
  variable: Variable | undefined,
): ArithmeticValue {
  if (text === undefined) {
    if (variable?.has(NUMERIC) && shell.options.nounset && shell.rules.nounsetSkipsElements) return 0;
    if (shell.options.nounset && shell.rules.nounsetInArithmetic) throw new ShellError('unset', NOT_SET, [name]);
    if (valueDepth > 0 && shell.rules.wordInNumberIsError) throw new ShellError('arithmetic', NOT_SET, [name]);
    return 0;
  }
  const constants = variable?.details.type?.constants;
  if (constants) return constants.indexOf(text);
  // Padding zeros never make a number octal.
  const plain = plainInteger(variable?.has(JUSTIFIED) ? text.trim().replace(/^0+(?=\d)/, '') : text);
  if (plain !== undefined) return plain;
  if (text.trim() === '') return 0;
  if (!INTEGER_TEXT.test(text) && !shell.rules.valuesAreExpressions) {
    throw new ShellError('arithmetic', ILLEGAL_NUMBER, [text]);
  }
  // dash skips any white space around a number, even the carriage return of a Windows line end.
  if (/[\r\f\v]/.test(text) && !shell.rules.valuesAreExpressions) return evaluateText(shell, text.trim());
  if (valueDepth >= DEEPEST_VALUE) throw new ShellError('arithmetic', TOO_DEEP, [text]);
  valueDepth++;
  try {
    const value = evaluateText(shell, text);
    const isWhole =
      typeof value === 'object' &&
      Number.isInteger(value.value) &&
      Math.abs(value.value) < 2 ** 63 &&
      Number.isInteger(value.low);
    return isWhole && !variable?.has(FLOAT) && shell.rules.wholeValueIsInteger ? toInteger(value) : value;
  } finally {
    valueDepth--;
  }
}

/** ksh: a name to the right of `=`, `==` or `!=` is a constant if an enum is on the left. Otherwise undefined. */
export function enumOperand(shell: Shell, left: Reference, name: string): number | undefined {
  const typeOf = (variable: string): VariableType | undefined => resolve(shell, variable).variable?.details.type;
  const type = typeOf(left.member ? locate(shell, left, false).name : left.name);
  if (!type?.constants || typeOf(name) === type) return undefined;
  const fold = (text: string): string => (type.ignoreCase ? text.toLowerCase() : text);
  const index = type.constants.findIndex((constant) => fold(constant) === fold(name));
  if (index < 0) throw new ShellError('arithmetic', INVALID_CONSTANT, [left.name, name]);
  return index;
}

export function readName(shell: Shell, name: string): ArithmeticValue {
  const stored = shell.variables.hasDisciplines ? shell.variables.binding(name) : undefined;
  const computed = stored?.has(Attribute.disciplined) ? readNumberThroughDiscipline(shell, stored) : undefined;
  if (computed !== undefined) return valueOfText(shell, name, computed, stored);
  // For a number, arithmetic does not call `name.get`.
  const variable = stored?.has(NUMERIC) && !stored.details.special ? stored : shell.variables.lookup(name);
  if (!variable) return valueOfText(shell, name, name.length === 1 ? parameterText(shell, name) : undefined, variable);
  const { value, unformatted } = variable;
  if (typeof value === 'string') {
    if (unformatted !== undefined && typeof unformatted !== 'string') return unformatted;
    return (variable.details.type ? undefined : plainInteger(value)) ?? valueOfText(shell, name, value, variable);
  }
  const isWhole = value !== undefined && shell.rules.bareArrayIsWhole;
  const all = isWhole ? (value.kind === 'indexed' ? value.values() : value.values(shell.rules)) : undefined;
  return valueOfText(shell, name, all?.join(' ') ?? shell.variables.text(name), variable);
}

function addsKey(shell: Shell, name: string): boolean {
  const isPlain = !resolve(shell, name).variable?.has(Attribute.readonly | Attribute.watched);
  return isPlain && shell.rules.arithmeticAddsKey;
}

export function readLocation(shell: Shell, { name, key, range }: Location): ArithmeticValue {
  if (range !== undefined) return valueOfText(shell, name, rangeText(shell, name, range), undefined);
  if (key === undefined) return readName(shell, name);
  if (key === null) {
    reportBadIndex(shell, name);
    return shell.variables.binding(name) ? 0 : valueOfText(shell, name, undefined, undefined);
  }
  const variable = shell.variables.binding(name);
  const text = readElement(shell, name, key);
  const holder = variable?.has(Attribute.nameref | Attribute.watched) ? resolve(shell, name).variable : variable;
  const exact = holder?.exact && exactElement(holder, key, text);
  if (exact !== undefined) return exact;
  if (text === undefined && typeof key === 'string' && addsKey(shell, name)) shell.variables.setElement(name, key, '');
  // `set -u` lets a missing element of an existing array pass.
  const passes = variable?.isSet || (shell.options.nounset && shell.rules.nounsetSkipsElements);
  return valueOfText(shell, name, text ?? (passes ? '' : undefined), variable);
}

/** Whether an assignment would make the variable anew. */
function isUntyped(shell: Shell, variable: Variable | undefined): boolean {
  return (
    !variable?.isSet || (variable.attributes === 0 && typeof variable.value === 'object' && shell.rules.arrayIsOneValue)
  );
}

/** Returns the value that the variable took, which for an integer has no fraction. */
export function writeName(shell: Shell, name: string, value: ArithmeticValue): ArithmeticValue {
  const { variables } = shell;
  const variable = variables.binding(name);
  if (variable?.attributes === 0 && typeof variable.value === 'string') {
    variables.set(name, assignedText(shell, value, variables.notation));
    return value;
  }
  if (variable?.has(NUMERIC)) {
    if (shell.functionDepth > variable.scope) warnOfOuterVariable(shell, name, 'numeric');
  } else if (isUntyped(shell, variable) && shell.rules.arithmeticDeclaresType) {
    if (!variable) warnOfNewGlobal(shell, name, 'numeric');
    variables.declare(name, { add: typeof value === 'object' ? Attribute.fixed : Attribute.integer });
  }
  variables.setNumber(name, value);
  return typeof value === 'object' && variables.binding(name)?.has(Attribute.integer) ? toInteger(value) : value;
}

export function writeLocation(shell: Shell, { name, key, range }: Location, value: ArithmeticValue): ArithmeticValue {
  if (range !== undefined) {
    assignRange(shell, name, range, numberText(shell, value), false);
    return value;
  }
  if (key === undefined) return writeName(shell, name, value);
  if (key === null && shell.rules.indexBeforeStart !== 'warning')
    throw new ShellError('arithmetic', BAD_ELEMENT, [name]);
  const isNumeric = typeof value === 'bigint' && shell.variables.lookup(name)?.has(NUMERIC);
  if (key === null) warn(shell, BAD_ELEMENT, name);
  else assignKey(shell, name, key, isNumeric ? numberText(shell, value) : assignedText(shell, value), false);
  return value;
}

// What attributes do to a value on its way into a variable.
import { concatenate } from '../../base/text';
import { ShellError } from '../../dialect/errors';
import { INVALID_CONSTANT } from '../../dialect/wording/variables';
import type { Shell } from '../shell';
import { binaryText } from './binary';
import { digitsInBase, formatFloat } from './float-format';
import { assignedText, numberText, signedInBase } from './number-text';
import {
  FarFloat,
  Float,
  toFloat,
  toInteger,
  toNumber,
  wrapInteger,
  type ArithmeticValue,
  type Integer,
} from './numbers';
import { Attribute, CASED, FLOAT, JUSTIFIED, NUMERIC, type Key, type Variable } from './variable';

export type Input = string | ArithmeticValue;

export const CONVERTING = NUMERIC | JUSTIFIED | CASED | Attribute.binary;

const DEFAULT_DIGITS = 10;
export const HEX_DIGITS = 32;

function fitInteger(shell: Shell, variable: Variable, value: Integer): Integer {
  const isSmall = typeof value === 'number' && (value | 0) === value;
  if (isSmall && !variable.has(Attribute.short | Attribute.unsigned)) return value;
  const isNarrow = !variable.has(Attribute.long) && shell.rules.integersHaveSizes;
  const width = variable.has(Attribute.short) ? 16 : isNarrow ? 32 : 64;
  if (!variable.has(Attribute.unsigned)) return wrapInteger(BigInt.asIntN(width, BigInt(value)));
  const unsigned = BigInt.asUintN(width, BigInt(value));
  return unsigned >= 2n ** 63n ? unsigned : wrapInteger(unsigned);
}

/** The number that a numeric variable takes. */
export function toStoredNumber(shell: Shell, variable: Variable, input: Input): ArithmeticValue {
  const value = typeof input === 'string' ? shell.world.variableServices.calculate(shell, input) : input;
  if (variable.has(Attribute.integer)) return fitInteger(shell, variable, toInteger(value));
  return variable.has(Attribute.long) ? toFloat(value) : new Float(toNumber(value));
}

function integerText(shell: Shell, variable: Variable, value: Integer): string {
  const base = variable.details.precision ?? 10;
  if (base === 10) return String(value);
  if (shell.rules.basedIntegersHaveSign) return signedInBase(shell, value, { base });
  return `${base}#${digitsInBase(BigInt.asUintN(64, BigInt(value)), base)}`;
}

function floatText(shell: Shell, variable: Variable, value: Float): string {
  if (!Number.isFinite(value.value) && !(value instanceof FarFloat)) return numberText(shell, value);
  const { precision } = variable.details;
  if (variable.has(Attribute.hexFloat)) return formatFloat(value, 'a', precision ?? HEX_DIGITS);
  const digits = precision ?? DEFAULT_DIGITS;
  const isExtended = shell.rules.extendedFloats;
  if (variable.has(Attribute.fixed)) return formatFloat(value, 'f', digits, false, isExtended ? 'up' : 'even');
  return isExtended ? formatFloat(value, 'g', digits, false, 'up') : formatFloat(value, 'e', Math.max(digits - 1, 0));
}

function changeCase(shell: Shell, variable: Variable, text: string): string {
  const onlyAscii = !/[^\0-\x7f]/.test(text) || !shell.variables.isMultibyte || shell.rules.caseAttributesAreAscii;
  const change = (part: string, toUpper: boolean): string =>
    part.replace(onlyAscii ? /[a-z]/gi : /\p{L}/gu, (letter) => {
      const changed = toUpper ? letter.toUpperCase() : letter.toLowerCase();
      return changed.length === letter.length ? changed : letter;
    });
  if (!variable.has(Attribute.capitalised)) return change(text, variable.has(Attribute.upper));
  return change(text.slice(0, 1), true) + change(text.slice(1), false);
}

function justify(shell: Shell, variable: Variable, text: string): string {
  // Without a width, the first value sets it.
  if (!variable.details.width) variable.details = { ...variable.details, width: [...text].length };
  const width = Math.min(variable.details.width ?? 0, shell.world.limits.string);
  if (width === 0) return text;
  if (variable.has(Attribute.left)) {
    const kept = [...text.replace(variable.has(Attribute.zeros) ? /^[ \t]*0*/ : /^[ \t]*/, '')].slice(0, width);
    return kept.join('') + ' '.repeat(width - kept.length);
  }
  const characters = [...(/^ | $/.test(text) && shell.rules.paddingIsStored ? text.trim() : text)];
  if (characters.length >= width) return characters.slice(-width).join('');
  const whole = characters.join('');
  const beforeDigits = variable.has(NUMERIC) ? /^-?(?:\d+#|0x)?/ : /^[ \t]*(?=\d)/;
  const padsWithZeros =
    variable.has(Attribute.zeros) && (!variable.has(Attribute.right) || shell.rules.paddingIsStored);
  const prefix = padsWithZeros ? beforeDigits.exec(whole)?.[0] : undefined;
  const missing = width - characters.length;
  if (prefix === undefined) return ' '.repeat(missing) + whole;
  return prefix + '0'.repeat(missing) + whole.slice(prefix.length);
}

function enumConstant(variable: Variable, constants: readonly string[], input: Input): string {
  const fold = (text: string): string => (variable.details.type?.ignoreCase ? text.toLowerCase() : text);
  const constant =
    typeof input === 'string' ? constants.find((name) => fold(name) === fold(input)) : constants[toNumber(input)];
  if (constant !== undefined) return constant;
  throw new ShellError('assignment', INVALID_CONSTANT, [
    variable.name,
    typeof input === 'string' ? input : toNumber(input),
  ]);
}

/** The text that the variable shows for this input, which for a numeric variable is already its stored number. */
export function format(shell: Shell, variable: Variable, input: Input): string {
  const constants = variable.details.type?.constants;
  if (constants) return enumConstant(variable, constants, input);
  let text: string;
  if (typeof input === 'string') text = input;
  else if (variable.has(FLOAT)) text = floatText(shell, variable, toFloat(input));
  else if (variable.has(Attribute.integer)) text = integerText(shell, variable, toInteger(input));
  else text = assignedText(shell, input, shell.variables.notation);
  if (variable.has(Attribute.binary)) return binaryText(text, variable.details.width);
  if (variable.has(JUSTIFIED)) text = justify(shell, variable, text);
  return variable.has(CASED) ? changeCase(shell, variable, text) : text;
}

/** An element's exact value, if it is a float that has not been changed some other way since. */
export function exactElement({ exact }: Variable, key: Key, text: string | undefined): ArithmeticValue | undefined {
  const known = exact?.get(key);
  return known?.text === text ? known?.value : undefined;
}

export function convertElement(shell: Shell, variable: Variable, input: Input): string {
  if (typeof input === 'string' && !variable.has(CONVERTING) && !variable.details.type) return input;
  return format(shell, variable, variable.has(NUMERIC) ? toStoredNumber(shell, variable, input) : input);
}

/** zsh's C_BASES changes how such an integer reads, whenever it was assigned. */
export function followsOptions(shell: Shell, variable: Variable): boolean {
  const { precision } = variable.details;
  return (precision === 16 || precision === 8) && variable.has(Attribute.integer) && shell.rules.basedIntegersHaveSign;
}

/** Stores a scalar whose number, if the variable is numeric, is already worked out. */
export function storeScalar(shell: Shell, variable: Variable, input: Input): void {
  const { notation } = shell.variables;
  const base = notation?.isImplied || variable.value === undefined ? notation?.base : undefined;
  if (base && variable.has(Attribute.integer) && !variable.details.precision && shell.rules.arithmeticDeclaresType) {
    variable.details = { ...variable.details, precision: base };
  }
  const text = format(shell, variable, input);
  const keepsText = variable.has(JUSTIFIED | CASED) && typeof input === 'string' && !shell.rules.paddingIsStored;
  if (followsOptions(shell, variable)) variable.attributes |= Attribute.watched;
  variable.value = text;
  variable.unformatted = variable.has(NUMERIC) || keepsText ? input : undefined;
}

/** `+=`: a sum for a numeric variable, and otherwise the two texts joined. */
export function appended(shell: Shell, variable: Variable, old: Input | undefined, addition: string): Input {
  if (!variable.has(NUMERIC)) return concatenate(String(old ?? ''), addition);
  const { calculate, add } = shell.world.variableServices;
  const number = (input: Input): ArithmeticValue => (typeof input === 'string' ? calculate(shell, input) : input);
  return add(shell, number(old ?? 0), number(addition));
}

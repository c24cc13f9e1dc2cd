import { ShellError } from '../../dialect/errors';
import type { Wording } from '../../dialect/wording';
import { NOT_AN_INTEGER } from '../../dialect/wording/builtins/arguments';
import { evaluateArithmetic } from '../../expand/arithmetic';
import { compareNumbers, NUMBER_TESTS, TEXT_TESTS } from '../../run/condition/binary';
import { matchRegex } from '../../run/condition/matching';
import { UNARY_TESTS } from '../../run/condition/unary';
import type { Shell } from '../../state/shell';
import type { ArithmeticValue } from '../../state/variables/numbers';

const NOT_POSIX = new Set(['-a', '-o', '-v', '-N']);
const ZERO = 0x30;

export function testError(wording: Wording, ...values: string[]): ShellError {
  return new ShellError('builtin', wording, values, { status: 2 });
}

export function isUnary(shell: Shell, operator: string | undefined): boolean {
  if (operator === undefined || !UNARY_TESTS.has(operator)) return false;
  if (operator === '-R') return shell.rules.testsNameReferences;
  return !NOT_POSIX.has(operator) || shell.rules.testExtraOperators;
}

export function isBinary(shell: Shell, operator: string | undefined): boolean {
  if (operator === undefined) return false;
  if (operator === '=' || operator === '!=' || NUMBER_TESTS.has(operator)) return true;
  if (operator === '==') return shell.rules.testDoubleEquals;
  if (operator === '=~') return shell.rules.testMatchesRegex;
  return operator === '<' || operator === '>' ? shell.rules.testOrdersText : TEXT_TESTS.has(operator);
}

/** The commonest test of all. Undefined for any other operator. */
export function applyNumeric(shell: Shell, left: string, operator: string, right: string): boolean | undefined {
  const holds = NUMBER_TESTS.get(operator);
  return holds && compareNumbers(holds, numberOf(shell, left), numberOf(shell, right));
}

export function applyUnary(shell: Shell, operator: string, operand: string): boolean {
  if (operator === '-t' && !/^\d+$/.test(operand) && shell.rules.descriptorTestOperand === 'integer')
    numberOf(shell, operand);
  return UNARY_TESTS.get(operator)!(shell, operand) === 0;
}

export function applyBinary(shell: Shell, left: string, operator: string, right: string): boolean {
  if (operator === '=' || operator === '==') return left === right;
  if (operator === '!=') return left !== right;
  if (operator === '=~') return matchRegex(shell, left, right) === 0;
  return applyNumeric(shell, left, operator, right) ?? TEXT_TESTS.get(operator)!(shell, left, right);
}

function numberOf(shell: Shell, text: string): ArithmeticValue {
  const { length } = text;
  let value = 0;
  let index = 0;
  for (let digit; index < length && (digit = text.charCodeAt(index) - ZERO) >= 0 && digit <= 9; index++)
    value = value * 10 + digit;
  return index === length && length > 0 && length < 16 ? value : unusualNumberOf(shell, text);
}

function unusualNumberOf(shell: Shell, text: string): ArithmeticValue {
  const exact = /^\s*[-+]?\d+\s*$/.test(text) ? BigInt(text) : undefined;
  const fits = exact !== undefined && exact === BigInt.asIntN(64, exact);
  if (fits && !/\s$/.test(text)) return exact;
  const form = shell.rules.testNumbers;
  if (form === 'integer' && fits) return exact;
  if (form === 'integer' || (form === 'integer-or-empty' && !/^\s*[-+]?\d*$/.test(text)))
    throw testError(NOT_AN_INTEGER, text);
  if (form === 'decimal' && !/^\s*[-+]?\d*\.?\d*(?:e[-+]?\d+)?\s*$/i.test(text))
    throw testError('{0}: bad number', text);
  if (form === 'integer-or-empty' && exact === undefined) return 0;
  try {
    return evaluateArithmetic(shell, text);
  } catch (error) {
    throw error instanceof ShellError ? new ShellError('builtin', error.wording, error.values, { status: 2 }) : error;
  }
}

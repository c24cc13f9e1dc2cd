// The operators on any numbers. compile.ts handles the usual case of small integers itself.
import { DIVISION_BY_ZERO, FLOAT_OPERAND, IMAGINARY_POWER, NEGATIVE_EXPONENT } from '../../dialect/wording/arithmetic';
import type { Shell } from '../../state/shell';
import {
  FarFloat,
  Float,
  toFloat,
  toInteger,
  wrapInteger,
  type ArithmeticValue,
  type Integer,
} from '../../state/variables/numbers';
import { arithmeticError, type BinaryOperator, type Site } from './tree';
import * as far from './far-float';
import * as wide from './wide-float';

export type StrictOperator = Exclude<BinaryOperator, '&&' | '||' | '^^' | ','>;

/** ksh holds an integer beyond 64 bits as a float, but takes it for an integer again once it fits. */
class HugeInteger extends Float {}

function huge(float: Float): Float {
  return Number.isFinite(float.value) && !(float instanceof FarFloat) ? new HugeInteger(float.value, float.low) : float;
}

function exactly(value: ArithmeticValue): bigint | undefined {
  if (typeof value !== 'object') return BigInt(value);
  return value instanceof HugeInteger ? BigInt(value.value) + BigInt(Math.trunc(value.low)) : undefined;
}

type Comparable = number | bigint;

const COMPARISONS: Partial<Record<StrictOperator, (a: Comparable, b: Comparable) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** The C library's `pow` rounds correctly, which JavaScript's `**` need not. */
function power(base: number, exponent: number): number {
  const rough = new Float(base ** exponent);
  return far.isNearEdge(rough) || Number.isNaN(rough.value)
    ? rough.value
    : wide.power(new Float(base), new Float(exponent)).value;
}

const FLOAT_OPERATIONS: Partial<
  Record<StrictOperator, { double(a: number, b: number): number; extended(a: Float, b: Float): Float }>
> = {
  '+': { double: (a, b) => a + b, extended: wide.add },
  '-': { double: (a, b) => a - b, extended: wide.subtract },
  '*': { double: (a, b) => a * b, extended: wide.multiply },
  '/': { double: (a, b) => a / b, extended: wide.divide },
  '**': { double: power, extended: (a, b) => new Float(power(a.value, b.value)) },
};

const FAR_OPERATIONS: Partial<Record<StrictOperator, (a: Float, b: Float) => Float>> = {
  '+': far.add,
  '-': far.subtract,
  '*': far.multiply,
  '/': far.divide,
};

export function isTruthy(value: ArithmeticValue): boolean {
  return typeof value === 'object' ? value.value !== 0 || value instanceof FarFloat : value !== 0;
}

/** Rounds the result of a precise calculation to the shell's kind of float. */
export function roundFloat(shell: Shell, float: Float): Float {
  if (float instanceof FarFloat) return shell.rules.extendedFloats ? far.rounded(float) : new Float(float.value);
  return float.low === 0 ? float : shell.rules.extendedFloats ? wide.toExtended(float) : new Float(float.value);
}

export function operate(
  shell: Shell,
  operator: StrictOperator,
  a: ArithmeticValue,
  b: ArithmeticValue,
  site: Site,
): ArithmeticValue {
  const hasFloat = typeof a === 'object' || typeof b === 'object';
  const compare = COMPARISONS[operator];
  if (compare) {
    if (!hasFloat) return Number(compare(a, b));
    const [x, y] = [toFloat(a), toFloat(b)];
    if (x instanceof FarFloat || y instanceof FarFloat) {
      const difference = far.subtract(x, y);
      return Number(compare((difference instanceof FarFloat ? difference.near : difference).value, 0));
    }
    return Number(x.value === y.value ? compare(x.low, y.low) : compare(x.value, y.value));
  }
  const [x, y] = [exactly(a), exactly(b)];
  if (x === undefined || y === undefined)
    return operateOnFloats(shell, operator, toFloat(a), toFloat(b), site, y === undefined);
  if (operator === '**') return raise(shell, x, y, site);
  if (b === 0 && (operator === '/' || operator === '%')) throw arithmeticError(DIVISION_BY_ZERO, site);
  const exact = operateExactly(operator, x, y);
  const overflows = exact !== BigInt.asIntN(64, exact) && operator !== '<<';
  if (!overflows || !shell.rules.overflowMakesFloat) return wrapInteger(exact);
  const float = toFloat(exact);
  return far.isNearEdge(float)
    ? operateOnFloats(shell, operator, toFloat(a), toFloat(b), site)
    : huge(wide.toExtended(float));
}

function operateExactly(operator: StrictOperator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    // The processor uses only the low six bits of the count.
    case '<<':
      return a << (b & 63n);
    case '>>':
      return a >> (b & 63n);
    case '&':
      return a & b;
    case '|':
      return a | b;
    default:
      return a ^ b;
  }
}

function operateOnFloats(
  shell: Shell,
  operator: StrictOperator,
  a: Float,
  b: Float,
  site: Site,
  isDivisorFloat = false,
): ArithmeticValue {
  const operation = FLOAT_OPERATIONS[operator];
  if (operator === '**' && a.value < 0 && !Number.isInteger(b.value) && !shell.rules.extendedFloats)
    throw arithmeticError(IMAGINARY_POWER, site);
  if (operation) {
    const precise = operation.extended(a, b);
    const isFar = a instanceof FarFloat || b instanceof FarFloat || (far.isNearEdge(precise) && a.value !== 0);
    const inFullRange = isFar && shell.rules.extendedFloats ? FAR_OPERATIONS[operator] : undefined;
    if (inFullRange) return far.rounded(inFullRange(a, b));
    const isExact = precise.low === 0 && a.low === 0 && b.low === 0;
    return !isExact && shell.rules.extendedFloats
      ? wide.toExtended(precise)
      : new Float(operation.double(a.value, b.value));
  }
  if (shell.rules.integerOperatorsTakeFloats) {
    if (operator === '%') return new Float(a.value % b.value);
  } else if (operator !== '%' || isDivisorFloat) {
    throw arithmeticError(FLOAT_OPERAND, site);
  }
  return operate(shell, operator, toInteger(a), toInteger(b), site);
}

function raise(shell: Shell, base: Integer, exponent: Integer, site: Site): ArithmeticValue {
  if (exponent < 0 && !shell.rules.floatingPoint) throw arithmeticError(NEGATIVE_EXPONENT, site);
  const size = Math.abs(Number(base) ** Number(exponent));
  if (exponent < 0) return new Float(power(Number(base), Number(exponent)));
  // ksh raises even integers as doubles.
  if (size > 2 ** 53 && shell.rules.overflowMakesFloat) {
    const float = new Float(power(Number(base), Number(exponent)));
    return float.value < 2 ** 63 && float.value >= -(2 ** 63) ? wrapInteger(BigInt(float.value)) : huge(float);
  }
  let result = 1n;
  for (let left = BigInt(exponent), square = BigInt(base); left > 0n; left >>= 1n) {
    if (left & 1n) result = BigInt.asIntN(64, result * square);
    square = BigInt.asIntN(64, square * square);
  }
  return wrapInteger(result);
}

export function negate(value: ArithmeticValue): ArithmeticValue {
  if (typeof value === 'number') return 0 - value;
  if (typeof value === 'bigint') return wrapInteger(-value);
  return value.value === 2 ** 63 && value.low === 0 ? -(2n ** 63n) : far.negate(value);
}

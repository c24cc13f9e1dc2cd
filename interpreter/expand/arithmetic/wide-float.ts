// Floats of about 106 bits, each the sum of two doubles. Rounded by `toExtended`, they give ksh's 80-bit results.
import { Float } from '../../state/variables/numbers';

const SPLITTER = 2 ** 27 + 1;
const SERIES_TERMS = 28;

export const ONE = new Float(1);
const TWO = new Float(2);
export const LN2 = new Float(Math.LN2, 2.3190468138462996e-17);
export const PI = new Float(Math.PI, 1.2246467991473532e-16);

function normalised(high: number, low: number): Float {
  if (low === 0 || !Number.isFinite(low) || !Number.isFinite(high)) return new Float(high);
  const sum = high + low;
  return new Float(sum, low - (sum - high));
}

/** Rounds to a mantissa of 64 bits. */
export function toExtended(float: Float): Float {
  const { value, low } = float;
  if (low === 0) return float;
  const size = Math.abs(value);
  let power = 2 ** Math.floor(Math.log2(size));
  if (power > size || (power === size && low * value < 0)) power /= 2;
  // Adding and subtracting a large number rounds to the last place, with ties to even.
  const large = 1.5 * power * 2 ** (52 - 63);
  return new Float(value, low + large - large);
}

export function negate({ value, low }: Float): Float {
  return new Float(-value, -low);
}

export function add(a: Float, b: Float): Float {
  const sum = a.value + b.value;
  const part = sum - a.value;
  return normalised(sum, a.value - (sum - part) + (b.value - part) + (a.low + b.low));
}

export function subtract(a: Float, b: Float): Float {
  return add(a, negate(b));
}

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

export function multiply(a: Float, b: Float): Float {
  const product = a.value * b.value;
  const [aHigh, bHigh] = [upperHalf(a.value), upperHalf(b.value)];
  const [aLow, bLow] = [a.value - aHigh, b.value - bHigh];
  const error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return normalised(product, error + (a.value * b.low + a.low * b.value));
}

export function divide(a: Float, b: Float): Float {
  const quotient = a.value / b.value;
  return normalised(quotient, subtract(a, multiply(b, new Float(quotient))).value / b.value);
}

export function floor({ value, low }: Float): Float {
  return Number.isInteger(value) ? normalised(value, Math.floor(low)) : new Float(Math.floor(value));
}

export function sqrt(x: Float): Float {
  const root = new Float(Math.sqrt(x.value));
  return normalised(root.value, subtract(x, multiply(root, root)).value / (2 * root.value));
}

/** The terms x^n/n! of the series for exp, sin and cos, each with the sign that `signOf` gives it. */
function series(x: Float, signOf: (power: number) => number): Float {
  let sum = new Float(signOf(0));
  let term = ONE;
  for (let power = 1; power < SERIES_TERMS; power++) {
    term = divide(multiply(term, x), new Float(power));
    if (signOf(power) !== 0) sum = add(sum, signOf(power) < 0 ? negate(term) : term);
  }
  return sum;
}

export function exp(x: Float): Float {
  if (!(Math.abs(x.value) < 700)) return new Float(Math.exp(x.value));
  const twos = Math.round(x.value / Math.LN2);
  const rest = series(subtract(x, multiply(LN2, new Float(twos))), () => 1);
  return multiply(rest, new Float(2 ** twos));
}

export function log(x: Float): Float {
  const guess = new Float(Math.log(x.value));
  return Math.abs(guess.value) < 700 ? add(guess, subtract(divide(x, exp(guess)), ONE)) : guess;
}

/** The sine, `quarters` quarter turns further on. */
function turnedSine(x: Float, quarters: number): Float {
  if (!(Math.abs(x.value) < 1e12)) return new Float(quarters ? Math.cos(x.value) : Math.sin(x.value));
  const turns = Math.round(x.value / (Math.PI / 2));
  const rest = subtract(x, multiply(divide(PI, TWO), new Float(turns)));
  const phase = (((turns + quarters) % 4) + 4) % 4;
  return series(rest, (power) => [0, 1, 0, -1][(power + phase) % 4]);
}

export const sin = (x: Float): Float => turnedSine(x, 0);
export const cos = (x: Float): Float => turnedSine(x, 1);

export function atan2(y: Float, x: Float): Float {
  const guess = new Float(Math.atan2(y.value, x.value));
  const [sine, cosine] = [sin(guess), cos(guess)];
  const error = divide(subtract(multiply(y, cosine), multiply(x, sine)), add(multiply(x, cosine), multiply(y, sine)));
  return Number.isFinite(error.value) ? add(guess, error) : guess;
}

export function power(base: Float, exponent: Float): Float {
  const rough = base.value ** exponent.value;
  if (!Number.isFinite(rough) || rough === 0 || !Number.isFinite(exponent.value)) return new Float(rough);
  if (!Number.isSafeInteger(exponent.value)) return exp(multiply(exponent, log(base)));
  let result = ONE;
  for (let left = Math.abs(exponent.value), square = base; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = multiply(result, square);
    square = multiply(square, square);
  }
  return exponent.value < 0 ? divide(ONE, result) : result;
}

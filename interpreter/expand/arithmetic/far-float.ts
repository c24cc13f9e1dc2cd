// ksh's floats reach 1e4932. Beyond the range of a double, the exponent is kept apart.
import { FarFloat, Float } from '../../state/variables/numbers';
import * as wide from './wide-float';

const LARGEST_TWOS = 16383;
const SMALLEST_TWOS = -16445;
const LARGEST_PLAIN_TWOS = 960;

type Parts = [near: Float, twos: number];

function scaled({ value, low }: Float, twos: number): Float {
  // In two steps, as 2 ** twos itself may not fit.
  const [first, second] = [2 ** (twos >> 1), 2 ** (twos - (twos >> 1))];
  return new Float(value * first * second, low * first * second);
}

function partsOf(x: Float): Parts {
  if (x instanceof FarFloat) return [x.near, x.twos];
  const twos = x.value === 0 || !Number.isFinite(x.value) ? 0 : Math.floor(Math.log2(Math.abs(x.value)));
  return [scaled(x, -twos), twos];
}

function joined(x: Float, moreTwos: number): Float {
  const [near, ownTwos] = partsOf(x);
  const twos = ownTwos + moreTwos;
  if (near.value === 0 || !Number.isFinite(near.value)) return near;
  if (twos > LARGEST_TWOS || twos < SMALLEST_TWOS) return new Float(near.value * 2 ** twos);
  return Math.abs(twos) <= LARGEST_PLAIN_TWOS ? scaled(near, twos) : new FarFloat(near, twos);
}

export function rounded(x: Float): Float {
  return x instanceof FarFloat ? new FarFloat(wide.toExtended(x.near), x.twos) : wide.toExtended(x);
}

/** Whether a result of doubles may have lost its value to their range. */
export function isNearEdge({ value }: Float): boolean {
  return Math.abs(value) > 2 ** LARGEST_PLAIN_TWOS || Math.abs(value) < 2 ** -LARGEST_PLAIN_TWOS;
}

export function negate(x: Float): Float {
  return x instanceof FarFloat ? new FarFloat(wide.negate(x.near), x.twos) : wide.negate(x);
}

export function multiply(a: Float, b: Float): Float {
  const [[x, xTwos], [y, yTwos]] = [partsOf(a), partsOf(b)];
  return joined(wide.multiply(x, y), xTwos + yTwos);
}

export function divide(a: Float, b: Float): Float {
  const [[x, xTwos], [y, yTwos]] = [partsOf(a), partsOf(b)];
  return joined(wide.divide(x, y), xTwos - yTwos);
}

export function add(a: Float, b: Float): Float {
  const [[x, xTwos], [y, yTwos]] = [partsOf(a), partsOf(b)];
  const twos = x.value === 0 ? yTwos : y.value === 0 ? xTwos : Math.max(xTwos, yTwos);
  const align = (near: Float, own: number): Float =>
    near.value === 0 ? near : scaled(near, Math.max(own - twos, -200));
  return joined(wide.add(align(x, xTwos), align(y, yTwos)), twos);
}

export function subtract(a: Float, b: Float): Float {
  return add(a, negate(b));
}

export function log(x: Float): Float {
  if (!(x instanceof FarFloat)) return wide.log(x);
  return wide.add(wide.log(x.near), wide.multiply(wide.LN2, new Float(x.twos)));
}

export function exp(x: Float): Float {
  if (Math.abs(x.value) < 600 || !(Math.abs(x.value) < 12_000)) return wide.exp(x);
  const twos = Math.round(x.value / Math.LN2);
  return joined(wide.exp(wide.subtract(x, wide.multiply(wide.LN2, new Float(twos)))), twos);
}

export function sqrt(x: Float): Float {
  return x instanceof FarFloat ? joined(wide.sqrt(scaled(x.near, x.twos & 1)), x.twos >> 1) : wide.sqrt(x);
}

export function power(base: Float, exponent: Float): Float {
  const rough = new Float(base.value ** exponent.value);
  const isOrdinary = partsOf(base)[0].value !== 0 && Number.isFinite(partsOf(base)[0].value + exponent.value);
  if (!isOrdinary || !(base instanceof FarFloat || isNearEdge(rough))) return wide.power(base, exponent);
  if (!Number.isSafeInteger(exponent.value)) return exp(wide.multiply(exponent, log(base)));
  let result = wide.ONE;
  for (let left = Math.abs(exponent.value), square = base; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = multiply(result, square);
    square = multiply(square, square);
  }
  return exponent.value < 0 ? divide(wide.ONE, result) : result;
}

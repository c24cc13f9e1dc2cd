// The error, gamma and Bessel functions, from their series in wide floats.
import { UnsupportedError } from '../../base/limits';
import { Float } from '../../state/variables/numbers';
import * as far from './far-float';
import { add, divide, exp, log, multiply, negate, ONE, PI, sin, sqrt, subtract } from './wide-float';

const EULER_GAMMA = new Float(0.5772156649015329, -4.942915152430645e-18);
/** The numerators and denominators in Stirling's series. */
const STIRLING = [1, 12, -1, 360, 1, 1260, -1, 1680, 1, 1188, -691, 360360, 1, 156, -3617, 122400];
const STIRLING_FROM = 40;
/** Beyond this, the terms of a Bessel series cancel more digits than a wide float has to spare. */
const LARGEST_BESSEL = 30;

const float = (value: number): Float => new Float(value);
const times = (x: Float, factor: number): Float => multiply(x, float(factor));

/** Adds terms until they no longer matter. `next` gives a term from the one before and its place. */
function sum(first: Float, next: (term: Float, place: number) => Float, weight = (_: number): Float => ONE): Float {
  let total = multiply(first, weight(0));
  for (let place = 1, term = first; Math.abs(term.value) > 1e-36 * Math.abs(first.value); place++) {
    term = next(term, place);
    total = add(total, multiply(term, weight(place)));
  }
  return total;
}

export function erf(x: Float): Float {
  if (!(Math.abs(x.value) < 7)) return float(Math.sign(x.value));
  const square = multiply(x, x);
  const series = sum(x, (term, place) => divide(times(multiply(term, square), 2), float(2 * place + 1)));
  return divide(times(multiply(series, exp(negate(square))), 2), sqrt(PI));
}

export function erfc(x: Float): Float {
  if (!(x.value > 3)) return subtract(ONE, erf(x));
  let fraction = x;
  for (let depth = 200; depth > 0; depth--) fraction = add(x, divide(float(depth / 2), fraction));
  return divide(exp(negate(multiply(x, x))), multiply(fraction, sqrt(PI)));
}

/** The logarithm of the gamma function's size. */
export function lgamma(x: Float): Float {
  if (x.value === 1 || x.value === 2) return float(0);
  if (!Number.isFinite(x.value) || (x.value <= 0 && Number.isInteger(x.value)))
    return float(Math.abs(x.value) + Infinity);
  if (x.value < 0) {
    const sine = sin(multiply(PI, x));
    return subtract(log(divide(PI, sine.value < 0 ? negate(sine) : sine)), lgamma(subtract(ONE, x)));
  }
  let [large, product] = [x, ONE];
  for (; large.value < STIRLING_FROM; large = add(large, ONE)) product = multiply(product, large);
  let result = add(subtract(multiply(subtract(large, float(0.5)), log(large)), large), times(log(times(PI, 2)), 0.5));
  for (
    let index = 0, power = large;
    index < STIRLING.length;
    index += 2, power = multiply(power, multiply(large, large))
  )
    result = add(result, divide(float(STIRLING[index]), times(power, STIRLING[index + 1])));
  return subtract(result, log(product));
}

export function gamma(x: Float): Float {
  if (x.value <= 0 && Number.isInteger(x.value)) return float(x.value === 0 ? 1 / x.value : NaN);
  const size = far.exp(lgamma(x));
  return x.value < 0 && Math.floor(x.value) % 2 !== 0 ? far.negate(size) : size;
}

function besselSeries(order: number, x: Float, weight?: (place: number) => Float): Float {
  if (Math.abs(x.value) > LARGEST_BESSEL || order > 100)
    throw new UnsupportedError('Bessel functions of large numbers');
  const half = times(x, 0.5);
  let first = ONE;
  for (let step = 1; step <= order; step++) first = divide(multiply(first, half), float(step));
  return sum(
    first,
    (term, place) => divide(multiply(term, multiply(half, half)), float(-place * (place + order))),
    weight,
  );
}

export function besselJ(order: number, x: Float): Float {
  return order < 0 ? times(besselJ(-order, x), (-1) ** order) : besselSeries(order, x);
}

function harmonic(count: number): Float {
  let total = float(0);
  for (let step = 1; step <= count; step++) total = add(total, divide(ONE, float(step)));
  return total;
}

export function besselY(order: number, x: Float): Float {
  if (order < 0) return times(besselY(-order, x), (-1) ** order);
  if (!(x.value > 0)) return float(x.value === 0 ? -Infinity : NaN);
  const half = times(x, 0.5);
  let result = subtract(
    times(multiply(add(log(half), EULER_GAMMA), besselJ(order, x)), 2),
    besselSeries(order, x, (place) => add(harmonic(place), harmonic(place + order))),
  );
  for (let place = 0; place < order; place++) {
    const factor = divide(gamma(float(order - place)), gamma(float(place + 1)));
    result = subtract(result, multiply(factor, far.power(half, float(2 * place - order))));
  }
  return divide(result, PI);
}

/** The float after `x` towards `y`, among those with this many bits. */
export function nextAfter(x: Float, y: Float, bits: number): Float {
  const direction = Math.sign(subtract(y, x).value);
  if (!direction || x.value === 0) return x.value === 0 ? float(direction * Number.MIN_VALUE) : y;
  const twos = Math.floor(Math.log2(Math.abs(x.value)));
  const shrinks = Math.abs(x.value) === 2 ** twos && x.low === 0 && direction * x.value < 0;
  return add(x, float(direction * 2 ** (twos - bits + (shrinks ? 0 : 1))));
}

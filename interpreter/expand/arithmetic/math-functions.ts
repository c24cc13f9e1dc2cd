import { FarFloat, Float, type ArithmeticValue } from '../../state/variables/numbers';
import { exp, log, power, sqrt } from './far-float';
import { besselJ, besselY, erf, erfc, gamma, lgamma, nextAfter } from './special-functions';
import { add, atan2, cos, divide, floor, LN2, multiply, negate, ONE, sin, subtract } from './wide-float';

/** Its `length` is the number of arguments that it takes. */
type MathFunction = (x: Float, y: Float, z: Float) => ArithmeticValue;

const HALF = new Float(0.5);

const isNegative = (x: Float): boolean => x.value < 0 || Object.is(x.value, -0);
const abs = (x: Float): Float => (isNegative(x) ? negate(x) : x);
const withSign = (x: Float, like: Float): Float => (isNegative(like) ? negate(abs(x)) : abs(x));
const truncate = (x: Float): Float => withSign(floor(abs(x)), x);
const round = (x: Float): Float => withSign(floor(add(abs(x), HALF)), x);
const otherLeg = (x: Float): Float => sqrt(subtract(ONE, multiply(x, x)));
const sinh = (x: Float): Float => multiply(subtract(exp(x), exp(negate(x))), HALF);
const cosh = (x: Float): Float => multiply(add(exp(x), exp(negate(x))), HALF);
const scale = (x: Float, twos: Float): Float => multiply(x, new Float(2 ** Math.trunc(twos.value)));
const binaryExponent = (x: Float): number => Math.floor(Math.log2(Math.abs(x.value)));

function roundToEven(x: Float): Float {
  const isTie = Math.abs(x.value % 1) === 0.5 && x.low === 0;
  return isTie ? new Float(2 * Math.round(x.value / 2)) : round(x);
}

/** The C library's functions, as ksh names them. */
const MATH_FUNCTIONS: Readonly<Record<string, MathFunction>> = {
  abs,
  fabs: abs,
  acos: (x) => atan2(otherLeg(x), x),
  acosh: (x) => log(add(x, sqrt(subtract(multiply(x, x), ONE)))),
  asin: (x) => atan2(x, otherLeg(x)),
  asinh: (x) => withSign(log(add(abs(x), sqrt(add(multiply(x, x), ONE)))), x),
  atan: (x) => atan2(x, ONE),
  atan2,
  atanh: (x) => multiply(log(divide(add(ONE, x), subtract(ONE, x))), HALF),
  cbrt: (x) => withSign(power(abs(x), divide(ONE, new Float(3))), x),
  ceil: (x) => negate(floor(negate(x))),
  copysign: withSign,
  cos,
  cosh,
  erf,
  erfc,
  exp,
  exp2: (x) => power(new Float(2), x),
  exp10: (x) => power(new Float(10), x),
  expm1: (x) => subtract(exp(x), ONE),
  fdim: (x, y) => (x.value > y.value ? subtract(x, y) : new Float(0)),
  finite: (x) => Number(Number.isFinite(x.value)),
  float: (x) => x,
  floor,
  fma: (x, y, z) => add(multiply(x, y), z),
  fmax: (x, y) => (x.value > y.value || Number.isNaN(y.value) ? x : y),
  fmin: (x, y) => (x.value < y.value || Number.isNaN(y.value) ? x : y),
  fpclassify: ({ value }) => (Number.isNaN(value) ? 0 : !Number.isFinite(value) ? 1 : value === 0 ? 2 : 4),
  fmod: (x, y) => subtract(x, multiply(y, truncate(divide(x, y)))),
  hypot: (x, y) => sqrt(add(multiply(x, x), multiply(y, y))),
  ilogb: binaryExponent,
  int: truncate,
  isfinite: (x) => Number(Number.isFinite(x.value)),
  isgreater: (x, y) => Number(x.value > y.value),
  isgreaterequal: (x, y) => Number(x.value >= y.value),
  isinf: (x) => Number(Math.abs(x.value) === Infinity),
  isless: (x, y) => Number(x.value < y.value),
  islessequal: (x, y) => Number(x.value <= y.value),
  islessgreater: (x, y) => Number(x.value < y.value || x.value > y.value),
  isnan: (x) => Number(Number.isNaN(x.value)),
  isnormal: (x) => Number(Number.isFinite(x.value) && x.value !== 0),
  isunordered: (x, y) => Number(Number.isNaN(x.value) || Number.isNaN(y.value)),
  iszero: (x) => Number(x.value === 0),
  issubnormal: (x) => Number(x instanceof FarFloat && x.twos < -16382),
  j0: (x) => besselJ(0, x),
  j1: (x) => besselJ(1, x),
  jn: (order, x) => besselJ(Math.trunc(order.value), x),
  ldexp: scale,
  lgamma,
  log,
  log10: (x) => divide(log(x), log(new Float(10))),
  log1p: (x) => log(add(x, ONE)),
  log2: (x) => divide(log(x), LN2),
  logb: (x) => new Float(binaryExponent(x)),
  nearbyint: roundToEven,
  nextafter: (x, y) => nextAfter(x, y, 64),
  nexttoward: (x, y) => nextAfter(x, y, 64),
  pow: power,
  remainder: (x, y) => subtract(x, multiply(y, roundToEven(divide(x, y)))),
  rint: roundToEven,
  round,
  scalb: scale,
  scalbn: scale,
  signbit: (x) => Number(isNegative(x)),
  sin,
  sinh,
  sqrt,
  tan: (x) => divide(sin(x), cos(x)),
  tanh: (x) => (Math.abs(x.value) > 50 ? withSign(ONE, x) : divide(sinh(x), cosh(x))),
  tgamma: gamma,
  trunc: truncate,
  y0: (x) => besselY(0, x),
  y1: (x) => besselY(1, x),
  yn: (order, x) => besselY(Math.trunc(order.value), x),
};

const MODULE_NAMES =
  /^(abs|a?(cos|sin|tan)h?|cbrt|ceil|copysign|erfc?|exp(m1)?|fabs|float|floor|fmod|hypot|ilogb|int|[jy][01n]|ldexp|lgamma|log(10|1p|2|b)?|rint|scalb|sqrt)$/;

/** zsh/mathfunc has fewer, and a few of its own. */
export function moduleFunction(name: string, count: number): MathFunction | undefined {
  if (name === 'gamma') return gamma;
  if (name === 'nextafter') return (x, y) => nextAfter(x, y, 53);
  if (name === 'atan' && count === 2) return atan2;
  return MODULE_NAMES.test(name) ? MATH_FUNCTIONS[name] : undefined;
}

export function builtInFunction(name: string): MathFunction | undefined {
  return Object.hasOwn(MATH_FUNCTIONS, name) ? MATH_FUNCTIONS[name] : undefined;
}

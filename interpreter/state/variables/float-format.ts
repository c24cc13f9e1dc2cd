import { FarFloat, Float, type Integer } from './numbers';

const bits = new DataView(new ArrayBuffer(8));

/** A finite double as `mantissa * 2 ** exponent`. */
function decompose(value: number): [mantissa: bigint, exponent: number] {
  bits.setFloat64(0, Math.abs(value));
  const whole = bits.getBigUint64(0);
  const biased = Number(whole >> 52n);
  const mantissa = BigInt.asUintN(52, whole) | (biased === 0 ? 0n : 1n << 52n);
  return [value < 0 ? -mantissa : mantissa, Math.max(biased, 1) - 1075];
}

/** The exact magnitude as `mantissa * 2 ** exponent`. */
function magnitude(float: Float): [mantissa: bigint, exponent: number] {
  const [{ value, low }, twos] = float instanceof FarFloat ? [float.near, float.twos] : [float, 0];
  let [mantissa, exponent] = decompose(value);
  if (low !== 0) {
    const [lowMantissa, lowExponent] = decompose(low);
    mantissa = (mantissa << BigInt(exponent - lowExponent)) + lowMantissa;
    exponent = lowExponent;
  }
  return [mantissa < 0n ? -mantissa : mantissa, exponent + twos];
}

export type Ties = 'even' | 'up';

function divideRounding(top: bigint, bottom: bigint, ties: Ties): bigint {
  const quotient = top / bottom;
  const excess = 2n * (top % bottom) - bottom;
  return excess > 0n || (excess === 0n && (ties === 'up' || quotient % 2n === 1n)) ? quotient + 1n : quotient;
}

/** The digits of the magnitude times `10 ** places`, rounded. */
function scaledDigits(float: Float, places: number, ties: Ties): string {
  const [mantissa, exponent] = magnitude(float);
  const scale = (twos: number, tens: number): bigint => (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return String(divideRounding(mantissa * scale(exponent, places), scale(-exponent, -places), ties));
}

function significantDigits(float: Float, count: number, ties: Ties): [digits: string, exponent: number] {
  const [{ value }, twos] = float instanceof FarFloat ? [float.near, float.twos] : [float, 0];
  if (value === 0) return ['0'.repeat(count), 0];
  // Start from an estimate that is never too high.
  for (let exponent = Math.floor(Math.log10(Math.abs(value)) + twos * Math.log10(2) - 1e-9); ; exponent++) {
    const digits = scaledDigits(float, count - 1 - exponent, ties);
    if (digits.length <= count) return [digits, exponent];
  }
}

function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  const padded = digits.padStart(places + 1, '0');
  const point = padded.length - places;
  return places > 0 || keepsPoint ? `${padded.slice(0, point)}.${padded.slice(point)}` : padded;
}

function exponentSuffix(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function general(float: Float, count: number, alternate: boolean, ties: Ties): string {
  const [digits, exponent] = significantDigits(float, count, ties);
  const isFixed = exponent >= -4 && exponent < count;
  const body = withPoint(digits, count - 1 - (isFixed ? exponent : 0), true);
  return (alternate ? body : body.replace(/0+$/, '').replace(/\.$/, '')) + (isFixed ? '' : exponentSuffix(exponent));
}

function hexadecimal(float: Float, precision: number | undefined, alternate: boolean): string {
  const [mantissa, exponent] = magnitude(float);
  const fractionBits = mantissa.toString(2).length - 1;
  const places = precision ?? Math.ceil(fractionBits / 4);
  const digits = divideRounding(mantissa << BigInt(4 * places), 1n << BigInt(fractionBits), 'even').toString(16);
  let body = withPoint(digits, places, alternate || precision === undefined);
  if (precision === undefined) body = body.replace(/0+$/, '').replace(/\.$/, alternate ? '.' : '');
  const power = mantissa === 0n ? 0 : exponent + fractionBits;
  return `0x${body}p${power < 0 ? '' : '+'}${power}`;
}

/** As C's printf, with exact digits. `alternate` is its `#` flag. ksh rounds ties up. */
export function formatFloat(
  float: Float,
  style: 'f' | 'e' | 'g' | 'a',
  precision?: number,
  alternate = false,
  ties: Ties = 'even',
): string {
  const { value } = float instanceof FarFloat ? float.near : float;
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (!Number.isFinite(value)) return `${sign}inf`;
  if (style === 'a') return sign + hexadecimal(float, precision, alternate);
  const places = precision ?? 6;
  if (style === 'f') return sign + withPoint(scaledDigits(float, places, ties), places, alternate);
  if (style === 'g') return sign + general(float, Math.max(places, 1), alternate, ties);
  const [digits, exponent] = significantDigits(float, places + 1, ties);
  return sign + withPoint(digits, places, alternate) + exponentSuffix(exponent);
}

/** Reads an unsigned decimal number, with what a double leaves over in `low`. */
export function parsePreciseFloat(text: string): Float {
  const value = Number(text);
  if (!(value > 1e-280 && value < 1e280)) return new Float(value);
  const [, whole, fraction = '', power = '0'] = /^(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(text) as RegExpExecArray;
  const tens = Number(power) - fraction.length;
  const [mantissa, exponent] = decompose(value);
  const shift = 64 - exponent;
  const top = (BigInt(whole + fraction) * 10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(shift, 0));
  const scaled = top / ((10n ** BigInt(Math.max(-tens, 0))) << BigInt(Math.max(-shift, 0)));
  return new Float(value, Number(scaled - (mantissa << 64n)) * 2 ** -shift);
}

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';

/** The digits of a number that is not negative, in a base up to 64. */
export function digitsInBase(value: Integer, base: number): string {
  if (base <= 36) return value.toString(base);
  let digits = '';
  for (let rest = BigInt(value); rest > 0n; rest /= BigInt(base)) digits = DIGITS[Number(rest % BigInt(base))] + digits;
  return digits || '0';
}

/** The value of a digit, or -1. Up to base 36 the case of a letter does not matter. */
export function digitValue(character: string, base: number): number {
  return character === '' ? -1 : DIGITS.indexOf(base <= 36 ? character.toLowerCase() : character);
}

/** A float. `low` holds the bits that ksh's 80-bit floats have beyond a double. */
export class Float {
  constructor(
    readonly value: number,
    readonly low = 0,
  ) {}
}

/** One of ksh's floats beyond the range of a double: `near * 2 ** twos`. Its `value` is what a double makes of it. */
export class FarFloat extends Float {
  constructor(
    readonly near: Float,
    readonly twos: number,
  ) {
    super(near.value * 2 ** twos);
  }
}

/** What the name `nan` stands for. The NaN of an invalid operation has its sign set. */
export const NAMED_NAN = new Float(NaN);

/** An integer is a `number` while that is exact, and a `bigint` of 64 bits beyond. */
export type Integer = number | bigint;

export type ArithmeticValue = Integer | Float;

const LARGEST = 2n ** 63n - 1n;

/** Wraps around at 64 bits. */
export function wrapInteger(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  const small = Number(wrapped);
  return Number.isSafeInteger(small) ? small : wrapped;
}

/** Drops the fraction. What does not fit becomes the lowest integer, as it does on x86. */
export function toInteger(value: ArithmeticValue): Integer {
  if (typeof value !== 'object') return value;
  const whole = Math.trunc(value.value);
  if (Number.isSafeInteger(whole)) {
    return whole === value.value && value.low * whole < 0 ? whole - Math.sign(whole) : whole + 0;
  }
  const exact = Number.isFinite(whole) ? BigInt(whole) + BigInt(Math.trunc(value.low)) : undefined;
  return exact === undefined || exact > LARGEST || exact < -LARGEST ? -LARGEST - 1n : exact;
}

export function toFloat(value: ArithmeticValue): Float {
  if (typeof value === 'object') return value;
  const high = Number(value);
  return new Float(high, typeof value === 'bigint' && Number.isFinite(high) ? Number(value - BigInt(high)) : 0);
}

export function toNumber(value: ArithmeticValue): number {
  return typeof value === 'object' ? value.value : Number(value);
}

import { encode, rawByteOf } from '../../../base/bytes';
import { ShellError } from '../../../dialect/errors';
import { word } from '../../../dialect/wording';
import { NOT_A_NUMBER, NUMBER_OUT_OF_RANGE, PARTLY_A_NUMBER } from '../../../dialect/wording/builtins/output';
import { evaluateArithmetic } from '../../../expand/arithmetic';
import { toExtended } from '../../../expand/arithmetic/wide-float';
import { report, warn } from '../../../state/io';
import type { Shell } from '../../../state/shell';
import {
  Float,
  toFloat,
  toInteger,
  wrapInteger,
  type ArithmeticValue,
  type Integer,
} from '../../../state/variables/numbers';
import { parsePreciseFloat } from '../../../state/variables/float-format';

const SMALL_INTEGER = /^(-?[1-9]\d{0,14}|0|)$/;
const INTEGER_PREFIX = /^\s*([-+]?)(0x[\da-f]+|0[0-7]*|\d+)/i;
const FLOAT_PREFIX =
  /^\s*([-+]?)(?:(0x[\da-f]+\.?[\da-f]*)(?:p([-+]?\d+))?|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|(inf(?:inity)?)|nan)/i;
const LARGEST_SIGNED = 2n ** 63n - 1n;
const LARGEST_UNSIGNED = 2n ** 64n - 1n;

/**
 * ksh fails only when part of a wrong expression is left unread. If it read none, it prints the code of the first
 * character, and if it read all, the last number in it.
 */
function whatKshPrints(text: string, { wording }: ShellError): number | undefined {
  if (!/^\s*[-+!~(\w.]/.test(text)) return text.charCodeAt(0) & 0xff;
  return word(wording, 'ksh').endsWith('syntax error') ? undefined : Number(/\b(\d+)\W*$/.exec(text)?.[1] ?? 0);
}

/** Turns printf's arguments into numbers, and remembers whether any was wrong. */
export class NumberReader {
  hasFailed = false;

  constructor(
    private readonly shell: Shell,
    private readonly beforeComplaint: () => void,
  ) {}

  integer(text: string, isSigned: boolean): Integer {
    if (SMALL_INTEGER.test(text)) return Number(text);
    const code = this.characterCode(text);
    if (code !== undefined) return code;
    const match = INTEGER_PREFIX.exec(text);
    const [, sign = '', digits = '0'] = match ?? [];
    const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
    const value = sign === '-' ? -magnitude : magnitude;
    const isWhole = match?.[0] === text;
    const fits = value === BigInt.asIntN(64, value);
    if (isWhole && fits && !/^0\d/.test(digits)) return wrapInteger(value);
    const isBitPattern = isWhole && /^0x[\da-f]{16}$/i.test(digits) && this.shell.rules.printfOverflow === 'saturates';
    if (isBitPattern) return wrapInteger(value);
    const overflowed = fits ? undefined : this.overflow(text, value, isSigned);
    if (overflowed !== undefined) return overflowed;
    if (this.shell.rules.printfEvaluatesArithmetic) {
      const result = this.evaluate(text, /^\d/.test(text) ? value : magnitude, 'd');
      const isHuge =
        result instanceof Float &&
        Number.isFinite(result.value) &&
        Math.abs(result.value) - 2 ** 63 + Math.sign(result.value) * result.low > 0;
      return (isHuge ? this.overflow(text, BigInt(result.value), isSigned) : undefined) ?? toInteger(result);
    }
    if (!isWhole) this.reject(text, match !== null);
    return value;
  }

  /** What a number beyond 63 bits becomes. Undefined leaves it to arithmetic. */
  private overflow(text: string, value: bigint, isSigned: boolean): bigint | undefined {
    const response = this.shell.rules.printfOverflow;
    const isNegative = value < 0n;
    const isUnsigned = !isSigned && value <= LARGEST_UNSIGNED && value >= -LARGEST_UNSIGNED;
    if (response === 'truncates') return isUnsigned && !isNegative ? value : undefined;
    if (!isUnsigned || (response === 'saturates' && isNegative)) {
      warn(this.shell, NUMBER_OUT_OF_RANGE, text);
      this.hasFailed ||= response !== 'warns';
    }
    if (isSigned) return isNegative ? -LARGEST_SIGNED - 1n : LARGEST_SIGNED;
    return response === 'saturates' ? LARGEST_SIGNED + 1n : isUnsigned ? value : LARGEST_UNSIGNED;
  }

  float(text: string): Float {
    const code = text === '' ? 0 : this.characterCode(text);
    if (code !== undefined) return new Float(code);
    const match = FLOAT_PREFIX.exec(text);
    const value = match ? this.floatOf(match) : new Float(0);
    if (match?.[0] === text) return value;
    if (this.shell.rules.printfEvaluatesArithmetic) return toFloat(this.evaluate(text, value, 'f'));
    this.reject(text, match !== null);
    return value;
  }

  private floatOf([, sign, hex, power = '0', decimal, infinity]: RegExpExecArray): Float {
    const direction = sign === '-' ? -1 : 1;
    if (hex) {
      const [whole, fraction = ''] = hex.split('.');
      return new Float(direction * Number(whole + fraction) * 2 ** (Number(power) - 4 * fraction.length));
    }
    if (!decimal) return new Float(infinity ? direction * Infinity : NaN);
    const { value, low } = toExtended(parsePreciseFloat(decimal));
    return new Float(direction * value, low !== 0 && this.shell.rules.printfExtendedFloats ? direction * low : 0);
  }

  /** `'a` is 97. */
  private characterCode(text: string): number | undefined {
    if (text[0] !== "'" && text[0] !== '"') return undefined;
    const code = text.codePointAt(1) ?? 0;
    if (/^(.)(?!.?$|.\1$)/su.test(text) && this.shell.rules.printfChecksCharacterConstant) {
      warn(this.shell, 'warning: {0}: invalid character constant', text);
      this.hasFailed = true;
    }
    if (code < 0x80) return code;
    const isWide = this.shell.variables.isMultibyte && this.shell.rules.printfCharacterCodes;
    return rawByteOf(code) ?? (isWide ? code : encode(text.slice(1))[0]);
  }

  private evaluate(text: string, prefix: ArithmeticValue, type: 'd' | 'f'): ArithmeticValue {
    try {
      return evaluateArithmetic(this.shell, text);
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      const message = word(error.wording, this.shell.dialect, error.values);
      this.beforeComplaint();
      report(this.shell, { kind: error.kind, message, effect: 'fail' });
      const forgiven = this.shell.rules.printfForgivesArithmetic ? whatKshPrints(text, error) : undefined;
      if (forgiven !== undefined) return forgiven;
      if (this.shell.rules.printfForgivesArithmetic) warn(this.shell, 'warning: invalid argument of type {0}', type);
      this.hasFailed = true;
      return this.shell.rules.printfKeepsNumberPrefix ? prefix : 0;
    }
  }

  private reject(text: string, hasPrefix: boolean): void {
    const base = /^0\d/.test(text) ? 'octal ' : text.startsWith('0x') ? 'hex ' : '';
    this.beforeComplaint();
    warn(this.shell, hasPrefix ? PARTLY_A_NUMBER : NOT_A_NUMBER, text, base);
    this.hasFailed = true;
  }
}

import { decimal } from '../../base/decimal';
import type { Shell } from '../shell';
import { digitsInBase, formatFloat } from './float-format';
import { NAMED_NAN, toFloat, toInteger, type ArithmeticValue, type Float, type Integer } from './numbers';

/** What zsh's `[#16]`, `[##16]` and `[#16_4]` ask for. */
export interface Notation {
  base: number;
  isBare?: boolean;
  /** Digits between underscores. */
  group?: number;
  /** It came from a constant such as `16#ff`, which sets only the base of a new integer variable. */
  isImplied?: boolean;
}

function grouped(digits: string, size: number | undefined, from: 'left' | 'right'): string {
  if (!size) return digits;
  return digits.replace(new RegExp(from === 'right' ? `.(?=(.{${size}})+$)` : `.{${size}}(?=.)`, 'g'), '$&_');
}

/** zsh's way: `-16#FF`. */
export function signedInBase(shell: Shell, value: Integer, { base, isBare, group }: Notation): string {
  const digits = grouped(digitsInBase(value < 0 ? -value : value, base).toUpperCase(), group, 'right');
  let prefix = base === 10 || isBare ? '' : `${base}#`;
  if (prefix && shell.options.has('cbases')) {
    if (base === 16) prefix = '0x';
    if (base === 8 && shell.options.has('octalzeroes')) prefix = '0';
  }
  return (value < 0 ? '-' : '') + prefix + digits;
}

export function floatText(shell: Shell, float: Float): string {
  if (shell.rules.extendedFloats) {
    if (Number.isNaN(float.value)) return float === NAMED_NAN ? 'nan' : '-nan';
    const isWhole = Math.abs(float.value) >= 1e18 && Math.abs(float.value) < 2 ** 63 && Number.isInteger(float.low);
    return formatFloat(float, isWhole ? 'f' : 'g', isWhole ? 0 : 18, false, 'up');
  }
  if (!Number.isFinite(float.value)) return String(float.value).replace('inity', '');
  const text = formatFloat(float, 'g', 17);
  return /[.e]/.test(text) ? text : `${text}.`;
}

/** As `$(( ))` gives it. */
export function numberText(shell: Shell, value: ArithmeticValue, notation?: Notation): string {
  if (typeof value === 'number' && !notation) return decimal(value);
  if (!notation || notation.isImplied) return typeof value === 'object' ? floatText(shell, value) : String(value);
  if (typeof value !== 'object' || notation.base !== 10) return signedInBase(shell, toInteger(value), notation);
  return floatText(shell, value).replace(
    /(\d+)(\.?)(\d*)/,
    (_, whole: string, point: string, fraction: string) =>
      grouped(whole, notation.group, 'right') + point + grouped(fraction, notation.group, 'left'),
  );
}

/** As arithmetic leaves it in a variable without a type. ksh keeps 18 digits even of an integer. */
export function assignedText(shell: Shell, value: ArithmeticValue, notation?: Notation): string {
  const isLong = typeof value === 'bigint' && Math.abs(Number(value)) >= 1e18 && shell.rules.overflowMakesFloat;
  return isLong ? formatFloat(toFloat(value), 'g', 18, false, 'up') : numberText(shell, value, notation);
}

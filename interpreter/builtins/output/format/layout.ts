import { joinRawBytes, splitIntoBytes } from '../../../base/bytes';
import { digitsInBase, formatFloat, type Ties } from '../../../state/variables/float-format';
import { Float, type Integer } from '../../../state/variables/numbers';
import type { Shell } from '../../../state/shell';
import { displayWidth } from '../width';

/** A directive's flags and counts, with every `*` filled in. */
export interface Layout {
  flags: string;
  width: number;
  precision: number | undefined;
}

const MOST_DIGITS = 18;
const PADDED_HEX_DIGITS = 28;
const NON_ASCII = /[^\0-\x7f]/;

function pad(text: string, { flags, width }: Layout, length = text.length): string {
  const room = width - length;
  if (room <= 0) return text;
  const before = flags.includes('-') ? 0 : flags.includes('=') ? room >> 1 : room;
  return ' '.repeat(before) + text + ' '.repeat(room - before);
}

/** `byColumns` is ksh's `%Ls`. */
export function layOutText(shell: Shell, text: string, layout: Layout, byColumns = false): string {
  const { width, precision } = layout;
  if (width === 0 && precision === undefined) return text;
  if (!NON_ASCII.test(text)) return pad(text.slice(0, precision), layout);
  if (byColumns) {
    let used = 0;
    const kept = [...text].filter((character) => (used += displayWidth(character)) <= (precision ?? Infinity)).join('');
    return pad(kept, layout, displayWidth(kept));
  }
  const byCharacters = shell.variables.isMultibyte && shell.rules.printfCountsCharacters;
  const units = [...(byCharacters ? text : splitIntoBytes(text))].slice(0, precision);
  return pad(joinRawBytes(units.join('')), layout, units.length);
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function layOutNumber(prefix: string, digits: string, layout: Layout, mayFillWithZeros: boolean): string {
  const { flags, width } = layout;
  if (flags.includes(',')) digits = digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  const fills = mayFillWithZeros && flags.includes('0') && !flags.includes('-');
  return pad(
    prefix + (fills ? digits.padStart(width - prefix.length, '0') : digits),
    flags.includes('=') ? { ...layout, flags: flags.replace('=', '') } : layout,
  );
}

/** `ownBase` is the 2 of ksh's `%..2d`. With `fillsWidth`, as in ksh, zeros fill the whole width whatever the precision, and `0x` is put before them, even for 0. */
export function layOutInteger(
  value: Integer,
  conversion: string,
  layout: Layout,
  ownBase?: number,
  fillsWidth = false,
): string {
  const { flags, precision } = layout;
  const isSigned = conversion === 'd' || conversion === 'i';
  const base = ownBase ?? (conversion === 'o' ? 8 : conversion === 'x' || conversion === 'X' ? 16 : 10);
  const magnitude = value >= 0 ? value : isSigned ? -value : BigInt.asUintN(64, BigInt(value));
  let digits = base <= 36 ? magnitude.toString(base) : digitsInBase(magnitude, base);
  const isZero = digits === '0';
  if (precision !== undefined) digits = (isZero ? '' : digits).padStart(precision, '0');
  let prefix = isSigned ? signOf(value < 0, flags) : '';
  if (flags.includes('#')) {
    if (ownBase) prefix += `${base}#`;
    else if (base === 16 && (!isZero || fillsWidth)) prefix = '0x';
    else if (base === 8 && !digits.startsWith('0')) digits = `0${digits}`;
  }
  const width = layout.width + (fillsWidth && prefix === '0x' && /^[^-]*0[^-]*$/.test(flags) ? prefix.length : 0);
  const text = layOutNumber(
    prefix,
    digits,
    width === layout.width ? layout : { ...layout, width },
    precision === undefined || fillsWidth,
  );
  return conversion === 'X' ? text.toUpperCase() : text;
}

/** `%a` of a long double, whose 64 bits fill the digit before the point: 1 is 0x8p-3. */
function extendedHex({ value, low }: Float, precision: number | undefined): string {
  const exponent = Math.floor(Math.log2(value)) - 3;
  const scaled = (part: number): bigint => BigInt(Math.round((part / 2 ** exponent) * 2 ** 60));
  const dropped = BigInt(4 * Math.max(15 - (precision ?? 15), 0));
  const digits = ((scaled(value) + scaled(low) + ((1n << dropped) >> 1n)) >> dropped).toString(16);
  const fraction =
    precision === undefined
      ? digits.slice(1).replace(/0+$/, '')
      : digits.slice(1).padEnd(precision, '0').slice(0, precision);
  // Rounding can carry into a new digit.
  const power = exponent + (digits.startsWith('1') ? 4 : 0);
  return `0x${digits[0]}${fraction && `.${fraction}`}p${power < 0 ? '' : '+'}${power}`;
}

/** ksh works out only so many digits of a fraction, and prints zeros for the rest. */
function cutToSignificant(magnitude: Float, style: 'f' | 'e' | 'g', precision: number): string | undefined {
  const exponent = magnitude.value === 0 ? 0 : Math.floor(Math.log10(magnitude.value));
  const most = style === 'f' ? MOST_DIGITS - 1 - exponent : MOST_DIGITS;
  if (precision <= most || most <= 0) return undefined;
  const digits = formatFloat(magnitude, style, most, false, 'up');
  return style === 'g' ? digits : digits.replace(/(?=e)|$/, '0'.repeat(precision - most));
}

export function layOutFloat(shell: Shell, float: Float, conversion: string, layout: Layout): string {
  const { value, low } = float;
  const style = conversion.toLowerCase() as 'f' | 'e' | 'g' | 'a';
  const isNegative = value < 0 || Object.is(value, -0);
  const isFinite = Number.isFinite(value);
  const hexForm = style === 'a' ? shell.rules.printfHexFloats : undefined;
  const precision = layout.precision ?? (!hexForm ? 6 : hexForm === 'padded' ? PADDED_HEX_DIGITS : undefined);
  const magnitude = isNegative ? new Float(-value, -low) : float;
  const rounded = (ties: Ties): string =>
    hexForm === 'extended' && magnitude.value > 1e-300
      ? extendedHex(magnitude, precision)
      : formatFloat(magnitude, style, precision, layout.flags.includes('#'), ties);
  let digits = isFinite ? rounded('even') : Number.isNaN(value) ? 'nan' : 'inf';
  // Only a short binary fraction can lie exactly halfway.
  const mayTie = isFinite && low === 0 && Number.isInteger(value * 2 ** 20);
  if (mayTie && rounded('up') !== digits && shell.rules.printfRoundsHalfUp) digits = rounded('up');
  const cut = isFinite && style !== 'a' ? cutToSignificant(magnitude, style, precision!) : undefined;
  if (cut !== undefined && cut !== digits && shell.rules.printfLimitsDigits) digits = cut;
  if (!isFinite && layout.width > 0 && !shell.rules.printfPadsInfinity) layout = { ...layout, width: 0 };
  const radix = isFinite && style === 'a' ? '0x' : '';
  const text = layOutNumber(signOf(isNegative, layout.flags) + radix, digits.slice(radix.length), layout, isFinite);
  return style === conversion ? text : text.toUpperCase();
}

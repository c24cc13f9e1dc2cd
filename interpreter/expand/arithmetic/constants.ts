import type { Rules } from '../../dialect/table';
import { BAD_BASE, BAD_DIGIT, CHARACTER_MISSING, NO_DIGITS } from '../../dialect/wording/arithmetic';
import { digitValue, parsePreciseFloat } from '../../state/variables/float-format';
import { Float, wrapInteger } from '../../state/variables/numbers';
import * as far from './far-float';
import { arithmeticError, type Expression, type Site } from './tree';
import { toExtended } from './wide-float';

/** Reads a rule, and remembers that the parse depends on it. */
export type AskRule = <Id extends keyof Rules>(id: Id) => Rules[Id];

interface Scanned {
  constant: Expression & { kind: 'constant' };
  end: number;
}

const LARGEST = 2n ** 63n - 1n;
const INTEGER = /[\w@#]+/y;
const FLOAT = /(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:e[-+]?_*\d[\d_]*)?|\d[\d_]*e[-+]?_*\d[\d_]*/iy;
const HEX_FLOAT = /0x([\da-f]+)(?:\.([\da-f]*))?p([-+]?\d+)/iy;
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

export function matchAt(pattern: RegExp, { text, offset }: Site): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function floatConstant(text: string, ask: AskRule): Float {
  if (!ask('extendedFloats')) return new Float(Number(text));
  const [digits, tens] = text.split(/e/i);
  if (!(Math.abs(Number(tens)) > 270)) return toExtended(parsePreciseFloat(text));
  return far.rounded(far.multiply(parsePreciseFloat(digits), far.power(new Float(10), new Float(Number(tens)))));
}

function scanFloat(site: Site, ask: AskRule): Scanned | undefined {
  const hex = matchAt(HEX_FLOAT, site);
  if (hex && ask('extendedFloats')) {
    const [whole, digits, fraction = '', power] = hex;
    const value = new Float(parseInt(digits + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length));
    return { constant: { kind: 'constant', value }, end: site.offset + whole.length };
  }
  const text = matchAt(FLOAT, site)?.[0];
  if (!text || !ask('floatingPoint') || (text.includes('_') && !ask('extendedArithmeticNotation'))) return undefined;
  const value = floatConstant(text.replaceAll('_', ''), ask);
  return { constant: { kind: 'constant', value }, end: site.offset + text.length };
}

function splitBase(token: string, site: Site, ask: AskRule): [base: number, digits: string] {
  const [prefix, written] = /^(\d[\d_]*)#/.exec(token) ?? [];
  if (prefix && ask('largestBase') > 0) {
    const base = Number(written.replaceAll('_', ''));
    const looksOctal = written.startsWith('0') && ask('leadingZeroIsOctal');
    if (base < 2 || base > ask('largestBase') || looksOctal) throw arithmeticError(BAD_BASE, site, written);
    if (prefix === token && !ask('floatingPoint')) throw arithmeticError(NO_DIGITS, site);
    return [base, token.slice(prefix.length)];
  }
  if (/^0x$/i.test(token) && !ask('bareHexPrefixIsZero')) throw arithmeticError(NO_DIGITS, site);
  if (/^0x/i.test(token)) return [16, token.slice(2)];
  if (/^0b/i.test(token) && ask('extendedArithmeticNotation')) return [2, token.slice(2)];
  // Up to 07 the two readings agree.
  return [/^0/.test(token) && !/^0*[0-7]$/.test(token) && ask('leadingZeroIsOctal') ? 8 : 10, token];
}

export function integerConstant(digits: string, base: number, site: Site, ask: AskRule): Scanned['constant'] {
  let value = 0n;
  let fitting = { value, count: 0 };
  for (let index = 0; index < digits.length; index++) {
    const digit = digitValue(digits[index], base);
    if (digit < 0 || digit >= base) throw arithmeticError(BAD_DIGIT, site, digits.slice(index));
    value = value * BigInt(base) + BigInt(digit);
    if (value < 2n ** 64n) fitting = { value, count: index + 1 };
  }
  const constant: Scanned['constant'] = { kind: 'constant', value: wrapInteger(value), base };
  const treatment = value > LARGEST ? ask('hugeConstant') : 'wrapped';
  if (treatment === 'largest') constant.value = LARGEST;
  if (treatment === 'float' && base === 10) constant.value = floatConstant(digits, ask);
  if (treatment === 'truncated') {
    if (fitting.value === value) fitting = { value: value / BigInt(base), count: digits.length - 1 };
    constant.value = wrapInteger(fitting.value);
    constant.warning = [fitting.count, digits];
  }
  return constant;
}

/** Reads the number that starts at `site`, if one does. */
export function scanNumber(site: Site, ask: AskRule): Scanned | undefined {
  const float = scanFloat(site, ask);
  if (float || site.text[site.offset] === '.') return float;
  const token = (matchAt(INTEGER, site) as RegExpExecArray)[0];
  const end = site.offset + token.length;
  const upToToken = { text: site.text.slice(0, end), offset: site.offset };
  const [base, written] = splitBase(token, upToToken, ask);
  const hasSeparators = written.includes('_') && base < 64 && ask('extendedArithmeticNotation');
  return {
    constant: integerConstant(hasSeparators ? written.replaceAll('_', '') : written, base, upToToken, ask),
    end,
  };
}

/** Reads one character as zsh's `##` and ksh's `'c'` write it: `a`, `\n`, `\x41`, `^A`, `\M-a`. */
export function scanCharacter(site: Site): { code: number; end: number } {
  const { text, offset } = site;
  if (offset >= text.length) throw arithmeticError(CHARACTER_MISSING, site);
  const modifier = matchAt(/(?:\^|\\[CM]-)(?=[^'])/y, site)?.[0];
  if (modifier) {
    const { code, end } = scanCharacter({ text, offset: offset + modifier.length });
    return { code: modifier === '\\M-' ? code | 0x80 : code === 0x3f ? 0x7f : code & 0x9f, end };
  }
  const [whole, octal, hex, escaped, plain] = matchAt(
    /\\([0-7]{1,3})|\\[xuU]([\da-fA-F]+)|\\(.)|(.)/suy,
    site,
  ) as RegExpExecArray;
  const end = offset + whole.length;
  if (octal || hex) return { code: octal ? parseInt(octal, 8) : parseInt(hex, 16), end };
  return { code: ESCAPES[escaped] ?? (escaped ?? plain).codePointAt(0), end };
}

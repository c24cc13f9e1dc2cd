// What stands between braces without a comma: `{1..10..2}`, `{a..e}`, and zsh's `{a-f}`.
import { byteCharacter } from '../base/bytes';
import type { Shell } from '../state/shell';
import { checkCount } from './builder';
import { visible } from './flags/shell-words';

const NUMBERS =
  /^([-+]?(?:0x[\da-f]+|\d+))\.\.([-+]?(?:0x[\da-f]+|\d+))(?:\.\.([-+]?\d+))?(%[-+ #0]*\d*(?:\.\d+)?l*[cdioux])?$/i;
const CHARACTERS = /^(.)\.\.(.)(?:\.\.([-+]?\d+))?$/su;
const UNFINISHED = /^(?=.*\d)-?\d*\.\.-?\d*(\.\.-?\d*)?$/;
const LARGEST = 2n ** 63n;
const COUNTING = /^(0|[1-9]\d{0,8})\.\.(0|[1-9]\d{0,8})$/;

export function sequenceOf(shell: Shell, text: string): string[] | undefined {
  const counting = COUNTING.exec(text);
  if (counting) return count(shell, Number(counting[1]), Number(counting[2]));
  const numbers = NUMBERS.exec(text);
  const sequence = numbers && numberSequence(shell, numbers);
  if (sequence) return sequence;
  const characters = CHARACTERS.exec(text);
  if (characters && !numbers) return characterSequence(shell, characters);
  const unfinished = UNFINISHED.test(text) && shell.rules.rangeWithoutBound;
  if (unfinished === 'unbraced') return [text];
  if (unfinished === 'zero' && /^-?\d+\.\.$/.test(text)) return sequenceOf(shell, `${text}0`);
  return text !== '' && shell.options.has('braceccl') ? characterClass(text) : undefined;
}

function count(shell: Shell, from: number, to: number): string[] {
  checkCount(shell.world.limits, Math.abs(to - from) + 1);
  const texts = [String(from)];
  for (let number = from; number !== to;) texts.push(String((number += to < from ? -1 : 1)));
  return texts;
}

function numberSequence(shell: Shell, [, first, last, step = '1', format]: string[]): string[] | undefined {
  if (format && !shell.rules.braceRangeFormat) return undefined;
  const written = [first, last, step];
  const hasBases =
    written.some((bound) => /^[-+]?0(x|0*[1-7][0-7]+$)/i.test(bound)) && shell.rules.braceRangeReadsOtherBases;
  if (!hasBases && /x/i.test(first + last)) return undefined;
  const [from, to, by] = written.map(hasBases ? inOwnBase : BigInt);
  if ([from, to, by].some((bound) => bound >= LARGEST || bound < -LARGEST)) return undefined;
  const values = range(shell, from, to, by, step !== '1');
  if (format) return values?.map((value) => formatted(value, format));
  const zeroed = [first, last, step].find(
    (bound) => /^-?0\d/.test(bound) || (bound === '-0' && shell.rules.braceRangePadding === 'first'),
  );
  const padding = zeroed ? shell.rules.braceRangePadding : 'none';
  const width =
    padding === 'first'
      ? zeroed!.length
      : padding === 'widest' && [first, last].includes(zeroed!)
        ? Math.max(first.length, last.length)
        : 0;
  return values?.map((value) => padded(String(value), width));
}

function inOwnBase(bound: string): bigint {
  const size = BigInt(bound.replace(/^[-+]/, '').replace(/^0(?=[0-7]+$)/, '0o'));
  return bound.startsWith('-') ? -size : size;
}

function padded(digits: string, width: number): string {
  return digits.startsWith('-') ? `-${digits.slice(1).padStart(width - 1, '0')}` : digits.padStart(width, '0');
}

function formatted(value: bigint, format: string): string {
  const [, flags, width, precision, letter] = /^%([-+ #0]*)(\d*)(?:\.(\d+))?l*(.)$/i.exec(format)!;
  const isSigned = letter === 'd' || letter === 'i';
  const size = !isSigned ? BigInt.asUintN(32, value) : value < 0n ? -value : value;
  const radix = letter === 'o' ? 8 : /x/i.test(letter) ? 16 : 10;
  const sign = !isSigned ? '' : value < 0n ? '-' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
  const prefix = sign + (!flags.includes('#') || radix === 10 || size === 0n ? '' : radix === 8 ? '0' : '0x');
  const least = flags.includes('0') && !flags.includes('-') ? Number(width) - prefix.length : 0;
  const number = prefix + size.toString(radix).padStart(Number(precision ?? least), '0');
  const text = letter === 'c' ? byteCharacter(Number(size & 0xffn)) : letter === 'X' ? number.toUpperCase() : number;
  return flags.includes('-') ? text.padEnd(Number(width)) : text.padStart(Number(width));
}

function characterSequence(shell: Shell, [, first, last, step]: string[]): string[] | undefined {
  const ends = first + last;
  const isOneCase = /^[a-z]+$|^[A-Z]+$/.test(ends);
  if (!isOneCase || step) {
    const allowed = shell.rules.braceCharacterRanges;
    const fits = allowed === 'any' ? !step : allowed === 'letters' ? /^[a-z]+$/i.test(ends) : isOneCase;
    if (!fits) return undefined;
  }
  const [from, to] = [first, last].map((end) => BigInt(end.codePointAt(0)!));
  return range(shell, from, to, BigInt(step ?? 1), step !== undefined)?.map((code) =>
    visible(String.fromCodePoint(Number(code))),
  );
}

function range(shell: Shell, from: bigint, to: bigint, step: bigint, hasStep: boolean): bigint[] | undefined {
  const direction = to < from ? -1n : 1n;
  const sign = hasStep && (step <= 0n || direction < 0n) ? shell.rules.braceStepSign : 'ignored';
  if (step === 0n && sign !== 'ignored') return undefined;
  if (sign === 'direction' && step * direction < 0n) return [from];
  const stride = (step < 0n ? -step : step || 1n) * direction;
  const length = Number((to - from) / stride) + 1;
  checkCount(shell.world.limits, length);
  const values = Array.from({ length }, (_, index) => from + BigInt(index) * stride);
  return sign === 'reverses' && step < 0n ? values.reverse() : values;
}

function characterClass(text: string): string[] {
  const codes = new Set<number>();
  for (const [, first, last = first] of text.matchAll(/(.)(?:-(.))?/gsu)) {
    const [from, to] = [first, last].map((end) => end.codePointAt(0)!);
    if (to < from) codes.add(from).add(0x2d).add(to);
    for (let code = from; code <= to; code++) codes.add(code);
  }
  return [...codes].sort((a, b) => a - b).map((code) => String.fromCodePoint(code));
}

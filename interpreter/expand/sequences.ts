// What stands between braces without a comma: `{1..10..2}`, `{a..e}`, and zsh's `{a-f}`.
import type { Shell } from '../state/shell';
import { checkCount } from './builder';
import { visible } from './flags/shell-words';

const NUMBERS = /^([-+]?\d+)\.\.([-+]?\d+)(?:\.\.([-+]?\d+))?(%[-0]*\d*(?:\.\d+)?[diouxX])?$/;
const CHARACTERS = /^(.)\.\.(.)(?:\.\.([-+]?\d+))?$/su;
const UNFINISHED = /^(?=.*\d)-?\d*\.\.-?\d*(\.\.-?\d*)?$/;
const LARGEST = 2n ** 63n;

export function sequenceOf(shell: Shell, text: string): string[] | undefined {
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

function numberSequence(shell: Shell, [, first, last, step = '1', format]: string[]): string[] | undefined {
  if (format && !shell.rules.braceRangeFormat) return undefined;
  const [from, to, by] = [first, last, step].map(BigInt);
  if ([from, to, by].some((bound) => bound >= LARGEST || bound < -LARGEST)) return undefined;
  const values = range(shell, from, to, by, step !== '1');
  if (format) return values?.map((value) => formatted(value, format));
  const zeroed = [first, last, step].find((bound) => /^-?0\d/.test(bound));
  const padding = zeroed ? shell.rules.braceRangePadding : 'none';
  const width =
    padding === 'first'
      ? zeroed!.length
      : padding === 'widest' && [first, last].includes(zeroed!)
        ? Math.max(first.length, last.length)
        : 0;
  return values?.map((value) => padded(String(value), width));
}

function padded(digits: string, width: number): string {
  return digits.startsWith('-') ? `-${digits.slice(1).padStart(width - 1, '0')}` : digits.padStart(width, '0');
}

function formatted(value: bigint, format: string): string {
  const [, flags, width, precision, letter] = /^%([-0]*)(\d*)(?:\.(\d+))?(.)$/.exec(format)!;
  const digits = value.toString(letter === 'o' ? 8 : /x/i.test(letter) ? 16 : 10);
  const text = padded(letter === 'X' ? digits.toUpperCase() : digits, Number(precision ?? 0));
  if (flags.includes('-')) return text.padEnd(Number(width));
  return flags ? padded(text, Number(width)) : text.padStart(Number(width));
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
  const count = Number((to - from) / stride) + 1;
  checkCount(shell.world.limits, count);
  const values = Array.from({ length: count }, (_, index) => from + BigInt(index) * stride);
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

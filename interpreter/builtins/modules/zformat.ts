import { LimitError } from '../../base/limits';
import { evaluateInteger } from '../../expand/arithmetic';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { misuse } from '../mistakes';
import { checkTarget, storeList, storeResult } from '../names';

/** Fills in `%a`, `%5.2a` and `%(a.yes.no)` from pairs such as `a:text`. */
class Template {
  private index = 0;

  constructor(
    private readonly shell: Shell,
    private readonly format: string,
    private readonly values: ReadonlyMap<string, string>,
    /** With `-F`, a condition asks how long a value is, not what number it is. */
    private readonly testsLength: boolean,
  ) {}

  /** Reads up to `end`, and past it. */
  fill(end?: string): string {
    let text = '';
    while (this.index < this.format.length && this.format[this.index] !== end)
      text += this.format[this.index] === '%' ? this.directive() : this.format[this.index++];
    this.index++;
    return text;
  }

  private directive(): string {
    const form = /%(-?)(\d*)(?:\((-?\d*)(.)(.)|(?:\.(\d*))?(.?))/sy;
    form.lastIndex = this.index;
    const [whole, minus, width, inner, tested, separator, most, letter] = form.exec(this.format)!;
    this.index += whole.length;
    if (tested !== undefined) {
      const [yes, no] = [this.fill(separator), this.fill(')')];
      return this.holds(this.values.get(tested) ?? '', Number(inner || minus + width) || 0) ? yes : no;
    }
    const value = this.values.get(letter)?.slice(0, most ? Number(most) : undefined);
    if (value === undefined) return whole;
    const limit = this.shell.world.limits.string;
    if (Number(width) > limit) throw new LimitError('string', limit);
    return minus ? value.padStart(Number(width)) : value.padEnd(Number(width));
  }

  private holds(value: string, number: number): boolean {
    if (!this.testsLength) return (value === '' ? 0 : evaluateInteger(this.shell, value)) === number;
    return number < 0 ? value.length <= -number : value.length > number;
  }
}

function valuesOf(pairs: readonly string[]): Map<string, string> {
  const values = new Map([...'%)'].map((character) => [character, character]));
  for (const pair of pairs) {
    if (!/^[^-.\d]:/.test(pair)) throw misuse('invalid argument: {0}', pair);
    values.set(pair[0], pair.slice(2));
  }
  return values;
}

/** Lines up the right halves of pairs such as `name:description`. */
function aligned(separator: string, pairs: readonly string[]): string[] {
  const halves = pairs.map((pair) => {
    const [, left, right] = /^((?:\\.|[^:])*):?(.*)/s.exec(pair)!;
    return [left.replace(/\\(.)/gs, '$1'), right];
  });
  const width = halves.reduce((most, [left, right]) => (right ? Math.max(most, left.length) : most), 0);
  return halves.map(([left, right]) => (right ? left.padEnd(width) + separator + right : left));
}

export const zformat: Builtin = {
  name: 'zformat',
  rule: 'hasZshBuiltins',
  run(shell, { args }) {
    if (args.length < 3) throw misuse('not enough arguments');
    const [flag, target, format, ...pairs] = args;
    if (!/^-.$/.test(flag)) throw misuse('invalid argument: {0}', flag);
    if (!/[afF]/.test(flag)) throw misuse('invalid option: {0}', flag);
    checkTarget(shell, target);
    if (flag === '-a') storeList(shell, target, aligned(format, pairs));
    else storeResult(shell, target, new Template(shell, format, valuesOf(pairs), flag === '-F').fill());
    return 0;
  },
};

// Taking the next option from the arguments.
import type { Wording } from '../../dialect/wording';
import { GETOPTS_BAD_OPTION, GETOPTS_MISSING_VALUE } from '../../dialect/wording/builtins/arguments';
import type { Positional } from '../../state/positional';
import type { Shell } from '../../state/shell';
import type { Cursor } from './cursor';
import { isHelpRequest } from './help';
import { findLongOptions, type OptionSpec, type Specification } from './specification';

/** One option as it was found. */
export interface Found {
  /** What the variable gets. After a mistake, the letter that was wrong. */
  key: string;
  /** With its sign. */
  written: string;
  value?: string;
  mistake?: Wording;
  /** What was expected, for the message. */
  detail?: string;
  /** ksh: the help that was asked for, such as `man`. */
  request?: string;
}

const NUMBER = /^([-+]?)(?:0x([\da-f]+)|(\d+)#([\da-z]+)|(\d+)(?:([kmg])(i?))?)/i;

function numberOf([, sign, hex, base, digits, decimal, prefix, binary]: RegExpExecArray): string {
  const scale = prefix ? (binary ? 1024 : 1000) ** ('kmg'.indexOf(prefix.toLowerCase()) + 1) : 1;
  const size = hex ? parseInt(hex, 16) : base ? parseInt(digits, Number(base)) : Number(decimal) * scale;
  return String(sign === '-' ? -size : size);
}

export class OptionReader {
  constructor(
    private readonly shell: Shell,
    private readonly args: Positional,
    private readonly cursor: Cursor,
    private readonly specification: Specification,
  ) {}

  /** Moves the cursor past the next option; undefined when there is none. */
  take(): Found | undefined {
    const { shell, args, cursor, specification } = this;
    if (cursor.offset > 0 && cursor.offset >= (args.at(cursor.index)?.length ?? Infinity)) {
      cursor.index++;
      cursor.offset = 0;
    }
    const argument = args.at(cursor.index) ?? '';
    const isPlus = argument[0] === '+' && (specification.takesPlus || shell.rules.getoptsTakesPlus);
    if (argument.length < 2 || !(argument[0] === '-' || isPlus)) return undefined;
    if (argument === '--') {
      cursor.index++;
      return undefined;
    }
    const isLong = argument.startsWith('--') && !specification.options.some(({ letter }) => letter === '-');
    if (isLong && shell.rules.getoptsLongOptions) return argument[2] === '-' ? undefined : this.takeLong(argument);
    const offset = cursor.offset || 1;
    const letter = String.fromCodePoint(argument.codePointAt(offset)!);
    cursor.offset = offset + letter.length;
    const option = specification.options.find((each) => each.letter === letter);
    const written = argument[0] + letter;
    if (!option) {
      if (letter === '?' && shell.rules.getoptsLongOptions) return { key: '?', written, request: 'short' };
      const key = isPlus && !specification.takesPlus ? written : letter;
      return { key, written, mistake: GETOPTS_BAD_OPTION };
    }
    const found: Found = { key: (isPlus ? '+' : '') + (option.number ?? letter), written };
    if (option.takes !== 'nothing') return this.takeValue(option, found, argument.slice(cursor.offset) || undefined);
    return specification.givesNumbers ? { ...found, value: isPlus || option.isInverted ? '0' : '1' } : found;
  }

  private takeLong(argument: string): Found {
    const { cursor, specification } = this;
    const [name, attached] = argument.slice(2).split(/=(.*)/s) as [string, string | undefined];
    const written = `--${name}`;
    const plain = findLongOptions(specification, name);
    const isNegated = plain.length === 0 && name.startsWith('no');
    const [option, other] = isNegated ? findLongOptions(specification, name.replace(/^no-?/, '')) : plain;
    const found: Found = { key: option?.number ?? option?.letter ?? '', written };
    if (option && !other && !isNegated && option.takes !== 'nothing') return this.takeValue(option, found, attached);
    cursor.index++;
    if (other) return { key: '', written, mistake: '{2}: {0}: ambiguous option' };
    if (!option) {
      const asksForHelp = specification.entries ? isHelpRequest(name) : attached === undefined;
      return asksForHelp ? { key: '?', written, request: name } : { ...found, mistake: GETOPTS_BAD_OPTION };
    }
    if (!specification.isDescribed) return found;
    if (attached !== undefined && !/^[01]$/.test(attached))
      return { ...found, mistake: '{2}: {0}: value not expected' };
    return specification.givesNumbers ? { ...found, value: isNegated ? '0' : (attached ?? '1') } : found;
  }

  private takeValue(option: OptionSpec, found: Found, attached: string | undefined): Found {
    const { args, cursor } = this;
    const isLong = found.written.startsWith('--');
    const { offset } = cursor;
    const following = args.at(cursor.index + 1);
    const isNumeric = option.takes === 'number';
    const isLeftOut = attached === undefined && option.isOptional && (isLong || !this.fitsOptional(option, following));
    const value = attached ?? following;
    const number = isNumeric && value !== undefined ? NUMBER.exec(value) : null;
    cursor.offset = 0;
    cursor.index += attached === undefined && !isLeftOut && value !== undefined ? 2 : 1;
    if (isLeftOut) return found;
    // More letters may follow a number in its argument.
    const isFollowed = number !== null && number[0] !== value && attached !== undefined && !isLong;
    if (value === undefined || (isNumeric && number?.[0] !== value && !isFollowed)) {
      const words = [isNumeric && 'numeric', option.valueName, isLong ? 'value' : 'argument'];
      return { ...found, mistake: GETOPTS_MISSING_VALUE, detail: words.filter(Boolean).join(' ') };
    }
    if (isFollowed) Object.assign(cursor, { index: cursor.index - 1, offset: offset + number[0].length });
    if (!option.choices)
      return { ...found, value: number && this.specification.givesNumbers ? numberOf(number) : value };
    const choice = option.choices.find(({ name }) => name.startsWith(value));
    if (choice) return { ...found, value: choice.key };
    return { ...found, mistake: '{2}: {0}: {4}: unknown option argument value', detail: value };
  }

  private fitsOptional({ takes }: OptionSpec, argument = ''): boolean {
    return (takes === 'number' ? /^\d/ : /^[^-+]/).test(argument);
  }
}

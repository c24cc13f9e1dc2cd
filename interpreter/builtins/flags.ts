import { UnsupportedError } from '../base/limits';
import type { Dialect } from '../dialect/dialects';
import { ShellError } from '../dialect/errors';
import type { YesNoRuleId } from '../dialect/table';
import { word, type Wording } from '../dialect/wording';
import { BAD_FLAG, HELP_FLAGS, MISSING_FLAG_VALUE } from '../dialect/wording/flags';
import { usageOf } from '../dialect/wording/usage';
import type { Shell } from '../state/shell';
import type { BuiltinCall } from '../state/world';

/**
 * Letters are written as for getopts. After a letter, `:` means that it takes a value, and `#` that it may take a
 * number, attached or as the next argument (`-Z3`, `-Z 3`).
 */
export interface FlagSyntax {
  /** For all dialects, or for each. A dialect that is left out has bash's, or else the first given. */
  letters: Wording;
  /** Letters that exist where a rule says so, which lets a comparison name the cause: `{ 'a:': 'readArrayFlag' }`. */
  ruled?: Readonly<Record<string, YesNoRuleId>>;
  /** `+x` is a flag too. */
  plus?: boolean;
  /** `-1` is an operand. */
  negativeNumbers?: boolean;
  /** An argument with an unknown letter is the first operand, not a mistake. */
  lenient?: boolean;
  /** A lone `-` is an operand even in zsh, where it usually ends the flags. */
  keepsDash?: boolean;
  /** Replaces the builtin's entry in dialect/wording/usage.ts. */
  usage?: Partial<Record<Dialect, string>>;
}

export interface Flag {
  letter: string;
  /** False for `+x`. */
  isOn: boolean;
  value?: string;
}

export class Flags {
  constructor(
    /** In the order given. */
    readonly given: readonly Flag[],
    readonly operands: string[],
    /** The index of the first operand among the arguments. */
    readonly firstOperand: number,
  ) {}

  has(letter: string): boolean {
    for (const flag of this.given) if (flag.letter === letter && flag.isOn) return true;
    return false;
  }

  hasPlus(letter: string): boolean {
    return this.given.some((flag) => flag.letter === letter && !flag.isOn);
  }

  /** The last value given for a letter. */
  value(letter: string): string | undefined {
    let value;
    for (const flag of this.given) if (flag.letter === letter) value = flag.value;
    return value;
  }

  /** Which of these letters came last, for flags that override each other as `-L` and `-P` do. */
  last(letters: string): string | undefined {
    return this.given.findLast((flag) => flag.isOn && letters.includes(flag.letter))?.letter;
  }
}

type Takes = 'nothing' | 'value' | 'number';

/** Reads the flags before a builtin's operands. Throws the shell's own error for an unknown or incomplete one. */
export function parseFlags(shell: Shell, { name, args }: BuiltinCall, syntax: FlagSyntax): Flags {
  const given: Flag[] = [];
  let index = 0;
  const fail = (wording: Wording, flag: string): ShellError => usageError(shell, name, wording, [flag], syntax.usage);
  for (; index < args.length; index++) {
    const argument = args[index];
    const sign = argument.charAt(0);
    if (sign !== '-' && !(sign === '+' && syntax.plus)) break;
    if (argument.length === 1) {
      if (sign === '-' && !syntax.keepsDash && shell.rules.loneDashEndsFlags) index++;
      break;
    }
    if (argument === '--') {
      index++;
      break;
    }
    if (isDigit(argument[1]) && (syntax.negativeNumbers || shell.rules.numbersEndFlags)) break;
    if (syntax.lenient && !isKnownCluster(shell, argument, syntax)) break;
    if (HELP_FLAGS[shell.dialect].includes(argument)) throw new UnsupportedError(`\`${name} ${argument}\``);
    const doubled = argument.startsWith('--') ? shell.rules.doubleDashWords : undefined;
    if (doubled === 'long' && argument[2] === '-') break;
    if (doubled === 'long') throw fail(BAD_FLAG, argument.split('=')[0]);
    if (doubled === 'letters' && /^-+$/.test(argument)) {
      index++;
      break;
    }
    for (let position = doubled === 'letters' ? 2 : 1; position < argument.length; position++) {
      const flag: Flag = { letter: argument[position], isOn: sign === '-', value: undefined };
      const takes = whatItTakes(shell, flag.letter, syntax);
      if (!takes) throw fail(BAD_FLAG, sign + flag.letter);
      given.push(flag);
      if (takes === 'nothing') continue;
      const rest = argument.slice(position + 1);
      if (takes === 'value') {
        flag.value = rest || args[++index];
        if (flag.value === undefined) throw fail(MISSING_FLAG_VALUE, sign + flag.letter);
        break;
      }
      flag.value = /^\d+(\.\d*)?/.exec(rest)?.[0];
      position += flag.value?.length ?? 0;
      if (rest === '' && /^\d+(\.\d*)?$/.test(args[index + 1] ?? '')) flag.value = args[++index];
    }
  }
  return new Flags(given, index === 0 ? args : args.slice(index), index);
}

/** An error followed by the builtin's usage, where the shell prints one. */
export function usageError(
  shell: Shell,
  name: string,
  wording: Wording,
  values: readonly string[] = [],
  usage?: FlagSyntax['usage'],
): ShellError {
  const lines = [word(wording, shell.dialect, values), usage?.[shell.dialect] ?? usageOf(name, shell.dialect)];
  return new ShellError('builtin', '{0}', [lines.filter(Boolean).join('\n')], { status: shell.rules.usageStatus });
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

function isKnownCluster(shell: Shell, argument: string, syntax: FlagSyntax): boolean {
  for (const letter of argument.slice(1)) {
    const takes = whatItTakes(shell, letter, syntax);
    if (takes !== 'nothing') return takes !== undefined;
  }
  return true;
}

function whatItTakes(shell: Shell, letter: string, { letters, ruled }: FlagSyntax): Takes | undefined {
  if (letter === ':' || letter === '#') return undefined;
  for (const spelling in ruled) {
    if (spelling[0] === letter && shell.rules[ruled[spelling]]) return takesOf(spelling[1]);
  }
  if (typeof letters === 'string') return takesAmong(letters, letter);
  const [first, ...others] = Object.values(letters);
  const takes = takesAmong(first, letter);
  if (others.every((other) => takesAmong(other, letter) === takes)) return takes;
  return takesAmong(letters[shell.rules.ownFlags] ?? letters.bash ?? first, letter);
}

function takesAmong(letters: string, letter: string): Takes | undefined {
  const position = letters.indexOf(letter);
  return position < 0 ? undefined : takesOf(letters[position + 1]);
}

function takesOf(mark: string | undefined): Takes {
  return mark === ':' ? 'value' : mark === '#' ? 'number' : 'nothing';
}

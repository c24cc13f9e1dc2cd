import type { Shell } from '../../state/shell';
import { describedSpecification, letteredSpecification } from './ksh-specification';

/** A value that an option may be given, and what OPTARG then holds. */
export interface Choice {
  name: string;
  key: string;
}

export interface OptionSpec {
  /** The letter after `-`. Empty for one of ksh's options that has only long names. */
  letter: string;
  takes: 'nothing' | 'text' | 'number';
  /** The rest is ksh's. What `getopts` reports instead of the letter. */
  number?: string;
  isOptional?: boolean;
  longNames?: readonly string[];
  /** The letter turns off what the long name turns on. */
  isInverted?: boolean;
  /** Left out of the usage line. */
  isHidden?: boolean;
  valueName?: string;
  valueText?: string;
  defaultValue?: string;
  choices?: readonly Choice[];
}

/** One `[...]` of ksh's described form, with the list in braces that follows it. */
export interface Entry {
  head: string;
  text: string;
  list: readonly Entry[];
  option?: OptionSpec;
}

export interface Specification {
  options: readonly OptionSpec[];
  /** With a leading colon, mistakes are left to the script. */
  isSilent: boolean;
  takesPlus?: boolean;
  /** ksh: the string starts with `[-` or `[+`. */
  isDescribed?: boolean;
  /** ksh: it starts with `[-`, so OPTARG is 1 or 0 for a switch, and a number is evaluated. */
  givesNumbers?: boolean;
  /** ksh: the manual that the string holds. */
  entries?: readonly Entry[];
  operands?: string;
}

/** A loop asks for the same one again and again. */
let latest: { text: string; isRich: boolean; specification: Specification } | undefined;

export function parseSpecification(shell: Shell, text: string): Specification {
  const isRich = /[[(#+?\s]/.test(text) && shell.rules.getoptsLongOptions;
  if (latest?.text !== text || latest.isRich !== isRich) latest = { text, isRich, specification: parse(text, isRich) };
  return latest.specification;
}

function parse(text: string, isRich: boolean): Specification {
  if (isRich) {
    const [marks] = /^[+:]*/.exec(text)!;
    const body = text.slice(marks.length);
    const read = /^\[[-+]/.test(body) ? describedSpecification : letteredSpecification;
    return { ...read(body), isSilent: marks.includes(':'), takesPlus: marks.includes('+') };
  }
  const options = Array.from(text.matchAll(/([^:])(:?)/gu), ([, letter, colon]): OptionSpec => ({
    letter,
    takes: colon ? 'text' : 'nothing',
  }));
  return { options, isSilent: text.startsWith(':') };
}

/** Whether a long name may be written so: cut short as a whole, or in each of its words, with or without the dashes. */
function abbreviates(written: string, name: string): boolean {
  const plain = (text: string): string => text.replace(/[-_]/g, '');
  const words = name.split(/[-_]/);
  return (
    plain(name).startsWith(plain(written)) ||
    written.split(/[-_]/).every((part, index) => words[index]?.startsWith(part))
  );
}

/** The options that a long name could mean. More than one is ambiguous. */
export function findLongOptions({ options }: Specification, written: string): OptionSpec[] {
  const exact = options.filter(({ longNames }) => longNames?.includes(written));
  return exact.length > 0
    ? exact
    : options.filter(({ longNames }) => longNames?.some((name) => abbreviates(written, name)));
}

import { UnsupportedError } from '../../base/limits';
import type { Wording } from '../../dialect/wording';
import {
  GETOPTS_BAD_NUMBER,
  GETOPTS_BAD_OPTION,
  GETOPTS_MISSING_VALUE,
  GETOPTS_USAGE,
} from '../../dialect/wording/builtins/arguments';
import { zshLocation } from '../../dialect/wording/prefix';
import { Positional } from '../../state/positional';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { parseFlags } from '../flags';
import { showUsage, warnBare } from '../mistakes';
import { checkTarget, storeResult } from '../names';
import { loadCursor, saveCursor, type Cursor } from './cursor';
import { findLongOption, parseSpecification, type OptionSpec, type Specification } from './specification';

/** One option as it was found. `written` has its sign. */
interface Found {
  key: string;
  written: string;
  value?: string;
  mistake?: Wording;
}

function takeValue(
  args: Positional,
  cursor: Cursor,
  option: OptionSpec,
  found: Found,
  attached: string | undefined,
): Found {
  cursor.offset = 0;
  const following = args.at(++cursor.index);
  if (attached === undefined && option.isOptional && !/^[^-+]/.test(following ?? '')) return found;
  const value = attached ?? following;
  if (value === undefined) return { ...found, mistake: GETOPTS_MISSING_VALUE };
  if (attached === undefined) cursor.index++;
  return option.takes === 'number' && !/^[-+]?\d/.test(value)
    ? { ...found, mistake: GETOPTS_BAD_NUMBER }
    : { ...found, value };
}

function takeLongOption(args: Positional, cursor: Cursor, specification: Specification): Found {
  const [, name, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(args.at(cursor.index)!)!;
  const plain = findLongOption(specification, name);
  const option = plain ?? (name.startsWith('no') ? findLongOption(specification, name.slice(2)) : undefined);
  const found = { key: option?.key ?? `--${name}`, written: `--${name}` };
  if (!option && ['help', 'man', 'version'].includes(name))
    throw new UnsupportedError('the help that `getopts` generates');
  if (plain && plain.takes !== 'nothing') return takeValue(args, cursor, plain, found, attached);
  cursor.index++;
  return option
    ? { ...found, value: option.isSwitch ? String(Number(option === plain)) : undefined }
    : { ...found, mistake: GETOPTS_BAD_OPTION };
}

/** Moves the cursor past the next option; undefined when there is none. */
function takeOption(shell: Shell, args: Positional, cursor: Cursor, specification: Specification): Found | undefined {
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
  const isLong = argument.startsWith('--') && !specification.options.some(({ key }) => key === '-');
  if (isLong && (specification.takesLongNames || shell.rules.getoptsLongOptions)) {
    return takeLongOption(args, cursor, specification);
  }
  const offset = cursor.offset || 1;
  const letter = String.fromCodePoint(argument.codePointAt(offset)!);
  cursor.offset = offset + letter.length;
  const found = { key: isPlus ? `+${letter}` : letter, written: argument[0] + letter };
  const option = specification.options.find(({ key }) => key === letter);
  if (!option) return { ...found, mistake: GETOPTS_BAD_OPTION };
  if (option.takes === 'nothing') return option.isSwitch ? { ...found, value: isPlus ? '0' : '1' } : found;
  return takeValue(args, cursor, option, found, argument.slice(cursor.offset) || undefined);
}

/** The shells disagree on when OPTIND leaves an argument such as `-ab`. */
function save(shell: Shell, args: Positional, cursor: Cursor, found: Found | undefined): void {
  const { index, offset } = cursor;
  if (found?.mistake === GETOPTS_MISSING_VALUE && shell.rules.getoptsIndex === 'at-next-call') {
    return saveCursor(shell, { index: index - 1, offset: args.at(index - 1)!.length }, index - 1);
  }
  if (!found) {
    const shown = index > args.count + 1 && shell.rules.getoptsClampsIndex ? args.count + 1 : index;
    return saveCursor(shell, { index: shown, offset: 0 }, shown);
  }
  if (offset === 0) return saveCursor(shell, cursor, index);
  const moves = shell.rules.getoptsIndex;
  if (moves !== 'at-next-call' && offset >= args.at(index)!.length)
    saveCursor(shell, { index: index + 1, offset: 0 }, index + 1);
  else saveCursor(shell, cursor, moves === 'at-first-letter' ? index + 1 : index);
}

function setArgument(shell: Shell, found: Found | undefined): void {
  if (found?.value !== undefined) return shell.variables.set('OPTARG', found.value);
  const habit = shell.rules.getoptsIdleArgument;
  if (habit === 'unset' || (found?.mistake && habit === 'empty-unless-wrong')) shell.variables.unset('OPTARG');
  else if (found) shell.variables.set('OPTARG', '');
}

function reportMistake(shell: Shell, found: Found, mistake: Wording, isSilent: boolean): Found {
  if (isSilent) return { ...found, key: mistake === GETOPTS_BAD_OPTION ? '?' : ':', value: found.key };
  if (shell.variables.text('OPTERR') !== '0' || !shell.rules.getoptsObeysOpterr) {
    const { name, line } = zshLocation(shell);
    warnBare(shell, mistake, found.written, found.key, shell.zero, line > 0 ? `${name}:${line}` : name);
  }
  return { ...found, key: '?' };
}

export const getopts: Builtin = {
  name: 'getopts',
  run(shell, call) {
    const hasFlags = /^-(-$|a)/.test(call.args[0] ?? '');
    const operands = hasFlags ? parseFlags(shell, call, { letters: { bash: '', ksh: 'a:' } }).operands : call.args;
    if (operands.length < 2) return showUsage(shell, 'getopts', GETOPTS_USAGE);
    const args = operands.length > 2 ? new Positional(operands, 2) : shell.positional;
    const specification = parseSpecification(shell, operands[0]);
    const cursor = loadCursor(shell);
    let found = takeOption(shell, args, cursor, specification);
    save(shell, args, cursor, found);
    if (found?.mistake) found = reportMistake(shell, found, found.mistake, specification.isSilent);
    setArgument(shell, found);
    checkTarget(shell, operands[1]);
    if (found || shell.rules.getoptsMarksEnd) storeResult(shell, operands[1], found?.key ?? '?');
    return found ? 0 : 1;
  },
};

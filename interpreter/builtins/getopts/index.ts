import { ShellError } from '../../dialect/errors';
import type { Wording } from '../../dialect/wording';
import { GETOPTS_BAD_OPTION, GETOPTS_MISSING_VALUE, GETOPTS_USAGE } from '../../dialect/wording/builtins/arguments';
import { zshLocation } from '../../dialect/wording/prefix';
import type { Outcome } from '../../state/outcome';
import { Positional } from '../../state/positional';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { showUsage, warnBare } from '../mistakes';
import { checkTarget, isPlainName, storeResult } from '../names';
import { loadCursor, saveCursor, type Cursor } from './cursor';
import { helpText } from './help';
import { OptionReader, type Found } from './options';
import { parseSpecification, type Specification } from './specification';

/** The option string for which a mistake was reported, until its options run out. */
const MISUSED = new Slot<string | undefined>(undefined);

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

function reportMistake(shell: Shell, found: Found, mistake: Wording, program: string): Found {
  if (shell.variables.text('OPTERR') !== '0' || !shell.rules.getoptsObeysOpterr) {
    const { name, line } = zshLocation(shell);
    const place = line > 0 ? `${name}:${line}` : name;
    warnBare(shell, mistake, found.written, found.key, program, place, found.detail ?? '');
  }
  return { ...found, key: '?' };
}

/** With a leading colon, the script gets the mistake instead of the user. */
function silenced(found: Found): Found {
  const isUnknown = found.mistake === GETOPTS_BAD_OPTION || found.request !== undefined || found.key === '';
  return { ...found, key: isUnknown ? '?' : ':', value: found.key };
}

/** ksh ends the script once it has shown how to use it. */
function showHelp(shell: Shell, program: string, specification: Specification, request: string): Outcome {
  warnBare(shell, '{0}', helpText(program, specification, request).trimEnd());
  return { kind: 'exit', status: 2 };
}

/** A failure must not look like the end of the options, which has the status 1. */
function storeKey(shell: Shell, target: string, key: string): void {
  try {
    storeResult(shell, target, key);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    throw new ShellError(error.kind, error.wording, error.values, {
      ...error.outcome,
      status: shell.rules.usageStatus,
    });
  }
}

function readOperands(shell: Shell, call: BuiltinCall): { operands: string[]; program?: string } {
  const [first = ''] = call.args;
  const form = first.length > 1 && first[0] === '-' ? shell.rules.getoptsOwnFlags : 'none';
  if (form !== 'flags') return { operands: form === 'end' && first === '--' ? call.args.slice(1) : call.args };
  const flags = parseFlags(shell, call, { letters: { bash: '', ksh: 'a:' } });
  return { operands: flags.operands, program: flags.value('a') };
}

export const getopts: Builtin = {
  name: 'getopts',
  run(shell, call) {
    const { operands, program } = readOperands(shell, call);
    if (operands.length < 2) return showUsage(shell, 'getopts', GETOPTS_USAGE);
    const [text, target] = operands;
    if (!isPlainName(target) && shell.rules.getoptsChecksNameFirst) checkTarget(shell, target);
    const args = operands.length > 2 ? new Positional(operands, 2) : shell.positional;
    const specification = parseSpecification(shell, text);
    const cursor = loadCursor(shell);
    let found = cursor && new OptionReader(shell, args, cursor, specification).take();
    if (cursor) save(shell, args, cursor, found);
    if (found?.request !== undefined && !specification.isSilent)
      return showHelp(shell, program ?? shell.zero, specification, found.request);
    if (found && (found.mistake || found.request !== undefined) && specification.isSilent) found = silenced(found);
    else if (found?.mistake) {
      found = reportMistake(shell, found, found.mistake, program ?? shell.zero);
      if (text.includes(' ')) shell.remember(MISUSED, text);
    } else if (!found && shell.recall(MISUSED) === text && shell.rules.getoptsLongOptions) {
      shell.remember(MISUSED, undefined);
      return showHelp(shell, program ?? shell.zero, specification, 'short');
    }
    setArgument(shell, found);
    checkTarget(shell, target);
    if (found || shell.rules.getoptsMarksEnd) storeKey(shell, target, found?.key ?? '?');
    return found ? 0 : 1;
  },
};

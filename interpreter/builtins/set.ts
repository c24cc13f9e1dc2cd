import { ShellError } from '../dialect/errors';
import { findOption, optionForLetter, storedOption, type OptionSetting } from '../dialect/option-names';
import { BAD_OPTION_NAME } from '../dialect/wording/builtins/arguments';
import { BAD_FLAG, MISSING_FLAG_VALUE } from '../dialect/wording/flags';
import { print } from '../state/io';
import type { Outcome } from '../state/outcome';
import { Positional } from '../state/positional';
import type { Shell } from '../state/shell';
import type { Builtin } from '../state/world';
import { usageError } from './flags';
import { checkTarget, storeList } from './names';
import { changeOption } from './options/change';
import { emulationOf, listOptions } from './options/listing';
import { listVariables } from './variables/listing';

/** What the arguments of `set` ask for. */
interface Request {
  /** In the order given. A listing shows the changes before it. */
  steps: Step[];
  /** Undefined leaves the positional parameters alone. */
  operands?: readonly string[];
  array?: { name: string; keepsRest: boolean };
  sort?: 1 | -1;
}

/** A change, a listing, or the name of an option that does not exist. */
type Step = OptionSetting | { listing: 'states' | 'commands' } | { unknown: string };

const QUIET: OptionSetting[] = [
  { name: 'xtrace', isOn: false },
  { name: 'verbose', isOn: false },
];

/** What ksh lists, but takes only when it starts. */
const AT_START_ONLY = ['interactive', 'login_shell', 'rc'];

function namedOption(shell: Shell, spelling: string, isOn: boolean): Step {
  if (spelling === 'pipefail') return shell.rules.hasPipefail ? { name: spelling, isOn } : { unknown: spelling };
  const setting = findOption(shell.dialect, spelling);
  if (!setting || (AT_START_ONLY.includes(setting.name) && shell.rules.fixedOptions === 'unknown'))
    return { unknown: spelling };
  return { name: setting.name, isOn: setting.isOn === isOn };
}

class SetArguments {
  private readonly request: Request = { steps: [] };
  private index = 0;

  constructor(
    private readonly shell: Shell,
    private readonly args: readonly string[],
  ) {}

  read(): Request {
    const { shell, args, request } = this;
    let isEnded = false;
    while (!isEnded && /^[-+]/.test(args[this.index] ?? '')) {
      const argument = args[this.index++];
      const doubled = /^--./s.test(argument) ? shell.rules.doubleDashWords : undefined;
      const isLast = argument === '--' || doubled === 'letters';
      isEnded = isLast || argument === '-' || (argument === '+' && shell.rules.setPlusEndsFlags);
      if (isLast) request.operands = [];
      else if (isEnded && (shell.rules.setDashStopsTracing || emulationOf(shell) !== 'zsh'))
        request.steps.push(...QUIET);
      else if (isEnded) request.operands = [];
      else if (doubled === 'long') this.readLongFlag(argument.slice(2));
      else this.readCluster(argument);
      isEnded ||= request.array !== undefined && !shell.rules.setReadsFlagsAfterArray;
    }
    if (this.index < args.length) request.operands = args.slice(this.index);
    return request;
  }

  private readLongFlag(name: string): void {
    const { shell, request } = this;
    if (name === 'state') request.steps.push({ listing: 'commands' });
    else if (name !== 'default') request.steps.push(namedOption(shell, name, true));
    else
      for (const stored of shell.options.on)
        request.steps.push({ name: stored, isOn: ['backslashctrl', 'viraw'].includes(stored) });
  }

  private readCluster(argument: string): void {
    const { shell, args, request } = this;
    const isOn = argument[0] === '-';
    for (let position = 1; position < argument.length; position++) {
      const letter = argument[position];
      const rest = argument.slice(position + 1);
      if (letter === 'o') {
        const isAttached = rest !== '' && shell.rules.setOptionNameAttaches;
        const isMissing =
          this.index === args.length || (/^([-+]|$)/.test(args[this.index]) && shell.rules.setListsBeforeFlag);
        if (isMissing && !isAttached) request.steps.push({ listing: isOn ? 'states' : 'commands' });
        else request.steps.push(namedOption(shell, isAttached ? rest : args[this.index++], isOn));
        if (isMissing && args[this.index] === '') this.index++;
        if (isAttached) return;
      } else if (letter === 'A' && shell.rules.setAssignsArrays) {
        const name = rest || args[this.index++];
        if (name === undefined) throw usageError(shell, 'set', MISSING_FLAG_VALUE, [argument]);
        request.array = { name, keepsRest: !isOn };
        return;
      } else if (letter === 's' && shell.rules.setAssignsArrays) {
        request.sort = isOn || shell.rules.setSortsArguments ? 1 : -1;
      } else {
        const setting =
          letter === 'f'
            ? storedOption(shell.rules.setFDisablesGlobs ? 'glob' : 'rcs', false)
            : optionForLetter(shell.options, letter, shell.rules);
        if (!setting) throw usageError(shell, 'set', BAD_FLAG, [argument[0] + letter]);
        request.steps.push({ name: setting.name, isOn: setting.isOn === isOn });
      }
    }
  }
}

function assignArray(
  shell: Shell,
  { name, keepsRest }: NonNullable<Request['array']>,
  values: readonly string[],
): void {
  checkTarget(shell, name);
  const before = shell.variables.lookup(name)?.value;
  if (keepsRest && typeof before === 'object')
    return values.forEach((value, index) => shell.variables.setElement(name, index, value));
  const startsAfresh = !keepsRest && shell.rules.setArrayUnsetsFirst;
  if (startsAfresh) shell.variables.unset(name);
  if (values.length > 0 || !startsAfresh) storeList(shell, name, values);
}

function takeStep(shell: Shell, step: Step): number {
  if ('name' in step) return changeOption(shell, step);
  if ('unknown' in step) throw usageError(shell, 'set', BAD_OPTION_NAME, [step.unknown], { bash: '' });
  print(shell, listOptions(shell, step.listing === 'commands'));
  return 0;
}

/** Does what `set` does with these arguments, and gives its status. Nothing changes if a letter is wrong. */
export function applySetArguments(shell: Shell, args: readonly string[]): number {
  const { steps, operands, array, sort } = new SetArguments(shell, args).read();
  let status = 0;
  for (const step of steps) status = takeStep(shell, step) || status;
  let values = operands ?? (array ? [] : sort && shell.rules.setSortsArguments ? shell.positional.all() : undefined);
  if (values && sort) values = sort === 1 ? values.toSorted() : values.toSorted().reverse();
  if (array) assignArray(shell, array, values!);
  else if (values) shell.setPositional(new Positional(values));
  return status;
}

function runWithFlags(shell: Shell, args: readonly string[]): Outcome {
  try {
    const status = applySetArguments(shell, args);
    return status !== 0 && shell.rules.setErrorAlwaysExits ? { kind: 'exit', status, isError: true } : status;
  } catch (error) {
    if (!(error instanceof ShellError) || !shell.rules.setErrorAlwaysExits) throw error;
    throw new ShellError(error.kind, error.wording, error.values, { ...error.outcome, effect: 'exit' });
  }
}

export const set: Builtin = {
  name: 'set',
  special: true,
  run(shell, { args }) {
    if (args[0] === '--') shell.setPositional(new Positional(args, 1));
    else if (args.length === 0) listVariables(shell);
    else if (args.length === 1 && /^(\+|[-+]A)$/.test(args[0]) && shell.rules.ownFlags === 'zsh') {
      listVariables(shell, { namesOnly: args[0].startsWith('+'), arraysOnly: args[0].endsWith('A') });
      if (args[0] === '+') shell.setPositional(new Positional([]));
    } else return runWithFlags(shell, args);
    return 0;
  },
};

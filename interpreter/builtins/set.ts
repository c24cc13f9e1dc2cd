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
import { checkTarget } from './names';
import { changeOption } from './options/change';
import { emulationOf, listOptions } from './options/listing';
import { listVariables } from './variables/listing';

/** What the arguments of `set` ask for. */
interface Request {
  settings: OptionSetting[];
  /** Undefined leaves the positional parameters alone. */
  operands?: readonly string[];
  array?: { name: string; keepsRest: boolean };
  sort?: 1 | -1;
}

const QUIET: OptionSetting[] = [
  { name: 'xtrace', isOn: false },
  { name: 'verbose', isOn: false },
];

function namedOption(shell: Shell, spelling: string, isOn: boolean): OptionSetting {
  const pipefail = { name: 'pipefail', isOn: true };
  const setting =
    spelling === pipefail.name ? shell.rules.hasPipefail && pipefail : findOption(shell.dialect, spelling);
  if (setting) return { name: setting.name, isOn: setting.isOn === isOn };
  throw new ShellError('builtin', BAD_OPTION_NAME, [spelling], { status: shell.rules.usageStatus });
}

class SetArguments {
  private readonly request: Request = { settings: [] };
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
      isEnded = argument === '--' || argument === '-' || (argument === '+' && shell.rules.setPlusEndsFlags);
      if (argument === '--') request.operands = [];
      else if (isEnded && (shell.rules.setDashStopsTracing || emulationOf(shell) !== 'zsh'))
        request.settings.push(...QUIET);
      else if (isEnded) request.operands = [];
      else if (argument.startsWith('--') && shell.rules.optionListing === 'long-flags')
        this.readLongFlag(argument.slice(2));
      else this.readCluster(argument);
      isEnded ||= request.array !== undefined && !shell.rules.setReadsFlagsAfterArray;
    }
    if (this.index < args.length) request.operands = args.slice(this.index);
    return request;
  }

  private readLongFlag(name: string): void {
    const { shell, request } = this;
    if (name === 'state') print(shell, listOptions(shell, true));
    else if (name !== 'default') request.settings.push(namedOption(shell, name, true));
    else
      for (const stored of shell.options.on)
        request.settings.push({ name: stored, isOn: ['backslashctrl', 'viraw'].includes(stored) });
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
          this.index === args.length || (/^[-+]/.test(args[this.index]) && shell.rules.setListsBeforeFlag);
        if (isMissing && !isAttached) print(shell, listOptions(shell, !isOn));
        else request.settings.push(namedOption(shell, isAttached ? rest : args[this.index++], isOn));
        if (isAttached) return;
      } else if (letter === 'A' && shell.rules.setAssignsArrays) {
        const name = rest || args[this.index++];
        if (name === undefined) throw usageError(shell, 'set', MISSING_FLAG_VALUE, [argument]);
        request.array = { name, keepsRest: !isOn };
        return;
      } else if (letter === 's' && shell.rules.setAssignsArrays) {
        request.sort = isOn || shell.rules.setReadsFlagsAfterArray ? 1 : -1;
      } else {
        const setting =
          letter === 'f'
            ? storedOption(shell.rules.setFDisablesGlobs ? 'glob' : 'rcs', false)
            : optionForLetter(shell.options, letter);
        if (!setting) throw usageError(shell, 'set', BAD_FLAG, [argument[0] + letter]);
        request.settings.push({ name: setting.name, isOn: setting.isOn === isOn });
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
  if (keepsRest) values.forEach((value, index) => shell.variables.setElement(name, index, value));
  else if (values.length === 0 && shell.rules.setReadsFlagsAfterArray) shell.variables.unset(name);
  else shell.variables.setArray(name, values);
}

/** Does what `set` does with these arguments, and gives its status. Nothing changes if one of them is wrong. */
export function applySetArguments(shell: Shell, args: readonly string[]): number {
  const { settings, operands, array, sort } = new SetArguments(shell, args).read();
  let status = 0;
  for (const setting of settings) status = changeOption(shell, setting) || status;
  let values =
    operands ?? (array ? [] : sort && shell.rules.setReadsFlagsAfterArray ? shell.positional.all() : undefined);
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
    else if (args.length === 1 && /^(\+|[-+]A)$/.test(args[0]) && shell.rules.hasZshBuiltins) {
      listVariables(shell, { namesOnly: args[0].startsWith('+'), arraysOnly: args[0].endsWith('A') });
      if (args[0] === '+') shell.setPositional(new Positional([]));
    } else return runWithFlags(shell, args);
    return 0;
  },
};

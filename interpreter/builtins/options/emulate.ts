import type { Task } from '../../base/task';
import { storedOption } from '../../dialect/option-names';
import {
  optionsOnIn,
  PORTABILITY_OPTIONS,
  SESSION_OPTIONS,
  ZSH_OPTIONS,
  type Emulation,
} from '../../dialect/zsh-options';
import { print } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { parseFlags, type Flags } from '../flags';
import { misuse } from '../mistakes';
import { applySetArguments } from '../set';
import { emulationOf } from './listing';

const LOCAL_OPTIONS = ['localoptions', 'localpatterns', 'localtraps'];

/** zsh goes by the first letter, after an `r` for "restricted". */
function emulationNamed(name: string): Emulation {
  const letter = name.replace(/^r/, '').charAt(0);
  return letter === 'c' ? 'csh' : letter === 'k' ? 'ksh' : letter === 's' || letter === 'b' ? 'sh' : 'zsh';
}

function statesFor(emulation: Emulation, flags: Flags): [name: string, isOn: boolean][] {
  const on = [...optionsOnIn(emulation), ...(flags.has('L') ? LOCAL_OPTIONS : [])];
  const names = flags.has('R') ? ZSH_OPTIONS.filter((name) => !SESSION_OPTIONS.includes(name)) : PORTABILITY_OPTIONS;
  return names.map((name) => [name, on.includes(name)]);
}

function enter(shell: Shell, emulation: Emulation, flags: Flags): void {
  const on = new Set(shell.options.on);
  on.delete(`emulate ${emulationOf(shell)}`);
  if (emulation !== 'zsh') on.add(`emulate ${emulation}`);
  for (const [listed, isListedOn] of statesFor(emulation, flags)) {
    const { name, isOn } = storedOption(listed, isListedOn);
    if (isOn) on.add(name);
    else on.delete(name);
  }
  shell.setOptions(shell.options.withOnly(on));
}

/** A wrong option leaves the emulation as it was. */
function allOrNothing(shell: Shell, start: () => number): number {
  const before = shell.options;
  try {
    return start();
  } catch (error) {
    shell.setOptions(before);
    throw error;
  }
}

/** The functions that the text defines keep the emulation for their own calls. */
function* runEmulated(shell: Shell, text: string, start: () => void): Task<Outcome> {
  const before = shell.options;
  const known = new Map(shell.functions.entries());
  let emulated = before;
  try {
    start();
    emulated = shell.options;
    return yield* shell.world.evaluator.runText(shell, text, shell.at);
  } finally {
    shell.setOptions(before);
    for (const [name, defined] of shell.functions.entries()) {
      if (known.get(name) !== defined)
        shell.functions.set(name, { ...defined, stickyOptions: defined.stickyOptions ?? emulated });
    }
  }
}

export const emulate: Builtin = {
  name: 'emulate',
  rule: 'hasZshBuiltins',
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: 'lLR' });
    const [name, ...rest] = flags.operands;
    if (name === undefined) {
      if (flags.last('LR')) throw misuse('not enough arguments');
      print(shell, `${emulationOf(shell)}\n`);
      return 0;
    }
    const emulation = emulationNamed(name);
    if (flags.has('l')) {
      if (rest.length > 0) throw misuse('too many arguments for -l');
      print(
        shell,
        statesFor(emulation, flags)
          .map(([option, isOn]) => `${isOn ? '' : 'no'}${option}\n`)
          .join(''),
      );
      return 0;
    }
    const stray = rest.find(
      (argument, index) => !/^[-+]/.test(argument) && !/^[-+]\w*[oc]$/.test(rest[index - 1] ?? ''),
    );
    if (stray !== undefined) throw misuse('unknown argument {0}', stray);
    const commandAt = rest.findIndex((argument) => /^-[^o]*c$/.test(argument));
    const [commandFlag = '-c', text] = commandAt < 0 ? [] : rest.splice(commandAt, 2);
    const start = (): number => {
      enter(shell, emulation, flags);
      return applySetArguments(shell, commandFlag === '-c' ? rest : [commandFlag.slice(0, -1), ...rest]);
    };
    if (commandAt < 0) return allOrNothing(shell, start);
    if (text === undefined) throw misuse('string expected after -c');
    if (flags.has('L')) throw misuse('option -L incompatible with -c');
    return runEmulated(shell, text, start);
  },
};

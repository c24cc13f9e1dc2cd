import type { Task } from '../../base/task';
import { findOption, optionForLetter, storedOption, type OptionSetting } from '../../dialect/option-names';
import type { Options } from '../../dialect/options';
import { BAD_OPTION_NAME } from '../../dialect/wording/builtins/arguments';
import { BAD_FLAG } from '../../dialect/wording/flags';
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
import { mayChangeOption } from './change';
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

/** What one `emulate` does to the options. It leaves the others as it finds them. */
class Emulated {
  /** Many a function starts with `emulate -L zsh`. */
  private readonly results = new WeakMap<Options, Options>();

  constructor(private readonly settings: readonly OptionSetting[]) {}

  applyTo(options: Options): Options {
    const known = this.results.get(options);
    if (known) return known;
    const on = new Set(options.on);
    for (const { name, isOn } of this.settings) {
      if (isOn) on.add(name);
      else on.delete(name);
    }
    const result = options.withOnly(on);
    this.results.set(options, result);
    return result;
  }
}

const MOST_REMEMBERED = 64;
const remembered = new Map<string, Emulated>();

/** The same words give the same object, so a call between two such functions changes nothing. */
function emulated(emulation: Emulation, flags: Flags, extra: readonly OptionSetting[]): Emulated {
  const key = [emulation, flags.has('L'), flags.has('R'), ...extra.map(({ name, isOn }) => name + isOn).sort()].join();
  const known = remembered.get(key);
  if (known) return known;
  const made = new Emulated([
    ...['sh', 'ksh', 'csh'].map((name) => ({ name: `emulate ${name}`, isOn: name === emulation })),
    ...statesFor(emulation, flags).map(([listed, isOn]) => storedOption(listed, isOn)),
    ...extra,
  ]);
  if (remembered.size < MOST_REMEMBERED) remembered.set(key, made);
  return made;
}

/** The options after the shell's name, as on zsh's command line, and the text after `-c`. */
function readOptions(shell: Shell, args: readonly string[], base: Options): { extra: OptionSetting[]; text?: string } {
  const rest = [...args];
  const extra: OptionSetting[] = [];
  let hasCommand = false;
  const add = (setting: OptionSetting, isOn: boolean): void => {
    const wanted = { name: setting.name, isOn: setting.isOn === isOn };
    if (mayChangeOption(shell, wanted)) extra.push(wanted);
  };
  while (/^[-+]/.test(rest[0] ?? '')) {
    const argument = rest.shift()!;
    if (argument.length === 1 || argument === '--') break;
    const [letters, attached] = argument.slice(1).split(/o(.*)/s);
    for (const letter of letters) {
      const setting = optionForLetter(base, letter);
      if (letter === 'c') hasCommand = true;
      else if (setting) add(setting, argument[0] === '-');
      else throw misuse(BAD_FLAG, `-${letter}`);
    }
    if (attached === undefined) continue;
    const spelling = attached || rest.shift();
    const setting = spelling === undefined ? undefined : findOption('zsh', spelling);
    if (!setting) throw spelling === undefined ? misuse('string expected after -o') : misuse(BAD_OPTION_NAME, spelling);
    add(setting, argument[0] === '-');
  }
  const text = hasCommand ? rest.shift() : undefined;
  if (hasCommand && text === undefined) throw misuse('string expected after -c');
  if (rest.length > 0) throw misuse('unknown argument {0}', rest[0]);
  return { extra, text };
}

/** The functions that the text defines keep the emulation for their own calls. */
function* runEmulated(shell: Shell, text: string, sticky: Emulated): Task<Outcome> {
  const before = shell.options;
  const known = new Map(shell.functions.entries());
  try {
    shell.setOptions(sticky.applyTo(before));
    return yield* shell.world.evaluator.runText(shell, text, shell.at);
  } finally {
    shell.setOptions(before);
    for (const [name, defined] of shell.functions.entries()) {
      if (known.get(name) !== defined)
        shell.functions.set(name, { ...defined, stickyOptions: defined.stickyOptions ?? sticky });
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
      for (const [option, isOn] of statesFor(emulation, flags)) print(shell, `${isOn ? '' : 'no'}${option}\n`);
      return 0;
    }
    const { extra, text } = readOptions(shell, rest, emulated(emulation, flags, []).applyTo(shell.options));
    const chosen = emulated(emulation, flags, extra);
    if (text !== undefined && flags.has('L')) throw misuse('option -L incompatible with -c');
    if (text !== undefined) return runEmulated(shell, text, chosen);
    shell.setOptions(chosen.applyTo(shell.options));
    return 0;
  },
};

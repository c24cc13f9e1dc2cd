import { findOption, optionForLetter, SET_OPTIONS, type OptionSetting } from '../../dialect/option-names';
import { BAD_OPTION_NAME } from '../../dialect/wording/builtins/arguments';
import { BAD_FLAG } from '../../dialect/wording/flags';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { matching } from '../matching';
import { complain, misuse } from '../mistakes';
import { changeOption } from './change';
import { listOptions, zshStates } from './listing';

function apply(shell: Shell, setting: OptionSetting, isOn: boolean): number {
  return changeOption(shell, { name: setting.name, isOn: setting.isOn === isOn });
}

function applyNamed(shell: Shell, spelling: string, isOn: boolean): number {
  const setting = findOption('zsh', spelling);
  return setting ? apply(shell, setting, isOn) : complain(shell, BAD_OPTION_NAME, spelling);
}

function list(shell: Shell, isOn: boolean): number {
  const names = zshStates(shell).filter((state) => state[1] === isOn);
  print(
    shell,
    shell.options.has('kshoptionprint') ? listOptions(shell, false) : names.map(([name]) => `${name}\n`).join(''),
  );
  return 0;
}

function run(shell: Shell, args: readonly string[], isOn: boolean): number {
  if (args.length === 0) return list(shell, isOn);
  let rest = [...args];
  let status = 0;
  let arePatterns = false;
  while (/^[-+]/.test(rest[0] ?? '')) {
    const argument = rest.shift()!;
    if (argument.length === 1 || argument === '--') break;
    const direction = (argument[0] === '-') === isOn;
    const [letters, attached] = argument.slice(1).split(/o(.*)/s);
    for (const letter of letters) {
      const setting = optionForLetter(shell.options, letter, shell.rules);
      if (letter === 'm') arePatterns = true;
      else status |= setting ? apply(shell, setting, direction) : complain(shell, BAD_FLAG, `-${letter}`);
    }
    if (attached === '' && rest.length === 0) throw misuse('string expected after -o');
    if (attached !== undefined) status |= applyNamed(shell, attached || rest.shift()!, direction);
  }
  if (arePatterns)
    rest = matching(
      shell,
      SET_OPTIONS.zsh,
      rest.map((pattern) => pattern.toLowerCase().replaceAll('_', '')),
    );
  for (const spelling of rest) status |= applyNamed(shell, spelling, isOn);
  return status;
}

export const setoptBuiltins: Builtin[] = [
  { name: 'setopt', rule: 'hasZshBuiltins', run: (shell, { args }) => run(shell, args, true) },
  { name: 'unsetopt', rule: 'hasZshBuiltins', run: (shell, { args }) => run(shell, args, false) },
];

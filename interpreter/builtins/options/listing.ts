import { holds, SET_OPTIONS, storedOption } from '../../dialect/option-names';
import { optionsOnIn, type Emulation } from '../../dialect/zsh-options';
import type { Shell } from '../../state/shell';

const NAME_WIDTHS = { headed: 15, tabbed: 15, 'long-flags': 24, negated: 21 };

/** zsh: the shell that `emulate` last named is kept among the options, so that it is restored with them. */
export function emulationOf(shell: Shell): Emulation {
  return (['sh', 'ksh', 'csh'] as const).find((name) => shell.options.has(`emulate ${name}`)) ?? 'zsh';
}

export function isListedOn(shell: Shell, listed: string): boolean {
  return holds(shell.options, storedOption(listed));
}

export function stateLine(name: string, isOn: boolean, style: keyof typeof NAME_WIDTHS): string {
  return `${name.padEnd(NAME_WIDTHS[style])}${style === 'tabbed' ? '\t' : ' '}${isOn ? 'on' : 'off'}\n`;
}

export function commandLine(name: string, isOn: boolean): string {
  return `set ${isOn ? '-' : '+'}o ${name}\n`;
}

/** zsh names each option by what is not its default, so that few are on. */
export function zshStates(shell: Shell): [name: string, isOn: boolean][] {
  const defaults = optionsOnIn(emulationOf(shell));
  return SET_OPTIONS.zsh.map((name) =>
    defaults.includes(name) ? [`no${name}`, !isListedOn(shell, name)] : [name, isListedOn(shell, name)],
  );
}

/** `set -o`, or `set +o`, which prints commands. */
export function listOptions(shell: Shell, asCommands: boolean): string {
  const style = shell.rules.optionListing;
  const names = SET_OPTIONS[shell.dialect];
  if (asCommands && style === 'long-flags') {
    const on = names
      .map((name) => storedOption(name).name)
      .filter((name) => shell.options.has(name) && name !== 'backslashctrl');
    return `${['set --default', ...on].join(' --')}\n`;
  }
  const states = style === 'negated' ? zshStates(shell) : names.map((name) => [name, isListedOn(shell, name)] as const);
  if (asCommands) return states.map(([name, isOn]) => commandLine(name, isOn)).join('');
  const heading = style === 'headed' || style === 'long-flags' ? 'Current option settings\n' : '';
  return heading + states.map(([name, isOn]) => stateLine(name, isOn, style)).join('');
}

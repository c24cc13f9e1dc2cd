import type { Shell } from '../../shell';
import { storeScalar, toStoredNumber } from '../conversion';
import { Attribute, NUMERIC, type Variable } from '../variable';
import type { PresetGroup } from './preset';

export function presetNames(shell: Shell): Iterable<string> {
  return shell.world.variableServices.presetGroups().keys();
}

export function isPresetName(shell: Shell, name: string): boolean {
  return shell.world.variableServices.presetGroups().has(name);
}

function groupWith(shell: Shell, name: string): PresetGroup | undefined {
  const groups = shell.world.variableServices.presetGroups().get(name);
  if (!groups) return undefined;
  for (const group of groups) if (!group.rule || shell.rules[group.rule] === (group.value ?? true)) return group;
  return undefined;
}

/** The shell's own variables are made on first use, so that starting costs nothing and a trace sees the rule asked. */
export function makePreset(shell: Shell, name: string): Variable | undefined {
  const group = groupWith(shell, name);
  if (!group) return undefined;
  const preset = group.presets[name];
  const { initial, attributes = 0, details } = preset;
  const value = typeof initial === 'function' ? initial(shell) : initial;
  const variable = shell.variables.create(name, 0);
  variable.attributes |= attributes | (group.rule ? Attribute.watched : 0);
  variable.details = { ...details, rule: group.rule, special: preset.get || preset.set ? preset : undefined };
  if (typeof value === 'string' && variable.has(NUMERIC))
    storeScalar(shell, variable, toStoredNumber(shell, variable, Number(value)));
  else Object.assign(variable, { value, unformatted: preset.number });
  return variable;
}

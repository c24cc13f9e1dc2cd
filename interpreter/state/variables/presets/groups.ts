import { bashPresets } from './bash';
import { commonPresets } from './common';
import { kshPresets } from './ksh';
import type { PresetGroup } from './preset';
import { zshPresets } from './zsh';

let groupsByName: Map<string, PresetGroup[]> | undefined;

/** For each name, the groups that have it, in the order in which to try them. */
export function presetGroups(): Map<string, PresetGroup[]> {
  if (groupsByName) return groupsByName;
  groupsByName = new Map();
  for (const group of [...bashPresets(), ...kshPresets(), ...zshPresets(), ...commonPresets()]) {
    for (const name in group.presets) groupsByName.set(name, [...(groupsByName.get(name) ?? []), group]);
  }
  return groupsByName;
}

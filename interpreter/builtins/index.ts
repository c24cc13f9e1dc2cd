import type { Builtin } from '../state/world';
import { controlBuiltins } from './control';
import { generalBuiltins } from './general';
import { variableBuiltins } from './variables';

let byName: Map<string, Builtin[]> | undefined;

export function allBuiltins(): ReadonlyMap<string, readonly Builtin[]> {
  if (byName) return byName;
  byName = new Map();
  for (const builtin of [...controlBuiltins, ...variableBuiltins, ...generalBuiltins]) {
    byName.set(builtin.name, [...(byName.get(builtin.name) ?? []), builtin]);
  }
  return byName;
}

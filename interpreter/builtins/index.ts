import type { Builtin, BuiltinTable } from '../state/world';
import { FAMILIES } from './families';
import { FAMILIES_BY_NAME } from './names.precomputed';

const found = new Map<string, readonly Builtin[]>();

function has(name: string): boolean {
  return Object.hasOwn(FAMILIES_BY_NAME, name);
}

function find(name: string): readonly Builtin[] | undefined {
  if (!has(name)) return undefined;
  const relatives = FAMILIES_BY_NAME[name].flatMap((index) => FAMILIES[index]());
  const builtins = relatives.filter((builtin) => builtin.name === name);
  found.set(name, builtins);
  return builtins;
}

export const BUILTINS: BuiltinTable = {
  has,
  get: (name) => found.get(name) ?? find(name),
  keys: () => Object.keys(FAMILIES_BY_NAME),
};

import { FAMILIES } from './families';

/** For each builtin's name, the places in `FAMILIES` that have one by that name. */
export const FAMILIES_BY_NAME: Record<string, number[]> = {};
FAMILIES.forEach((family, index) => {
  for (const name of new Set(family().map((builtin) => builtin.name))) (FAMILIES_BY_NAME[name] ??= []).push(index);
});

import type { Dialect } from '../../interpreter/dialect/dialects';

/** Whether a dialect is outside the largest group. Of groups that are equally large, the first counts. */
export function standsOut(groups: readonly Dialect[][], dialect: Dialect): boolean {
  const largest = groups.reduce((most, group) => (group.length > most.length ? group : most), []);
  return groups.flat().includes(dialect) && !largest.includes(dialect);
}

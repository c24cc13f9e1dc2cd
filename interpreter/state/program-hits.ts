import type { Shell } from './shell';
import { Slot } from './slot';

/** How often each remembered program has run, which bash's `hash` lists. */
export const PROGRAM_HITS = new Slot<ReadonlyMap<string, number>>(new Map());

/** `isNew` if the program was not remembered until now. */
export function countHit(shell: Shell, name: string, isNew: boolean, hits = 1): void {
  const counts = shell.recall(PROGRAM_HITS);
  shell.remember(PROGRAM_HITS, new Map(counts).set(name, hits + (isNew ? 0 : (counts.get(name) ?? 0))));
}

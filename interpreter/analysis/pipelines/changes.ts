// What a stage did to each line. Filters sort and rewrite, so lines are matched by their text and not by a diff.
import { groupBy } from '../collections';
import { capitalised, count, formatNumber } from '../phrases';

export interface LineChange {
  fate: 'kept' | 'dropped' | 'altered' | 'added';
  before?: string;
  after?: string;
}

/** How far ahead to look for the line that an output line was made from. */
const REACH = 50;

function areRelated(before: string, after: string): boolean {
  const [shorter, longer] = [before.trim(), after.trim()].sort((left, right) => left.length - right.length);
  return shorter !== '' && longer.toLowerCase().includes(shorter.toLowerCase());
}

export function lineChanges(
  input: readonly string[],
  output: readonly string[],
): { changes: LineChange[]; summary: string } {
  const waiting = groupBy([...input.keys()].reverse(), (at) => input[at]);
  const origins = output.map((line) => waiting.get(line)?.pop());
  const isReordered = origins.filter((at) => at !== undefined).some((at, position, kept) => at < kept[position - 1]);
  const changes = input.map((before): LineChange => ({ fate: 'dropped', before }));
  origins.forEach((at, position) => {
    if (at !== undefined) changes[at] = { fate: 'kept', before: input[at], after: output[position] };
  });

  const unmatched = changes.filter(({ fate }) => fate === 'dropped');
  const fresh = output.filter((_, position) => origins[position] === undefined);
  const isOneForOne = unmatched.length === fresh.length;
  let next = 0;
  for (const after of fresh) {
    const ahead = isOneForOne
      ? 0
      : unmatched.slice(next, next + REACH).findIndex(({ before = '' }) => areRelated(before, after));
    if (ahead < 0) {
      changes.push({ fate: 'added', after });
    } else {
      Object.assign(unmatched[next + ahead], { fate: 'altered', after });
      next += ahead + 1;
    }
  }

  const parts = [...groupBy(changes, ({ fate }) => fate)].map(
    ([fate, { length }], position) => `${position === 0 ? count(length, 'line') : formatNumber(length)} ${fate}`,
  );
  const summary = [...parts, ...(isReordered ? ['and the order changed'] : [])].join(', ') || 'no lines';
  return { changes, summary: `${capitalised(summary)}.` };
}

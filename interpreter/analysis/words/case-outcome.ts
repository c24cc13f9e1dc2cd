import type { Step } from '../../trace/events';
import { positionOf } from '../collections';
import { code } from '../phrases';
import type { TraceIndex } from '../trace-index';

/** Which pattern matched. The patterns are tried in order, so it can only be the last one that was expanded. */
export function caseOutcome(index: TraceIndex, step: Step): string {
  const subject = step.words.find(({ role }) => role === 'subject')?.fields[0];
  const pattern = step.words.findLast(({ role }) => role === 'pattern');
  const start = positionOf(index.steps, step.endedBefore ?? Infinity);
  const next = index.steps.at(start);
  if (subject === undefined || !pattern) return 'the subject of `case`';
  const follows = next?.place.source === pattern.place.source && next.place.start >= pattern.place.end;
  const between = follows ? index.text({ ...pattern.place, start: pattern.place.end, end: next.place.start }) : ';;';
  const hasMatched = index.text(pattern.place) === '*' || !/;;|;&|\besac\b/.test(between);
  return hasMatched
    ? `${code(subject)} matched ${code(index.text(pattern.place))}`
    : `${code(subject)} was tried against these patterns`;
}

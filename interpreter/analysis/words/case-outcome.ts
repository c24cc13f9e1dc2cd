import type { Step } from '../../trace/events';
import { code } from '../phrases';
import { isWithin, type TraceIndex } from '../trace-index';

/** Which pattern matched: the last one that was tried before the first command of a branch. */
export function caseOutcome(index: TraceIndex, step: Step): string {
  const subject = step.words.find(({ role }) => role === 'subject')?.fields[0];
  if (subject === undefined) return 'the subject of `case`';
  const first = index.children(step).find(({ place }) => !step.words.some((word) => isWithin(place, word.place)));
  const pattern =
    first && step.words.findLast(({ role, place }) => role === 'pattern' && place.end <= first.place.start);
  return `${code(subject)} ${pattern ? `matched ${code(index.text(pattern.place))}` : 'led to no command'}`;
}

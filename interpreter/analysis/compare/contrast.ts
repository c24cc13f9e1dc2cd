// Every point at which two runs disagree, in the order that it happened.
import type { Place } from '../../trace/place';
import type { Range } from '../edit';
import { outcomeFacts, untouchedVariable, type Aspect, type Fact } from './facts';
import { OUTCOME_KEY, type Course, type Moment } from './moments';
import { factId, type Judge } from './noise';
import type { Outcome } from './run';

export type Pair = readonly [Course, Course];

export interface Contrast {
  /** The same in any two runs that disagree at this point. */
  id: string;
  aspect: Aspect;
  /** The fact's name. Undefined where the runs part, so that there is no moment in common. */
  name?: string;
  /** The moment that it is about, and the run which has that moment. */
  moment: Moment;
  course: Course;
  place: Place;
  /** The key of the last moment that both had; of this one, if both have it. */
  anchor: string | undefined;
}

export function overlaps(left: Range, right: Range): boolean {
  return left.start <= right.end && right.start <= left.end;
}

export function factAt(course: Course, key: string, aspect: Aspect, name: string): Fact | undefined {
  const moment = course.byKey.get(key);
  const fact = moment?.facts.find((other) => other.aspect === aspect && other.name === name);
  if (fact || aspect !== 'variable' || !moment?.step) return fact;
  return untouchedVariable(course.index, moment.step, name);
}

function factContrasts([left, right]: Pair, moment: Moment, other: Moment, judge: Judge): Contrast[] {
  if (moment.kind !== 'start' && (moment.isRacy || other.isRacy)) return [];
  const isOnlyThere = (fact: Fact): boolean =>
    fact.aspect === 'variable' && !moment.facts.some(({ aspect, name }) => aspect === 'variable' && name === fact.name);
  const status = moment.facts.filter(({ aspect }) => aspect === 'status');
  const facts = [
    ...moment.facts.filter((fact) => !status.includes(fact)),
    ...other.facts.filter(isOnlyThere),
    ...status,
  ];
  return facts.flatMap(({ aspect, name, place = moment.place }) => {
    const [own, theirs] = [factAt(left, moment.key, aspect, name), factAt(right, moment.key, aspect, name)];
    if (!own || !theirs) return [];
    const id = factId(moment.key, own);
    const isSame = judge.agree(
      id,
      { values: own.values, outcome: left.run },
      { values: theirs.values, outcome: right.run },
    );
    return isSame ? [] : [{ id, aspect, name, moment, course: left, place, anchor: moment.key }];
  });
}

/** `gaps` are the moments that each run had alone since `anchor`. */
function parting(pair: Pair, gaps: readonly Moment[][], anchor: string | undefined): Contrast[] {
  const firsts = gaps.flatMap((gap, side) => {
    const steady = gap.filter(({ isRacy, kind }) => !isRacy && kind === 'start');
    const moment = steady.find(({ step }) => step?.kind === 'syntax-error') ?? steady[0];
    return moment ? [{ moment, course: pair[side], place: moment.place, anchor, other: pair[1 - side] }] : [];
  });
  if (firsts.length === 0) return [];
  const rejected = firsts.find(({ moment }) => moment.step?.kind === 'syntax-error');
  if (rejected) return [{ ...rejected, aspect: 'parse', id: `${anchor} rejected ${rejected.place.start}` }];
  const [first, second] = firsts;
  const isCutOff = first.other.isPartial || first.other.byKey.get(anchor ?? '')?.isRacy;
  if (!second && isCutOff) return [];
  const isSameText = second && first.place.source === second.place.source && overlaps(first.place, second.place);
  return [{ ...first, aspect: isSameText ? 'parse' : 'flow', id: `${anchor} parted` }];
}

export function contrast(pair: Pair, judge: Judge): Contrast[] {
  const [left, right] = pair;
  const found: Contrast[] = [];
  let alone: Moment[] = [];
  let anchor: string | undefined;
  let next = 0;
  const closeGap = (end: number): void => {
    const theirs = right.moments.slice(next, end).filter(({ key }) => !left.byKey.has(key));
    if (alone.length + theirs.length > 0) found.push(...parting(pair, [alone, theirs], anchor));
    alone = [];
    next = Math.max(next, end + 1);
  };
  for (const moment of left.moments) {
    const other = right.byKey.get(moment.key);
    if (other) {
      closeGap(other.position);
      found.push(...factContrasts(pair, moment, other, judge));
      anchor = moment.key;
    } else {
      alone.push(moment);
    }
  }
  closeGap(right.moments.length);
  return found;
}

/** Which of output, presence of errors, status and file changes two runs disagree on. */
export function outcomeDifferences(left: Outcome, right: Outcome, judge: Judge): Aspect[] {
  const theirs = outcomeFacts(right);
  return outcomeFacts(left)
    .filter((fact, position) => {
      const { values } = theirs[position];
      return !judge.agree(
        factId(OUTCOME_KEY, fact),
        { values: fact.values, outcome: left },
        { values, outcome: right },
      );
    })
    .map(({ aspect }) => aspect);
}

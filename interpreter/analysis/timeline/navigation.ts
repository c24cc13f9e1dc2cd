// Which step the selection means, and where each way of stepping leads.
import type { Step } from '../../trace/events';
import { groupBy, memoised, positionOf } from '../collections';
import { placeKey, type ScriptRange, type TraceIndex } from '../trace-index';
import type { Move } from './moves';
import { callsAround } from './state';

/** A chosen step, or else the command at the editor's cursor. */
export interface Focus {
  step?: number;
  cursor: number;
  /** The step that was chosen last. The cursor stays in its pass or call. */
  near?: number;
}

/** The first run of each command that is written in the script. */
const firstRuns = memoised((index: TraceIndex): { step: Step; range: ScriptRange }[] =>
  [
    ...groupBy(index.steps, ({ place }) =>
      place.source === 0 ? placeKey(place) : `${index.inScript(place).start}`,
    ).values(),
  ].map(([step]) => ({ step, range: index.inScript(step.place) })),
);

/** The innermost command that ran and holds the offset, or else the nearest one on its line. */
export function stepAtOffset(index: TraceIndex, offset: number): Step | undefined {
  const line = index.lineAt(offset);
  let best: { step: Step; distance: number } | undefined;
  for (const { step, range } of firstRuns(index)) {
    const isInside = range.start <= offset && offset <= range.end;
    // A definition or a redirected loop spans other commands, and stands only for its own first and last line.
    const isWide = step.kind === 'definition' || step.kind === 'redirection';
    const isOnLine = range.line === line || index.lineAt(range.end) === line;
    // Here-documents and the patterns of `case` lie outside their step's own text.
    const holdsWord = step.words.some(
      ({ role, place }) =>
        (role === 'document' || role === 'pattern') &&
        place.source === 0 &&
        place.start <= offset &&
        offset <= place.end,
    );
    if (!isOnLine && !holdsWord && (isWide || !isInside)) continue;
    const gap = isInside || holdsWord ? 0 : Math.min(Math.abs(range.start - offset), Math.abs(offset - range.end));
    const distance =
      (gap + (isWide ? 2 : 0)) * index.script.length + (range.end - range.start) + (step.place.source ? 0.5 : 0);
    if (!best || distance < best.distance) best = { step, distance };
  }
  return best?.step;
}

/** The run of a command that belongs with another step: in the same pass of a loop, or the same call. */
export function runNear(index: TraceIndex, first: Step | undefined, near: Step | undefined): Step | undefined {
  if (!first || !near) return first;
  const runs = index.runsOf(first);
  const after = positionOf(runs, near.id);
  const isTogether = (step: Step | undefined): boolean =>
    step !== undefined &&
    (step === near ||
      (step.loop === near.loop && step.pass === near.pass && (step.pass > 0 || step.parent === near.parent)));
  return [runs[after], runs[after - 1]].find(isTogether) ?? first;
}

/** On a line where nothing ran, this is the next command that did, or else the last one. */
export function focusedStep(index: TraceIndex, { step, cursor, near }: Focus): Step | undefined {
  const chosen = index.step(step) ?? runNear(index, stepAtOffset(index, cursor), index.step(near));
  if (chosen) return chosen;
  const inOrder = [...firstRuns(index)].sort((left, right) => left.range.start - right.range.start);
  return (inOrder.find(({ range }) => range.start >= cursor) ?? inOrder.at(-1))?.step;
}

/** The line at an offset, if it holds a command that did not run. */
export function idleLineAt(index: TraceIndex, offset: number): number | undefined {
  const line = index.lineAt(offset);
  const text = index.script.split('\n', line)[line - 1] ?? '';
  const hasCommand = !/^\s*((then|else|fi|do|done|esac|[{}()]|;;)\s*)*(#.*)?$/.test(text);
  return hasCommand && !stepAtOffset(index, offset) ? line : undefined;
}

/** The first step after `position` that did not run inside `outer`. */
function nextOutside({ steps }: TraceIndex, outer: Step, position: number): Step | undefined {
  const inside = new Set([outer.id]);
  for (let at = positionOf(steps, outer.id + 1); at < steps.length; at++) {
    if (inside.has(steps[at].parent)) inside.add(steps[at].id);
    else if (at > position) return steps[at];
  }
  return undefined;
}

export function stepAfterMove(index: TraceIndex, from: Step, move: Move): Step | undefined {
  const { steps } = index;
  const position = positionOf(steps, from.id);
  const runs = index.runsOf(from);
  switch (move) {
    case 'first':
      return steps[0];
    case 'last':
      return steps.at(-1);
    case 'back':
      return steps[position - 1];
    case 'into':
      return steps[position + 1];
    case 'over':
      return from.kind === 'command' ? nextOutside(index, from, position) : steps[position + 1];
    case 'back-over': {
      const around = new Set([-1, ...index.ancestors(from).map(({ id }) => id)]);
      const isOnThisLevel = (step: Step): boolean =>
        around.has(step.parent) || index.step(step.parent)?.kind !== 'command';
      return steps.findLast((step, at) => at < position && step.depth <= from.depth && isOnThisLevel(step));
    }
    case 'out': {
      const call = callsAround(index, from).at(-1) ?? index.step(from.parent);
      return call && (nextOutside(index, call, position) ?? call);
    }
    case 'previous-run':
      return runs[positionOf(runs, from.id) - 1];
    case 'next-run':
      return runs[positionOf(runs, from.id) + 1];
  }
}

/** Whether a command may have run more often than the steps that were kept show. */
export function mayHaveMoreRuns(index: TraceIndex, step: Step): boolean {
  const runs = index.runsOf(step);
  const gap = omittedSteps(index)?.after ?? Infinity;
  const last = runs[runs.length - 1].id;
  // It is taken to have gone on if its next run was due after the gap began.
  return runs.length > 1 && last + (last - runs[runs.length - 2].id) >= gap;
}

/** The steps in the middle of a long run that were not kept. */
export const omittedSteps = memoised((index: TraceIndex): { after: number; count: number } | undefined => {
  const count = index.trace.stepCount - index.steps.length;
  if (count <= 0) return undefined;
  const gap = index.steps.findIndex((step, at) => step.id !== at);
  return { after: gap < 0 ? index.steps.length : gap, count };
});

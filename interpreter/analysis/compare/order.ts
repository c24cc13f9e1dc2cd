// Pipeline stages and background jobs interleave by chance. This puts a run's steps in an order that does not.
import type { PipelineTrace, Step } from '../../trace/events';
import { groupBy, positionOf } from '../collections';
import { contains } from '../edit';
import { placeKey, type TraceIndex } from '../trace-index';

export type Entry = { step: Step } | { pipeline: PipelineTrace; lastStage: Step[] };

interface Ranks {
  steps: Map<Step, number>;
  /** The rank that follows each subshell's last step. */
  subshellEnds: Map<number, number>;
}

/** As if each subshell had run to its end at the moment it was made. */
function rankSteps(index: TraceIndex): Ranks {
  const ranks: Ranks = { steps: new Map(), subshellEnds: new Map() };
  const subshellsIn = groupBy(index.subshells, ({ parent }) => parent);
  const visit = (subshell: number): void => {
    const inner = subshellsIn.get(subshell) ?? [];
    let next = 0;
    for (const step of index.stepsIn(subshell)) {
      while (next < inner.length && inner[next].firstStep <= step.id) visit(inner[next++].id);
      ranks.steps.set(step, ranks.steps.size);
    }
    while (next < inner.length) visit(inner[next++].id);
    ranks.subshellEnds.set(subshell, ranks.steps.size);
  };
  visit(0);
  return ranks;
}

function withPipelines(index: TraceIndex, steps: Step[], pipelines: PipelineTrace[], ranks: Ranks): Entry[] {
  const ranked = steps.map((step) => ({ id: ranks.steps.get(step) ?? 0 }));
  const endingAt = new Map<number, Entry[]>();
  for (const runs of groupBy(pipelines, ({ place }) => placeKey(place)).values()) {
    runs.forEach((pipeline, turn) => {
      const nextRun = runs[turn + 1]?.firstStep ?? Infinity;
      const isInside = ({ id, place }: Step): boolean =>
        id < nextRun && place.source === pipeline.place.source && contains(pipeline.place, place);
      const start = positionOf(ranked, ranks.subshellEnds.get(pipeline.stages[0]?.subshell) ?? Infinity);
      let end = start;
      while (end < steps.length && isInside(steps[end])) end++;
      const lastPlace = pipeline.stages.at(-1)?.place ?? pipeline.place;
      const lastStage = steps.slice(start, end).filter(({ place }) => contains(lastPlace, place));
      for (const step of lastStage) for (const child of index.children(step)) lastStage.push(child);
      lastStage.sort((left, right) => left.id - right.id);
      endingAt.set(end, [{ pipeline, lastStage }, ...(endingAt.get(end) ?? [])]);
    });
  }
  const entries = steps.flatMap((step, position) => [...(endingAt.get(position) ?? []), { step }]);
  return [...entries, ...(endingAt.get(steps.length) ?? [])];
}

/** For each step (and -1 for the script), what ran directly inside it. A pipeline comes after its stages. */
export function entriesByParent(index: TraceIndex, stepsKept: number): Map<number, Entry[]> {
  const ranks = rankSteps(index);
  const steps = [...ranks.steps.keys()].filter(({ id }) => id < stepsKept);
  const pipelines = groupBy(
    index.pipelines.filter(({ firstStep }) => firstStep < stepsKept),
    ({ parent }) => parent,
  );
  const entries = new Map<number, Entry[]>();
  for (const [parent, siblings] of groupBy(steps, (step) => step.parent)) {
    entries.set(parent, withPipelines(index, siblings, pipelines.get(parent) ?? [], ranks));
  }
  return entries;
}

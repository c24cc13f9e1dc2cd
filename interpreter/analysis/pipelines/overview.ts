// Every pipeline of a run, each in the pass that goes with the selected step.
import type { Step } from '../../trace/events';
import { contains } from '../edit';
import { notesOf, type Note } from '../notes';
import { placeKey } from '../trace-index';
import type { TracedRun } from '../traced-run';
import { drawFlow, passAt, type Diagram } from './diagram';
import { flowAround, flowGroups, type Flow } from './flows';

export interface ListedDiagram extends Diagram {
  /** The same for each of its runs. */
  placeKey: string;
  /** Which of its runs this is, from 0, and how many were kept. */
  pass: number;
  passes: number;
  notes: Note[];
}

export interface Overview {
  diagrams: ListedDiagram[];
  /** How many more there are before and after these. */
  before: number;
  after: number;
  selected?: { key: string; stage: number };
}

const MOST_DIAGRAMS = 24;

export function listedDiagram(run: TracedRun, runs: Flow[], pass: number): ListedDiagram {
  const keys = new Set(runs.map(({ key }) => key));
  const notes = notesOf(run).filter(({ flow }) => flow && keys.has(flow));
  return { ...drawFlow(run, runs[pass]), placeKey: placeKey(runs[pass].place), pass, passes: runs.length, notes };
}

export function overviewAt(run: TracedRun, step: Step | undefined, cursor: number, isStepChosen: boolean): Overview {
  const { index } = run;
  const groups = flowGroups(index);
  const rangeOf = ({ place }: Pick<Flow, 'place'>): { start: number; end: number } => index.inScript(place);
  const around = step && isStepChosen ? flowAround(index, step) : undefined;
  const point = { start: cursor, end: cursor };
  const found = around
    ? groups.findIndex((runs) => runs.includes(around))
    : groups.findLastIndex(([flow]) => contains(rangeOf(flow), point));
  const nearest =
    found >= 0
      ? found
      : Math.max(
          0,
          groups.findLastIndex(([flow]) => rangeOf(flow).start <= cursor),
        );
  const before = Math.max(0, Math.min(nearest - MOST_DIAGRAMS / 2, groups.length - MOST_DIAGRAMS));
  const diagrams = groups
    .slice(before, before + MOST_DIAGRAMS)
    .map((runs) =>
      listedDiagram(run, runs, around && runs.includes(around) ? runs.indexOf(around) : passAt(runs, step?.id ?? 0)),
    );
  const chosen = diagrams.at(nearest - before);
  const byStep = around?.pipeline && around.pipeline.id === step?.stage?.pipeline ? step.stage.index : undefined;
  const byCursor = chosen?.stages.findLastIndex(({ range }) => range.start <= cursor) ?? 0;
  return {
    diagrams,
    before,
    after: groups.length - before - diagrams.length,
    selected: chosen && {
      key: chosen.key,
      stage: byStep ?? (found < 0 ? chosen.stages.length - 1 : Math.max(0, byCursor)),
    },
  };
}

import * as v from 'valibot';
import { positionOf } from '../../../interpreter/analysis/collections';
import { notesOf } from '../../../interpreter/analysis/notes';
import { stageData } from '../../../interpreter/analysis/pipelines/data';
import { drawFlow } from '../../../interpreter/analysis/pipelines/diagram';
import { findFlow, flowGroups, flowsOf, type Flow } from '../../../interpreter/analysis/pipelines/flows';
import { overviewAt } from '../../../interpreter/analysis/pipelines/overview';
import { searchFlow } from '../../../interpreter/analysis/pipelines/search';
import { helpSentence, syntaxHelp } from '../../../interpreter/analysis/syntax-help';
import { lineResults, wordAtOffset } from '../../../interpreter/analysis/timeline/editor-hints';
import { linkTo, momentAt, positionAt } from '../../../interpreter/analysis/timeline/moment';
import { MOVES } from '../../../interpreter/analysis/timeline/moves';
import { focusedStep, idleLineAt, stepAfterMove } from '../../../interpreter/analysis/timeline/navigation';
import type { TracedRun } from '../../../interpreter/analysis/traced-run';
import { explainCommand } from '../../../interpreter/analysis/words/command';
import { summarise } from '../../../interpreter/analysis/words/command-summary';
import type { Step } from '../../../interpreter/trace/events';
import { exportHtml } from '../../export/html';
import { pipelineSvg } from '../../export/svg';
import { tracedRun } from '../../export/traced-run';
import type { Run } from '../../runs/types';
import { method, type Method } from '../method';
import { count, dialect, runId } from '../schemas';

type WithRun<Entries extends v.ObjectEntries> = v.ObjectSchema<Entries & { run: typeof runId }, undefined>;

const focus = { step: v.optional(count), cursor: count, near: v.optional(count) };
const flow = { flow: v.string() };

function aboutRun<Entries extends v.ObjectEntries, Result>(
  entries: Entries,
  answer: (run: TracedRun, params: v.InferOutput<WithRun<Entries>>) => Result,
): Method<WithRun<Entries>, Result> {
  return method(v.object({ ...entries, run: runId }), (params, { runs }) =>
    answer(tracedRun(runs.get((params as { run: number }).run)), params),
  );
}

/** The answer is undefined when no command has run. */
function aboutStep<Result>(
  answer: (run: TracedRun, step: Step, params: { step?: number; cursor: number }) => Result,
): Method<WithRun<typeof focus>, Result | undefined> {
  return aboutRun(focus, (run, params) => {
    const step = focusedStep(run.index, params);
    return step && answer(run, step, params);
  });
}

function exportable(run: Run): Run {
  if (!run.terminal?.hasSecret) return run;
  throw new Error(
    'This run holds something that was typed with echo off, so it cannot be exported. Run it again without the terminal.',
  );
}

export const viewMethods = {
  'words.explain': aboutStep((run, step, params) => ({
    command: explainCommand(run, step),
    idleLine: params.step === undefined ? idleLineAt(run.index, params.cursor) : undefined,
  })),
  /** Some of the runs of the same command as `step`. */
  'words.runs': aboutRun({ step: count, from: count, count: v.pipe(count, v.maxValue(500)) }, (run, params) => {
    const step = run.index.step(params.step);
    const runs = step ? run.index.runsOf(step) : [];
    return {
      from: params.from,
      runs: runs.slice(params.from, params.from + params.count).map((each) => summarise(run, each)),
    };
  }),
  'words.hover': aboutRun({ offset: count, step: v.optional(count) }, (run, { offset, step }) =>
    wordAtOffset(run, offset, step),
  ),
  'words.lineResults': method(v.object({ run: runId }), ({ run: id }, { runs }) => {
    const run = runs.get(id);
    // These are shown unasked, and could hold a password.
    return run.terminal?.hasSecret ? [] : lineResults(tracedRun(run));
  }),
  'notes.list': aboutRun({}, notesOf),
  'syntax.help': method(v.object({ script: v.string(), offset: count, dialect }), (params) => {
    const found = syntaxHelp(params.script, params.offset, params.dialect);
    return found && { start: found.start, end: found.end, text: helpSentence(found) };
  }),

  'timeline.position': aboutStep(positionAt),
  'timeline.moment': aboutRun({ ...focus, filter: v.string(), most: count }, (run, params) => {
    const step = focusedStep(run.index, params);
    return step && momentAt(run, step, params);
  }),
  /** `to` is a way of stepping, or a position among the steps that were kept. */
  'timeline.move': aboutRun({ ...focus, to: v.union([v.picklist(MOVES), count]) }, ({ index }, { to, ...params }) => {
    const from = focusedStep(index, params);
    const step = typeof to === 'number' ? index.steps[to] : from && stepAfterMove(index, from, to);
    return step && linkTo(index, step);
  }),

  'pipelines.overview': aboutRun(focus, (run, params) =>
    overviewAt(run, focusedStep(run.index, params), params.cursor, params.step !== undefined),
  ),
  /** The step at which another run of the same pipeline starts. */
  'pipelines.pass': aboutRun({ ...flow, pass: count }, ({ index }, params) => {
    const shown = findFlow(index, params.flow);
    const other = flowGroups(index).find((runs) => runs.includes(shown))?.[params.pass];
    const step =
      other &&
      (other.stages.find(({ command }) => command)?.command ?? index.steps[positionOf(index.steps, other.firstStep)]);
    return step && linkTo(index, step);
  }),
  'pipelines.data': aboutRun({ ...flow, stage: count }, (run, params) => {
    const found = findFlow(run.index, params.flow);
    return stageData(run, found, Math.min(params.stage, found.stages.length - 1));
  }),
  'pipelines.search': aboutRun({ ...flow, text: v.string() }, (run, params) =>
    searchFlow(run, findFlow(run.index, params.flow), params.text),
  ),

  'export.html': method(v.object({ run: runId }), ({ run }, { runs }) => exportHtml(exportable(runs.get(run)))),
  /** The pipeline with this key, or else the one at this line, or else the first. */
  'export.svg': method(
    v.object({ run: runId, flow: v.optional(v.string()), line: v.optional(count) }),
    ({ run: id, flow: key, line = 0 }, { runs }) => {
      const run = tracedRun(exportable(runs.get(id)));
      const { index } = run;
      const isAtLine = ({ place }: Flow): boolean =>
        index.line(place) <= line && line <= index.lineAt(index.inScript(place).end);
      const flows = flowsOf(index);
      const found = key ? findFlow(index, key) : (flows.find(isAtLine) ?? flows.at(0));
      if (!found) throw new Error('This run has no pipeline or redirection to draw.');
      return pipelineSvg(drawFlow(run, found));
    },
  ),
};

import type { Place } from '../../trace/place';
import { groupBy, memoised } from '../collections';
import { contains } from '../edit';
import { flowAround, flowsOf, type Flow } from '../pipelines/flows';
import { placeKey } from '../trace-index';
import type { TracedRun } from '../traced-run';
import { accidentalModifier, escapesInEcho, missingInDialect, notSplit } from './dialect-habits';
import type { Finding, Note, StageCheck, StepCheck } from './note';
import { emptyFolderName, firstElementOnly, firstMatchOnly, tenthArgument } from './parameters';
import { awkFieldInShell, quotedTilde, shellVariableInAwk, unexpandedBraces } from './quoted';
import { emptiedBeforeRead, inputEaten } from './shared-input';
import { crampedTest, redirectionInTest, spacedAssignment } from './spacing';
import { becameEmpty, bufferedOutput, errorsBypassed, inputIgnored, windowsLineEnds } from './stage-data';
import { brokenPipe, failureHidden, variablesLost } from './stage-statuses';
import { errexitIgnored, folderNotEntered, silentErrexit, statusHiddenByDeclaration } from './statuses';
import { unmatchedGlob, unquotedWord } from './unquoted';
import { carriageReturn, lastLineSkipped, leadingZero, valueAsOption } from './values';

export type { Note } from './note';

const STEP_CHECKS: StepCheck[] = [
  spacedAssignment,
  missingInDialect,
  escapesInEcho,
  accidentalModifier,
  notSplit,
  crampedTest,
  redirectionInTest,
  emptyFolderName,
  unquotedWord,
  unmatchedGlob,
  tenthArgument,
  firstMatchOnly,
  firstElementOnly,
  quotedTilde,
  unexpandedBraces,
  shellVariableInAwk,
  awkFieldInShell,
  valueAsOption,
  carriageReturn,
  leadingZero,
  lastLineSkipped,
  errexitIgnored,
  silentErrexit,
  statusHiddenByDeclaration,
  folderNotEntered,
  inputEaten,
  emptiedBeforeRead,
];

const STAGE_CHECKS: StageCheck[] = [
  inputIgnored,
  windowsLineEnds,
  errorsBypassed,
  becameEmpty,
  bufferedOutput,
  brokenPipe,
  failureHidden,
  variablesLost,
];

/** Each command is checked in this many of its first runs, and in its last, so that a long loop costs little. */
const RUNS_CHECKED = 200;
/** Fewer while the run goes on, since they are checked again as each part of the trace arrives. */
const RUNS_CHECKED_LIVE = 5;
const MOST_NOTES = 100;

function sampled<T extends { place: Place }>({ isRunning }: TracedRun, items: readonly T[]): T[] {
  const most = isRunning ? RUNS_CHECKED_LIVE : RUNS_CHECKED;
  const groups = groupBy(items, ({ place }) => placeKey(place)).values();
  return [...groups].flatMap((runs) => (runs.length > most ? [...runs.slice(0, most), ...runs.slice(-1)] : runs));
}

/** In the order of the script's lines. */
export const notesOf = memoised((run: TracedRun): Note[] => {
  const { index } = run;
  const notes = new Map<string, Note>();
  const add = (finding: Finding | undefined, step: number | undefined, flow: Flow | undefined): void => {
    if (!finding) return;
    const { place, ...rest } = finding;
    const { line, ...range } = index.inScript(place);
    const key = `${finding.id} ${range.start}`;
    if (!notes.has(key)) notes.set(key, { ...rest, line, range, step, flow: flow?.key });
  };

  /** A note about an effect is not needed beside one about its cause. */
  const isExplained = ({ id }: Finding, flow: Flow, position: number): boolean => {
    if (id === 'sigpipe') return inputIgnored(run, flow, position + 1) !== undefined;
    const range = index.inScript(flow.place);
    return id === 'became-empty' && [...notes.values()].some((note) => !note.isHarmless && contains(range, note.range));
  };

  const flows = sampled(run, flowsOf(index));
  for (const step of sampled(run, index.steps)) {
    for (const check of STEP_CHECKS) {
      const finding = check(run, step);
      const isAboutData = finding && (check === inputEaten || check === emptiedBeforeRead);
      add(finding, step.id, isAboutData ? flowAround(index, step) : undefined);
    }
  }
  for (const flow of flows) {
    flow.stages.forEach((stage, position) => {
      for (const check of STAGE_CHECKS) {
        const finding = check(run, flow, position);
        if (finding && !isExplained(finding, flow, position)) add(finding, stage.step ?? flow.firstStep, flow);
      }
    });
  }
  return [...notes.values()].sort((left, right) => left.range.start - right.range.start).slice(0, MOST_NOTES);
});

// What a whole run's report holds, in the terminal and on a page.
import { groupBy } from '../../interpreter/analysis/collections';
import type { Edit } from '../../interpreter/analysis/edit';
import { count, shortened } from '../../interpreter/analysis/phrases';
import { linesOf } from '../../interpreter/analysis/pipelines/data';
import { flowGroups } from '../../interpreter/analysis/pipelines/flows';
import { listedDiagram, type ListedDiagram } from '../../interpreter/analysis/pipelines/overview';
import { omittedSteps } from '../../interpreter/analysis/timeline/navigation';
import { notesOf } from '../../interpreter/analysis/notes';
import { placeKey } from '../../interpreter/analysis/trace-index';
import type { TracedRun } from '../../interpreter/analysis/traced-run';
import { describeRuns, explainCommand, type ExplainedCommand } from '../../interpreter/analysis/words/command';
import { summarise, type CommandSummary } from '../../interpreter/analysis/words/command-summary';
import type { Run } from '../runs/types';

export interface OutlinedCommand {
  /** One run in full: the first that has a note, or else the first. */
  command: ExplainedCommand;
  /** Its first runs and its last, if it ran more than once. */
  runs: CommandSummary[];
  runCount: number;
  /** "ran 4 times". */
  repeats: string;
}

export interface Outline {
  commands: OutlinedCommand[];
  diagrams: ListedDiagram[];
  /** Sentences about what is not shown. */
  omissions: string[];
}

const MOST_COMMANDS = 1000;
const MOST_RUNS = 8;
const MOST_DIAGRAMS = 200;

export function outlineOf(run: TracedRun): Outline {
  const { index } = run;
  const noted = new Set(notesOf(run).map(({ step }) => step));
  const groups = [...groupBy(index.steps, ({ place }) => placeKey(place)).values()].filter(
    ([{ kind }]) => kind !== 'definition',
  );
  const flows = flowGroups(index);
  const omitted = omittedSteps(index);
  const omissions = [
    omitted && `${count(omitted.count, 'step')} in the middle of the run were left out.`,
    groups.length > MOST_COMMANDS && `${count(groups.length - MOST_COMMANDS, 'more command')} are not shown.`,
    flows.length > MOST_DIAGRAMS && `${count(flows.length - MOST_DIAGRAMS, 'more pipeline')} are not shown.`,
  ];
  return {
    commands: groups.slice(0, MOST_COMMANDS).map((steps) => {
      const listed = steps.length > MOST_RUNS ? [...steps.slice(0, MOST_RUNS - 1), ...steps.slice(-1)] : steps;
      return {
        command: explainCommand(run, steps.find(({ id }) => noted.has(id)) ?? steps[0]),
        runs: steps.length > 1 ? listed.map((step) => summarise(run, step)) : [],
        runCount: steps.length,
        repeats: describeRuns(index, steps[0]),
      };
    }),
    diagrams: flows.slice(0, MOST_DIAGRAMS).map((runs) => listedDiagram(run, runs, 0)),
    omissions: omissions.filter((sentence) => typeof sentence === 'string'),
  };
}

export function describeResult({ result }: Run): string {
  if (!result) return 'still running';
  if (result.stopped) return result.stopped.message;
  return result.signal ? `ended by ${result.signal}` : `exit ${result.status}`;
}

/** With signs for spaces, tabs and newlines, as a chip has. */
export function withSigns(text: string): string {
  return text.replaceAll(' ', '·').replaceAll('\t', '→').replaceAll('\n', '↵');
}

const CONTEXT = 40;

/** The lines that an edit changes, as they would be. Of a long line, only what is near the change. */
export function mendedLines(script: string, { replacements }: Edit): string[] {
  return replacements.flatMap(({ start, end, text }) => {
    const before = script.slice(script.slice(0, start).lastIndexOf('\n') + 1, start).trimStart();
    const [after] = text.endsWith('\n') ? [''] : script.slice(end).split('\n', 1);
    return linesOf(
      (before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before) + text + shortened(after, CONTEXT),
    );
  });
}

// What the editor shows of a run: a result at the end of each line, and what the word under the pointer became.
import type { Step } from '../../trace/events';
import type { WordTrace } from '../../trace/words';
import { groupBy } from '../collections';
import type { Range } from '../edit';
import { commandLine, count, formatNumber, shortened } from '../phrases';
import { endingOf, type TracedRun } from '../traced-run';
import { changeText, loopPartOf } from '../words/command-summary';
import { hasStory } from '../words/command';
import { fieldCount } from '../words/fields';
import { mayHaveMoreRuns, runNear, stepAtOffset } from './navigation';

export interface LineResult {
  line: number;
  text: string;
  failed: boolean;
}

const LONGEST_HINT = 60;
const MOST_HOVER_FIELDS = 20;

function resultText({ index }: TracedRun, step: Step): string {
  const changes = (step.changes ?? []).filter(
    (change) => !change.before && !change.temporary && change.value !== undefined,
  );
  const assigned = changes.slice(0, 4).map(changeText).join(' ');
  const isExpanded = step.words.some((word) => word.steps.some(({ kind }) => kind !== 'unquote'));
  const isAsWritten =
    !isExpanded &&
    step.words.some(({ role }) => role === 'assignment' || role === 'list') &&
    !index.text(step.place).includes('+=');
  if (assigned) return isAsWritten || assigned === index.text(step.place) ? '' : assigned;
  if (step.positional) return `$# = ${step.positional.count}`;
  const isTest =
    step.kind === 'condition' || step.kind === 'arithmetic' || ['[', 'test'].includes(step.argv?.[0] ?? '');
  if (isTest && !step.errors && step.status !== undefined) return step.status === 0 ? 'true' : 'false';
  if (step.printed) return step.printed.replace(/\n$/, '');
  if (!isExpanded) return '';
  const words = step.words.filter(({ role }) => role === 'list' || role === 'subject');
  return commandLine(step.argv ?? words.flatMap((word) => word.fields), LONGEST_HINT);
}

export function lineResults(run: TracedRun): LineResult[] {
  const { index } = run;
  const written = index.steps.filter(
    ({ place, kind }) => place.source === 0 && kind !== 'definition' && kind !== 'redirection',
  );
  return [...groupBy(written, ({ place }) => index.lineAt(place.start))].flatMap(([line, steps]) => {
    // The last to end, so that `x=$(date)` shows x and not date.
    const outermost = steps.filter((step) => {
      const parent = index.step(step.parent);
      return parent?.kind !== 'command' || index.line(parent.place) !== line;
    });
    const last = outermost.at(-1) ?? steps[steps.length - 1];
    const pipeline = index.pipeline(last.stage?.pipeline);
    const isLastStage = pipeline?.stages.at(-1)?.step === last.id;
    const piped = isLastStage ? index.edge(pipeline?.stages.at(-1)?.output) : undefined;
    const pipedText = piped?.lines === 1 ? piped.head.trim() : piped?.lines ? count(piped.lines, 'line') : '';
    const result = shortened(resultText(run, last) || pipedText, LONGEST_HINT);
    const failed = Boolean(last.status) && result !== 'false' && !loopPartOf(index, last);
    const runs = index.runsOf(last).length;
    const repeats = runs > 1 ? `×${formatNumber(runs)}${mayHaveMoreRuns(index, last) ? '+' : ''}` : '';
    const text = [result, failed ? endingOf(run, last).text : '', repeats].filter(Boolean).join('  ');
    return text ? [{ line, text, failed }] : [];
  });
}

function innermostWord(words: readonly WordTrace[], offset: number): WordTrace | undefined {
  const word = words.find(({ place }) => place.source === 0 && place.start <= offset && offset < place.end);
  const inner =
    word &&
    innermostWord(
      word.steps.flatMap((step) => step.inner ?? []),
      offset,
    );
  return inner && hasStory(inner) ? inner : word;
}

/** In the pass or call of the chosen step, or else in the command's last run. */
export function wordAtOffset(
  run: TracedRun,
  offset: number,
  chosen: number | undefined,
): (Range & { text: string; fields: string[] }) | undefined {
  const first = stepAtOffset(run.index, offset);
  if (!first) return undefined;
  const runs = run.index.runsOf(first);
  const step = (chosen === undefined ? runs.at(-1) : runNear(run.index, first, run.index.step(chosen))) ?? first;
  const word = innermostWord(step.words, offset);
  if (!word || !hasStory(word) || word.unfinished) return undefined;
  const amount = fieldCount(word);
  const when = runs.length > 1 ? ` in run ${formatNumber(runs.indexOf(step) + 1)} of ${formatNumber(runs.length)}` : '';
  return {
    start: word.place.start,
    end: word.place.end,
    text: amount === 0 ? `Vanished${when}.` : `Became ${count(amount, 'word')}${when}:`,
    fields: word.fields.slice(0, MOST_HOVER_FIELDS),
  };
}

import { memoised } from '../../interpreter/analysis/collections';
import { notesOf } from '../../interpreter/analysis/notes';
import { startOf } from '../../interpreter/analysis/phrases';
import { stageData } from '../../interpreter/analysis/pipelines/data';
import { flowsOf, type Flow } from '../../interpreter/analysis/pipelines/flows';
import { omittedSteps } from '../../interpreter/analysis/timeline/navigation';
import { signalOf, type TracedRun } from '../../interpreter/analysis/traced-run';
import { fieldCount, fieldText } from '../../interpreter/analysis/words/fields';
import { receivedWords } from '../../interpreter/analysis/words/received-words';
import { stepSentence } from '../../interpreter/analysis/words/step-sentences';
import type { Step } from '../../interpreter/trace/events';
import type { WordTrace } from '../../interpreter/trace/words';
import { tracedRun } from '../export/traced-run';
import type { Run } from '../runs/types';

const SAMPLE_LENGTH = 4096;

function wordJson(run: TracedRun, word: WordTrace, fields = word.fields): object {
  return {
    source: run.index.text(word.place),
    role: word.role,
    fields,
    fieldCount: fieldCount(word),
    steps: word.steps.map((step) => ({
      kind: step.kind,
      fields: step.fields.map(fieldText),
      explanation: stepSentence(run, step, word.globs ?? []),
    })),
  };
}

/** Steps share the records of words that came out the same. */
const sharedWordJson = memoised((run: TracedRun) => memoised((word: WordTrace) => wordJson(run, word)));

function commandJson(run: TracedRun, step: Step): object {
  const jsonOf = sharedWordJson(run);
  const argv = step.argv ?? [];
  const words = receivedWords(step);
  const isAccountedFor = words.reduce((sum, word) => sum + fieldCount(word), 0) === argv.length;
  let next = 0;
  return {
    line: run.index.line(step.place),
    source: run.index.text(step.place),
    argv,
    status: step.status ?? null,
    runs: step.runs,
    // The trace keeps only the start of a very long word, but the command's own arguments are whole.
    words: words.map((word) => {
      next += fieldCount(word);
      const isPartial = word.count !== undefined || word.clipped;
      return isPartial && isAccountedFor
        ? wordJson(run, word, argv.slice(next - fieldCount(word), next))
        : jsonOf(word);
    }),
    otherWords: step.words.filter(({ role }) => role !== 'argument').map(jsonOf),
  };
}

function pipelineJson(run: TracedRun, flow: Flow): object {
  const { index } = run;
  return {
    line: index.line(flow.place),
    status: flow.pipeline?.status ?? null,
    stages: flow.stages.map((stage, position) => {
      const output = stageData(run, flow, position).output ?? index.edge(stage.output);
      return {
        source: index.text(stage.place),
        argv: stage.command?.argv,
        status: stage.status ?? null,
        signal: signalOf(stage),
        bytesOut: output?.bytes ?? 0,
        linesOut: output?.lines ?? 0,
        sample: startOf(output?.head ?? '', SAMPLE_LENGTH),
      };
    }),
  };
}

export function explainJson(run: Run): { notes: object[] } & Record<string, unknown> {
  const traced = tracedRun(run);
  const { index } = traced;
  const headers = index.steps.filter(({ kind, words }) => kind !== 'command' && words.length > 0);
  return {
    format: 1,
    dialect: run.dialect,
    status: run.result?.status,
    stopped: run.result?.stopped,
    stdout: run.stdout,
    stderr: run.stderr,
    commands: index.steps.filter(({ kind }) => kind === 'command').map((step) => commandJson(traced, step)),
    compounds: headers.map(({ kind, place, status, words }) => ({
      line: index.line(place),
      kind,
      status: status ?? null,
      words: words.map(sharedWordJson(traced)),
    })),
    omittedSteps: omittedSteps(index)?.count ?? 0,
    pipelines: flowsOf(index)
      .filter(({ pipeline }) => pipeline)
      .map((flow) => pipelineJson(traced, flow)),
    fileChanges: run.fileChanges.map(({ path, change }) => ({ path, change })),
    notes: notesOf(traced).map(({ line, id, title, message, isHarmless = false, edit }) => ({
      line,
      id,
      title,
      message,
      harmless: isHarmless,
      edit,
    })),
  };
}

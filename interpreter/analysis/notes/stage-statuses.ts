// What a pipeline does to statuses and variables.
import { replaceWith, type Edit } from '../edit';
import { code } from '../phrases';
import { stageName } from '../pipelines/diagram';
import { stageSteps, type Flow } from '../pipelines/flows';
import { variableAt, variablesAt } from '../timeline/state';
import { commandName, signalOf, type TracedRun } from '../traced-run';
import { valueText } from '../words/command-summary';
import { namesRead } from '../words/reads';
import { isPortableOnly, rewrite } from './edits';
import { GREPS, nextInShell, readersFrom } from './evidence';
import type { Finding } from './note';

const MOST_NAMES = 20;

export function brokenPipe({ index }: TracedRun, { pipeline, stages }: Flow, position: number): Finding | undefined {
  const [stage, reader] = stages.slice(position);
  if (
    !pipeline ||
    !reader ||
    signalOf(stage) !== 'SIGPIPE' ||
    signalOf(reader) === 'SIGPIPE' ||
    pipeline.status === undefined
  )
    return undefined;
  const [writerName, readerName] = [stage, reader].map((each) => code(stageName(index, each)));
  const cause = `${readerName} stopped reading, so ${writerName} was ended by SIGPIPE when it wrote more.`;
  if (pipeline.pipefail && stages.slice(position + 1).every(({ status }) => status === 0)) {
    return {
      id: 'sigpipe-pipefail',
      title: '`pipefail` turned an early stop into a failure',
      message: `${cause} Under \`pipefail\` that makes the whole pipeline fail with status ${stage.status}, although nothing is wrong.`,
      place: stage.place,
    };
  }
  return {
    id: 'sigpipe',
    title: `${writerName} was stopped early`,
    message: `${cause} That is how pipelines save work, and does no harm here.${pipeline.pipefail ? '' : ` Under \`set -o pipefail\` the pipeline would fail with status ${stage.status}.`}`,
    place: stage.place,
    isHarmless: true,
  };
}

function pipefailEdit(run: TracedRun): Edit | undefined {
  const { index } = run;
  if (isPortableOnly(run) || index.script.includes('pipefail')) return undefined;
  const start = /^(#.*\n)*/.exec(index.script)?.[0].length ?? 0;
  return replaceWith({ start, end: start }, 'set -o pipefail\n', 'Add set -o pipefail');
}

export function failureHidden(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const { index } = run;
  const stage = flow.stages[position];
  const last = flow.stages[flow.stages.length - 1];
  if (!flow.pipeline || flow.pipeline.pipefail || last.status !== 0 || !stage.status || signalOf(stage) === 'SIGPIPE')
    return undefined;
  const name = commandName(stage.command);
  // For these, and for a loop that ends on a false test, 1 is an answer and not a failure.
  const isAnswer =
    GREPS.has(name) || ['diff', 'cmp', 'pgrep'].includes(name) || (!stage.command && !index.edge(stage.errors)?.bytes);
  const next = nextInShell(index, flow.subshell, Math.max(flow.firstStep, ...flow.stages.map(({ step }) => step ?? 0)));
  const isLookedAt = next && namesRead(next).some((read) => /^pipestatus$/i.test(read));
  const isSilenced = stage.streams[2].kind === 'file' && stage.streams[2].path === '/dev/null';
  if ((stage.status === 1 && isAnswer) || isLookedAt || isSilenced) return undefined;
  return {
    id: 'failure-hidden',
    title: 'The last stage hid a failure',
    message: `${code(stageName(index, stage))} failed with status ${stage.status}, but a pipeline's status is that of its last stage, and ${code(stageName(index, last))} gave 0.`,
    place: stage.place,
    edit: pipefailEdit(run),
  };
}

/** Gives the last stage its input by a redirection, so that it runs in the script's own shell. */
function unpipingEdit(run: TracedRun, { place, stages }: Flow): Edit | undefined {
  const { index } = run;
  const writers = index.text({ ...place, end: stages[stages.length - 2].place.end });
  const reader = index.text(stages[stages.length - 1].place);
  if (/^(!|time)\s/.test(writers) || index.text(place).includes('<<')) return undefined;
  if (!isPortableOnly(run)) return rewrite(place, `${reader} < <(${writers})`, 'Feed it from <(…) instead');
  const endsLine = /^\n?$/.test(index.script.charAt(place.end));
  return endsLine
    ? rewrite(place, `${reader} <<END\n$(${writers})\nEND`, 'Feed it from a here-document instead')
    : undefined;
}

export function variablesLost(run: TracedRun, flow: Flow, position: number): Finding | undefined {
  const { index } = run;
  const stage = flow.stages[position];
  if (stage.subshell === flow.subshell || stage.ended === undefined) return undefined;
  const steps = stageSteps(index, flow, position).filter(({ subshell }) => subshell === stage.subshell);
  const depth = steps[0]?.depth ?? 0;
  const changes = steps
    .flatMap((step) => step.changes ?? [])
    .filter(({ temporary, before, scope }) => !temporary && !before && scope <= depth);
  const last = steps[steps.length - 1];
  for (const name of [...new Set(changes.map((change) => change.name))].slice(0, MOST_NAMES)) {
    const isOutside = (subshell: number): boolean =>
      subshell === flow.subshell ||
      index.lineage(subshell).some(({ parent, firstStep }) => parent === flow.subshell && firstStep > last.id);
    const reader = readersFrom(index, name, last.id + 1).find(
      (step) => step.started >= (stage.ended ?? 0) && isOutside(step.subshell),
    );
    if (!reader || reader.stage?.pipeline === flow.pipeline?.id) continue;
    const lost = variablesAt(index, last, 'after', name).get(name)?.value;
    const seen = variableAt(index, reader, name);
    const isRerun = index.runsOf(reader).some(({ subshell }) => subshell === stage.subshell);
    if (
      lost === undefined ||
      isRerun ||
      (seen && seen.setBy >= flow.firstStep) ||
      valueText(seen?.value ?? '') === valueText(lost)
    )
      continue;
    return {
      id: 'variable-lost',
      title: 'A variable was lost with its subshell',
      message: `${code(`${name}=${valueText(lost)}`)} was set in a subshell and lost when the pipeline ended. Line ${index.line(reader.place)} sees ${seen?.value === undefined ? `${code(name)} not set` : code(`${name}=${valueText(seen.value)}`)}.`,
      place: stage.place,
      edit: position === flow.stages.length - 1 ? unpipingEdit(run, flow) : undefined,
    };
  }
  return undefined;
}

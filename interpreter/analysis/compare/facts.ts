// What can be observed of a step or a pipeline, in a form that is the same in every dialect.
import type { PipelineTrace, Step, ValueTrace, VariableChange } from '../../trace/events';
import type { Place } from '../../trace/place';
import type { WordRole, WordTrace } from '../../trace/words';
import { memoised } from '../collections';
import { variableAt } from '../timeline/state';
import type { TraceIndex } from '../trace-index';
import type { Outcome } from './run';

export type Aspect =
  'parse' | 'word' | 'command' | 'errors' | 'variable' | 'arguments' | 'output' | 'status' | 'flow' | 'files';

export interface Fact {
  aspect: Aspect;
  /** Tells it from the other facts of its aspect at the same moment. */
  name: string;
  values: string[];
  place?: Place;
  word?: WordTrace;
}

/** Patterns and arithmetic are left out: their text is not a result, and what they decide shows in other facts. */
const COMPARED_ROLES: readonly WordRole[] = [
  'argument',
  'assignment',
  'redirection',
  'document',
  'list',
  'subject',
  'condition',
];

/** What `getopts` leaves is its result, named or not. With the values that a shell starts with. */
const GETOPTS_VARIABLES = new Map([
  ['OPTIND', '1'],
  ['OPTARG', ''],
]);

const namesInText = memoised(
  (index: TraceIndex) => new Set(index.trace.sources.flatMap(({ text }) => text.match(/[A-Za-z_]\w*/g) ?? [])),
);

/** Unset counts as empty, and an array's keys are left out: either shows as a word that differs if it matters. */
export function variableValues(value: ValueTrace | undefined): string[] {
  if (typeof value !== 'object') return [value ?? ''];
  if (value.entries.length === 0) return [''];
  if (value.kind === 'indexed') return value.entries.map(([, element]) => element).filter((element) => element !== '');
  return value.entries.map(([key, element]) => `[${key}]=${element}`).sort();
}

function lastingChanges(index: TraceIndex, step: Step): VariableChange[] {
  // A variable that the script never names, such as BASH_REMATCH or MATCH, is the shell's own business.
  const isNamed = (name: string): boolean =>
    GETOPTS_VARIABLES.has(name) || (name !== '_' && namesInText(index).has(name));
  return (step.changes ?? []).filter((change) => !change.temporary && !change.before && isNamed(change.name));
}

/** Known before the command starts. */
export function openingFacts(index: TraceIndex, step: Step): Fact[] {
  if (step.kind === 'syntax-error') return [];
  const facts: Fact[] = [{ aspect: 'parse', name: '', values: [step.kind, index.text(step.place)] }];
  const seen = new Map<string, number>();
  for (const word of step.words) {
    if (!COMPARED_ROLES.includes(word.role)) continue;
    const written = `${word.role} ${index.text(word.place)}`;
    seen.set(written, (seen.get(written) ?? 0) + 1);
    const values = word.unfinished ? ['\0unfinished'] : word.fields;
    facts.push({ aspect: 'word', name: `${written} ${seen.get(written)}`, values, place: word.place, word });
  }
  if (step.runs) facts.push({ aspect: 'command', name: '', values: [step.runs === 'missing' ? 'missing' : 'found'] });
  return facts;
}

/** Known when it has ended. */
export function closingFacts(index: TraceIndex, step: Step): Fact[] {
  if (step.kind === 'syntax-error') return [];
  // A program's errors and output are not in its step, so a builtin of the same name cannot be held against it.
  const isProgram = step.runs === 'program' || step.runs === 'portable';
  const facts: Fact[] = [];
  if (!isProgram || step.errors) facts.push({ aspect: 'errors', name: '', values: step.errors ? ['error'] : [] });
  const variables = new Map(lastingChanges(index, step).map((change) => [change.name, change.value]));
  for (const [name, value] of variables) facts.push({ aspect: 'variable', name, values: variableValues(value) });
  if (step.positional) facts.push({ aspect: 'arguments', name: '', values: step.positional.values });
  if (step.runs === 'builtin') facts.push({ aspect: 'output', name: '', values: [step.printed ?? ''] });
  if (step.status !== undefined) facts.push({ aspect: 'status', name: '', values: [String(step.status)] });
  return facts;
}

/** The value of a variable that a step left alone, to hold against a dialect in which the step set it. */
export function untouchedVariable(index: TraceIndex, step: Step, name: string): Fact | undefined {
  const known = variableAt(index, step, name);
  // The trace does not have the other values that a shell starts with.
  if (!known && name === name.toUpperCase() && !GETOPTS_VARIABLES.has(name)) return undefined;
  return { aspect: 'variable', name, values: variableValues(known ? known.value : GETOPTS_VARIABLES.get(name)) };
}

/** What the last stage set, as the commands after the pipeline see it. */
function variablesAfter(index: TraceIndex, pipeline: PipelineTrace, lastStageSteps: readonly Step[]): Fact[] {
  const { subshell } = pipeline.stages[pipeline.stages.length - 1];
  const text = index.source(pipeline.place.source)?.text ?? '';
  const elsewhere = new Set(`${text.slice(0, pipeline.place.start)} ${text.slice(pipeline.place.end)}`.match(/\w+/g));
  const changes = lastStageSteps
    .filter((step) => step.subshell === subshell)
    .flatMap((step) => lastingChanges(index, step))
    .filter(({ name, scope }) => elsewhere.has(name) && scope <= lastStageSteps[0].depth);
  return [...new Map(changes.map(({ name, value }) => [name, value]))].map(([name, value]) => {
    const isKept = subshell === pipeline.subshell;
    const values = variableValues(isKept ? value : variableAt(index, lastStageSteps[0], name)?.value);
    return { aspect: 'variable', name, values };
  });
}

export function pipelineFacts(index: TraceIndex, pipeline: PipelineTrace, lastStageSteps: readonly Step[]): Fact[] {
  const facts: Fact[] = [];
  pipeline.stages.forEach((stage, position) => {
    const edge = index.edge(stage.output);
    // How much a writer gets out before its reader leaves is a race.
    if (!edge || stage.signal || edge.unread) return;
    facts.push({ aspect: 'output', name: String(position), values: [edge.head], place: stage.place });
  });
  if (lastStageSteps.length > 0) facts.push(...variablesAfter(index, pipeline, lastStageSteps));
  if (pipeline.status !== undefined) facts.push({ aspect: 'status', name: '', values: [String(pipeline.status)] });
  return facts;
}

export function outcomeFacts(outcome: Outcome): Fact[] {
  const files = outcome.files.map(({ change, path, fingerprint }) => `${change} ${path}\0${fingerprint}`).sort();
  return [
    { aspect: 'output', name: '', values: [outcome.stdout] },
    { aspect: 'errors', name: '', values: outcome.stderr === '' ? [] : ['error'] },
    { aspect: 'status', name: '', values: [String(outcome.status)] },
    { aspect: 'files', name: '', values: files },
  ];
}

// A pipeline, or a single command with redirections, as stages whose descriptors lead somewhere.
import type { EdgeTrace, Endpoint, PipelineTrace, StageTrace, Step } from '../../trace/events';
import type { Place } from '../../trace/place';
import { groupBy, memoised } from '../collections';
import { placeKey, type TraceIndex } from '../trace-index';

export type Streams = [Endpoint, Endpoint, Endpoint];

export interface FlowStage extends StageTrace {
  /** The step of a simple command. */
  command?: Step;
  /** The step that made its redirections: the command, or that of a loop or group. */
  redirected?: Step;
  /** Where descriptors 0, 1 and 2 led before its own redirections, and after them. */
  given: Streams;
  streams: Streams;
}

export interface Flow {
  /** `p` and a pipeline's id, or `s` and a step's. */
  key: string;
  place: Place;
  /** Undefined for a single command. */
  pipeline?: PipelineTrace;
  firstStep: number;
  parent: number;
  subshell: number;
  stages: FlowStage[];
}

const OWN_STREAMS: Streams = [{ kind: 'stdin' }, { kind: 'stdout' }, { kind: 'stderr' }];

const stepsByStage = memoised((index: TraceIndex) =>
  groupBy(index.steps, ({ stage }) => (stage ? `${stage.pipeline}:${stage.index}` : '')),
);

/** The steps that ran in a stage, without those in the stages of pipelines inside it. */
export function stageSteps(index: TraceIndex, flow: Flow, position: number): Step[] {
  if (flow.pipeline) return stepsByStage(index).get(`${flow.pipeline.id}:${position}`) ?? [];
  const step = index.step(flow.firstStep);
  return step ? [step, ...index.children(step)] : [];
}

function pipelineFlow(index: TraceIndex, pipeline: PipelineTrace): Flow {
  const { id, place, firstStep, parent, subshell, streams: outer } = pipeline;
  const pipe = (edge: number | undefined): Endpoint => ({ kind: 'pipe', edge: edge ?? -1 });
  const stages = pipeline.stages.map((stage, position): FlowStage => {
    const command = index.step(stage.step);
    const [first] = stepsByStage(index).get(`${id}:${position}`) ?? [];
    const isOwn = first?.kind === 'redirection' && first.place.end === stage.place.end;
    const redirected = command ?? (isOwn ? first : undefined);
    const given: Streams = [
      position === 0 ? outer[0] : pipe(stage.input),
      position === pipeline.stages.length - 1 ? outer[1] : pipe(stage.output),
      outer[2],
    ];
    return { ...stage, command, redirected, given, streams: (redirected?.redirects && redirected.streams) || given };
  });
  return { key: `p${id}`, place, pipeline, firstStep, parent, subshell, stages };
}

function commandFlow(step: Step): Flow {
  const { id, place, parent, subshell, status, signal, started, ended, streams = OWN_STREAMS } = step;
  const isRedirected = (descriptor: number): boolean =>
    step.redirects?.some((each) => each.descriptor === descriptor) ?? false;
  const given = streams.map((endpoint, descriptor) =>
    isRedirected(descriptor) ? OWN_STREAMS[descriptor] : endpoint,
  ) as Streams;
  const command = step.kind === 'command' ? step : undefined;
  const stage = {
    place,
    subshell,
    step: command?.id,
    status,
    signal,
    started,
    ended,
    command,
    redirected: step,
    given,
    streams,
  };
  return { key: `s${id}`, place, firstStep: id, parent, subshell, stages: [stage] };
}

function hasProcessSubstitution(step: Step): boolean {
  return step.words.some((word) => word.steps.some(({ kind }) => kind === 'process'));
}

/** In the order they started. */
export const flowsOf = memoised((index: TraceIndex): Flow[] => {
  const pipelines = index.pipelines
    .filter(({ stages }) => stages.length > 1)
    .map((pipeline) => pipelineFlow(index, pipeline));
  const inStages = new Set(pipelines.flatMap(({ stages }) => stages.map(({ redirected }) => redirected)));
  const commands = index.steps.filter(
    (step) => (step.redirects?.length || hasProcessSubstitution(step)) && !inStages.has(step),
  );
  return [...pipelines, ...commands.map(commandFlow)].sort((left, right) => left.firstStep - right.firstStep);
});

/** The runs of each place in the text, in the order of the script. */
export const flowGroups = memoised((index: TraceIndex): Flow[][] =>
  [...groupBy(flowsOf(index), ({ place }) => placeKey(place)).values()].sort(
    ([left], [right]) => index.inScript(left.place).start - index.inScript(right.place).start,
  ),
);

export function findFlow(index: TraceIndex, key: string): Flow {
  const flow = flowsOf(index).find((each) => each.key === key);
  if (!flow) throw new Error('That pipeline is not in this run.');
  return flow;
}

export function isSameEndpoint(left: Endpoint, right: Endpoint): boolean {
  if (left.kind === 'file' && right.kind === 'file') return left.path === right.path;
  if ('edge' in left && 'edge' in right) return left.edge === right.edge;
  if (left.kind === 'several' && right.kind === 'several') {
    return left.endpoints.every((each) => right.endpoints.some((other) => isSameEndpoint(each, other)));
  }
  return left.kind === right.kind;
}

/** One endpoint, or each of those that zsh's MULTIOS joins. */
export function eachEndpoint(endpoint: Endpoint): Endpoint[] {
  return endpoint.kind === 'several' ? endpoint.endpoints.flatMap(eachEndpoint) : [endpoint];
}

/** Whether a descriptor still leads where the pipeline set descriptor `original` to. */
export function leadsTo(stage: FlowStage, descriptor: number, original: number): boolean {
  return eachEndpoint(stage.streams[descriptor]).some((endpoint) => isSameEndpoint(endpoint, stage.given[original]));
}

/** `exec` with only redirections: what passes through them later belongs to other commands. */
export function isLasting({ command }: FlowStage): boolean {
  return command?.argv?.length === 1 && command.argv[0] === 'exec';
}

/** The bytes that passed between a stage and one of its endpoints, if they were watched. */
export function edgeTo(index: TraceIndex, stage: FlowStage, endpoint: Endpoint): EdgeTrace | undefined {
  if (isLasting(stage)) return undefined;
  const original = [1, 2, 0].find((descriptor) => isSameEndpoint(endpoint, stage.given[descriptor]));
  const watched = original === undefined ? undefined : [stage.input, stage.output, stage.errors][original];
  const isWritten = (each: Endpoint): boolean => each.kind === 'file' && each.mode !== 'read';
  const redirect = stage.redirected?.redirects?.find(
    (each) =>
      each.edge !== undefined &&
      isSameEndpoint(each.endpoint, endpoint) &&
      isWritten(each.endpoint) === isWritten(endpoint),
  );
  return index.edge(redirect?.edge ?? watched ?? ('edge' in endpoint ? endpoint.edge : undefined));
}

export function edgeOf(index: TraceIndex, stage: FlowStage, descriptor: number): EdgeTrace | undefined {
  const edges = eachEndpoint(stage.streams[descriptor]).map((endpoint) => edgeTo(index, stage, endpoint));
  return edges.find((edge) => edge !== undefined);
}

/** The innermost flow that a step is part of. */
export function flowAround(index: TraceIndex, step: Step): Flow | undefined {
  const around = new Set<Step | undefined>([step, ...index.ancestors(step)]);
  return flowsOf(index).findLast(
    ({ pipeline, stages }) =>
      (pipeline && pipeline.id === step.stage?.pipeline) || stages.some(({ redirected }) => around.has(redirected)),
  );
}

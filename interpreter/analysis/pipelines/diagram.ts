// A flow as it is drawn: stages in a row, joined by pipes, with whatever else they read or wrote beside them.
import type { EdgeTrace, Endpoint, Step } from '../../trace/events';
import { positionOf } from '../collections';
import type { Range } from '../edit';
import { code, commandLine, count, firstLine, formatBytes, list } from '../phrases';
import { callsAround } from '../timeline/state';
import type { TraceIndex } from '../trace-index';
import { commandName, endingOf, type Ending, type TracedRun } from '../traced-run';
import { rangeOf } from '../words/fields';
import { stageData } from './data';
import {
  eachEndpoint,
  edgeTo,
  isLasting,
  isSameEndpoint,
  leadsTo,
  stageSteps,
  type Flow,
  type FlowStage,
} from './flows';

export interface Amount {
  lines: number;
  bytes: number;
}

/** A line in the diagram. */
export interface Connection {
  /** What travels along it, unless that is plain: "stderr", "stdout + stderr". */
  carries?: string;
  /** Undefined where the data was not watched. */
  amount?: Amount;
  /** A pipe that a redirection has cut off. */
  isCut?: boolean;
}

/** Something that is not a stage, and its connection to one. */
export interface Terminus extends Connection {
  kind: Exclude<Endpoint['kind'], 'several'> | 'null';
  label: string;
  direction: 'in' | 'out';
}

export interface DiagramStage {
  source: string;
  /** As expanded, or the start of a loop or group. */
  command: string;
  /** "program", or "builtin, in a subshell". */
  kind: string;
  /** It set variables that ended with its subshell. */
  losesVariables: boolean;
  ending: Ending;
  errorLines: number;
  range: Range;
  step?: number;
  /** Milliseconds from the start of the first stage. */
  started: number;
  ended: number;
  /** The pipe from the stage before. */
  pipe?: Connection;
  branches: Terminus[];
}

export interface Diagram {
  key: string;
  /** "Lines 3–5". */
  title: string;
  /** "in the function `f`". */
  context?: string;
  range: Range;
  source?: Terminus;
  stages: DiagramStage[];
  sink?: Terminus;
  duration: number;
}

const STREAM_NAMES = ['stdin', 'stdout', 'stderr'];

export function amountLabels({ lines, bytes }: Amount): [string, string] {
  return bytes === 0 ? ['nothing', ''] : [count(lines, 'line'), formatBytes(bytes)];
}

function amountOf(edge: Pick<EdgeTrace, 'lines' | 'bytes'> | undefined): Amount | undefined {
  return edge && { lines: edge.lines, bytes: edge.bytes };
}

function processSource(index: TraceIndex, edge: number): string | undefined {
  const subshell = index.subshells.find((each) => each.edge === edge);
  return subshell && firstLine(index.text(subshell.place), 40);
}

function describeEndpoint(run: TracedRun, stage: FlowStage, endpoint: Endpoint): Pick<Terminus, 'kind' | 'label'> {
  const { index } = run;
  switch (endpoint.kind) {
    case 'file': {
      if (endpoint.path === '/dev/null') return { kind: 'null', label: '/dev/null' };
      const name = endpoint.path.startsWith(`${run.directory}/`)
        ? endpoint.path.slice(run.directory.length + 1)
        : endpoint.path;
      return { kind: 'file', label: endpoint.mode === 'append' ? `end of ${name}` : name };
    }
    case 'document': {
      const redirect = stage.redirected?.redirects?.find((each) => isSameEndpoint(each.endpoint, endpoint));
      return { kind: 'document', label: redirect?.operator === '<<<' ? 'here-string' : 'here-document' };
    }
    case 'process':
      return { kind: 'process', label: processSource(index, endpoint.edge) ?? 'process substitution' };
    case 'substitution':
      return { kind: 'substitution', label: '$(…)' };
    case 'pipe':
    case 'several':
      return { kind: 'pipe', label: 'outer pipe' };
    default:
      return {
        kind: endpoint.kind,
        label: { stdin: 'script input', stdout: 'terminal', stderr: 'terminal (errors)', closed: 'closed' }[
          endpoint.kind
        ],
      };
  }
}

function carriedTo(stage: FlowStage, endpoint: Endpoint): string[] {
  const reaches = (descriptor: number): boolean =>
    eachEndpoint(stage.streams[descriptor]).some((each) => isSameEndpoint(each, endpoint));
  // After `>&2`, that errors still go where they always went is no news.
  const isNews = (descriptor: number): boolean => descriptor === 1 || !reaches(1) || !leadsTo(stage, 2, 2);
  return [1, 2]
    .filter((descriptor) => reaches(descriptor) && isNews(descriptor))
    .map((descriptor) => STREAM_NAMES[descriptor]);
}

function inputsOf(run: TracedRun, stage: FlowStage, isFirst: boolean): Terminus[] {
  return eachEndpoint(stage.streams[0])
    .filter((endpoint) => !isSameEndpoint(endpoint, stage.given[0]) || (isFirst && Boolean(stage.command?.consumed)))
    .map((endpoint) => ({
      ...describeEndpoint(run, stage, endpoint),
      direction: 'in',
      amount: amountOf(edgeTo(run.index, stage, endpoint)),
    }));
}

function outputsOf(run: TracedRun, flow: Flow, position: number): Terminus[] {
  const stage = flow.stages[position];
  const isLast = position === flow.stages.length - 1;
  const data = stageData(run, flow, position);
  const all = [1, 2].flatMap((descriptor) => eachEndpoint(stage.streams[descriptor]));
  return all
    .filter((endpoint, at) => all.findIndex((other) => isSameEndpoint(endpoint, other)) === at)
    .filter((endpoint) => isLast || !isSameEndpoint(endpoint, stage.given[1]))
    .flatMap((endpoint): Terminus[] => {
      const streams = carriedTo(stage, endpoint);
      const isErrors = streams[0] === 'stderr';
      const amount = amountOf(edgeTo(run.index, stage, endpoint) ?? (isErrors ? data.errors : data.output));
      // Errors that go where they always go are counted in the stage's box.
      if (isErrors && isSameEndpoint(endpoint, stage.given[2])) return [];
      return [{ ...describeEndpoint(run, stage, endpoint), direction: 'out', carries: streams.join(' + '), amount }];
    });
}

/** Descriptors above 2, and process substitutions among the arguments. */
function otherBranches(run: TracedRun, stage: FlowStage): Terminus[] {
  const { index } = run;
  const step = stage.redirected;
  const numbered = (step?.redirects ?? [])
    .filter(({ descriptor }) => descriptor > 2)
    .map(({ descriptor, operator, endpoint, edge }): Terminus => ({
      ...describeEndpoint(run, stage, endpoint),
      direction: operator.startsWith('<') ? 'in' : 'out',
      carries: `descriptor ${descriptor}`,
      amount: isLasting(stage) ? undefined : amountOf(index.edge(edge)),
    }));
  const processes = (step?.words ?? [])
    .filter(({ role }) => role === 'argument')
    .flatMap((word) => word.steps.filter(({ kind }) => kind === 'process'))
    .map(({ place, subshell }): Terminus => ({
      kind: 'process',
      label: firstLine(index.text(place), 40),
      direction: index.text(place).startsWith('>') ? 'out' : 'in',
      carries: 'as a file',
      amount: amountOf(index.edge(index.subshell(subshell)?.edge)),
    }));
  return [...numbered, ...processes];
}

function kindOf(flow: Flow, stage: FlowStage): string {
  const isSubshell = stage.subshell !== flow.subshell;
  const runs = stage.command?.runs;
  if (runs === 'program' || runs === 'portable' || runs === 'missing') {
    return { program: 'program', portable: "Nacre's own tool", missing: 'not found' }[runs];
  }
  if (isLasting(stage)) return 'lasts from here on';
  if (!runs) return isSubshell ? 'subshell' : flow.pipeline ? 'in the current shell' : 'in the shell';
  return flow.pipeline ? `${runs}, in ${isSubshell ? 'a subshell' : 'the current shell'}` : runs;
}

export function stageName(index: TraceIndex, stage: FlowStage): string {
  const source = index.text(stage.place);
  if (stage.command?.argv?.length) return commandLine(stage.command.argv, 80);
  return firstLine(source.replace(/\s*[;\n]\s*(do|then)\b.*/s, ' …'));
}

function pipeInto(index: TraceIndex, writer: FlowStage, reader: FlowStage): Connection {
  const streams = carriedTo(writer, writer.given[1]).join(' + ');
  const isRead = leadsTo(reader, 0, 0);
  return {
    carries:
      [streams === 'stdout' ? '' : streams || 'not written', isRead ? '' : 'not read'].filter(Boolean).join(', ') ||
      undefined,
    amount: amountOf(index.edge(writer.output)),
    isCut: !isRead || streams === '',
  };
}

function contextOf(index: TraceIndex, flow: Flow): string | undefined {
  const first = index.step(flow.firstStep);
  const call = first && callsAround(index, first).at(-1);
  const inside = index.lineage(flow.subshell).find(({ kind }) => kind === 'substitution' || kind === 'process');
  const source = index.source(flow.place.source);
  const places = [
    inside && (inside.kind === 'process' ? 'a process substitution' : '`$(…)`'),
    call && `the function ${code(call.argv?.[0] ?? '')}`,
    source?.kind === 'file' && code(source.name),
    source?.kind === 'eval' && '`eval`',
    source?.kind === 'trap' && 'a trap',
  ].filter((place) => typeof place === 'string');
  return places.length > 0 ? `in ${list(places)}` : undefined;
}

function firstStepOf(index: TraceIndex, flow: Flow, position: number): Step | undefined {
  return flow.stages[position].command ?? stageSteps(index, flow, position)[0];
}

export function drawFlow(run: TracedRun, flow: Flow): Diagram {
  const { index } = run;
  const origin = Math.min(...flow.stages.map(({ started }) => started));
  const stages = flow.stages.map((stage, position): DiagramStage => {
    const isKept = (step: Step): boolean =>
      step.changes?.some((change) => !change.temporary && !change.before && change.scope === 0) ?? false;
    return {
      source: firstLine(index.text(stage.place), 200),
      command: stageName(index, stage),
      kind: kindOf(flow, stage),
      losesVariables: stage.subshell !== flow.subshell && stageSteps(index, flow, position).some(isKept),
      ending: endingOf(run, stage),
      errorLines: leadsTo(stage, 2, 2) ? (stageData(run, flow, position).errors?.lines ?? 0) : 0,
      range: rangeOf(index, stage.place),
      step: firstStepOf(index, flow, position)?.id,
      started: stage.started - origin,
      ended: (stage.ended ?? Math.max(stage.started, run.elapsed)) - origin,
      pipe: position > 0 ? pipeInto(index, flow.stages[position - 1], stage) : undefined,
      branches: [
        ...inputsOf(run, stage, position === 0),
        ...outputsOf(run, flow, position),
        ...otherBranches(run, stage),
      ],
    };
  });
  // The main way in and out go in the row, at its ends.
  const take = ({ branches }: DiagramStage, isWanted: (branch: Terminus) => boolean): Terminus | undefined => {
    const at = branches.findIndex(isWanted);
    return at < 0 ? undefined : branches.splice(at, 1)[0];
  };
  const source = take(stages[0], ({ direction, carries }) => direction === 'in' && !carries);
  const sink = take(stages[stages.length - 1], ({ carries }) => carries?.startsWith('stdout') ?? false);
  const last = flow.stages[stages.length - 1];
  const isSilent = sink?.kind === 'stdout' && (commandName(last.command) === 'read' || isLasting(last));
  const range = index.inScript(flow.place);
  const lastLine = index.lineAt(Math.max(range.start, range.end - 1));
  return {
    key: flow.key,
    title: lastLine > range.line ? `Lines ${range.line}–${lastLine}` : `Line ${range.line}`,
    context: contextOf(index, flow),
    range: rangeOf(index, flow.place),
    source,
    stages,
    sink: isSilent ? undefined : sink && { ...sink, carries: sink.carries === 'stdout' ? undefined : sink.carries },
    duration: Math.max(...stages.map(({ ended }) => ended)),
  };
}

/** Which of the runs of one pipeline goes with a step: the last that had started by then. */
export function passAt(runs: readonly Flow[], step: number): number {
  return Math.max(
    0,
    positionOf(
      runs.map(({ firstStep }) => ({ id: firstStep })),
      step + 1,
    ) - 1,
  );
}

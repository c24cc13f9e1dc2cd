// The data that went into and out of a stage.
import { encode } from '../../base/bytes';
import type { EdgeTrace, Endpoint, OutputChunk } from '../../trace/events';
import { groupBy, memoised } from '../collections';
import type { TraceIndex } from '../trace-index';
import type { TracedRun } from '../traced-run';
import { edgeOf, isSameEndpoint, type Flow, type FlowStage } from './flows';

export type Data = Pick<EdgeTrace, 'head' | 'tail' | 'missing' | 'bytes' | 'lines'>;

/** Each is undefined where nothing was watched. */
export interface StageData {
  input?: Data;
  output?: Data;
  errors?: Data;
  /** Its errors went the same way as its output, and are among it. */
  isMerged: boolean;
  /** Why they were not watched. */
  absences: { input: string; output: string };
}

const MOST_OUTPUT = 64 * 1024;

export function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** The lines that were kept whole. */
export function wholeLines({ head, tail, missing }: Data): string[] {
  return missing === 0 ? linesOf(head + tail) : [...head.split('\n').slice(0, -1), ...linesOf(tail).slice(1)];
}

const chunksByStep = memoised((index: TraceIndex) => groupBy(index.trace.output, ({ step }) => step));

/** A single command has no pipe to watch, but what reached the run's own output while it ran is its own. */
function ownOutput(
  index: TraceIndex,
  { redirected: step }: FlowStage,
  stream: OutputChunk['stream'],
): Data | undefined {
  if (!step || step.stage) return undefined;
  const end = step.endedBefore ?? Infinity;
  const chunks =
    end === step.id + 1
      ? chunksByStep(index).get(step.id)
      : index.trace.output.filter((chunk) => chunk.step >= step.id && chunk.step < end);
  const text = (chunks ?? []).map((chunk) => (chunk.stream === stream ? chunk.text : '')).join('');
  const head = text.slice(0, MOST_OUTPUT);
  const bytes = encode(text).length;
  return { head, tail: '', missing: bytes - encode(head).length, bytes, lines: linesOf(text).length };
}

function absenceOf(endpoint: Endpoint): string {
  if (endpoint.kind === 'closed') return 'This descriptor was closed.';
  if (endpoint.kind === 'stdin') return "No pipe leads in. It has the script's own input.";
  if (endpoint.kind === 'file' && endpoint.path === '/dev/null') return '/dev/null gives nothing and keeps nothing.';
  if (endpoint.kind === 'stdout' || endpoint.kind === 'stderr')
    return 'It went straight to the terminal, where a program could tell if it were watched.';
  return 'This was shared with other commands, and was not watched.';
}

export function stageData({ index }: TracedRun, flow: Flow, position: number): StageData {
  const stage = flow.stages[position];
  const written = (descriptor: number): Data | undefined => {
    const { kind } = stage.streams[descriptor];
    const isOwn = !flow.pipeline && (kind === 'stdout' || kind === 'stderr');
    return isOwn ? ownOutput(index, stage, kind) : edgeOf(index, stage, descriptor);
  };
  const isMerged = isSameEndpoint(stage.streams[1], stage.streams[2]) && stage.streams[1].kind !== 'stderr';
  const isErrorsInOutput = isMerged || isSameEndpoint(stage.streams[1], stage.streams[2]);
  return {
    input: edgeOf(index, stage, 0),
    output: written(1),
    errors: isErrorsInOutput ? undefined : written(2),
    isMerged,
    absences: { input: absenceOf(stage.streams[0]), output: absenceOf(stage.streams[1]) },
  };
}

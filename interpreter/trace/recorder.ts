import { concatBytes, decode, leadLength, NO_BYTES } from '../base/bytes';
import type { Source, Span } from '../base/span';
import type { RuleId } from '../dialect/table';
import { Edge } from './edge';
import {
  DEFAULT_TRACE_BUDGET,
  type OutputChunk,
  type ParseDecision,
  type PipelineTrace,
  type Step,
  type SubshellTrace,
  type Trace,
  type TraceBudget,
} from './events';
import { Keeper } from './keeper';
import type { Place, SourceTrace } from './place';
import { weightOf } from './weight';
import { finishWords } from './words';

/** When edges hold this many times one edge's budget, later ones keep only a glimpse. */
const FULL_EDGES = 256;
const GLIMPSE_BYTES = 512;
const SKIPPED_READS = 64;
const SHARE_OF_LAST_STEPS = 1 / 4;
/** A short script is kept whole, however large its values. */
const LEAST_FIRST_STEPS = 100;

/** How many bytes at the end are the start of a character that is not complete yet. */
function incompleteEnd(bytes: Uint8Array): number {
  for (let length = 1; length <= Math.min(3, bytes.length); length++) {
    const byte = bytes[bytes.length - length];
    if ((byte & 0xc0) !== 0x80) return leadLength(byte) > length ? length : 0;
  }
  return 0;
}

/** Collects the trace of one run, within its budget. */
export class Recorder {
  readonly steps: Keeper<Step>;
  readonly subshells: Keeper<SubshellTrace>;
  readonly pipelines: Keeper<PipelineTrace>;
  keptBytes = 0;
  loopCount = 0;
  private readonly edges: Keeper<Edge>;
  private readonly sources: Keeper<SourceTrace>;
  private readonly decisions: Keeper<ParseDecision>;
  private readonly sourceIds = new WeakMap<Source, number>();
  private script: Source | undefined;
  private chunks: OutputChunk[] = [];
  private chunkCount = 0;
  private lastStepTime = 0;
  private readsToSkip = 0;
  private stepBytesLeft: number;
  private readonly heldBack = { stdout: NO_BYTES, stderr: NO_BYTES };
  readonly budget: Required<TraceBudget>;
  private readonly now: () => number;
  private readonly startedAt: number;

  constructor(settings: { now: () => number; budget?: Partial<TraceBudget> }) {
    this.budget = { ...DEFAULT_TRACE_BUDGET, ...settings.budget };
    this.now = settings.now;
    this.startedAt = this.now();
    const { steps, lastSteps, stepBytes } = this.budget;
    this.stepBytesLeft = stepBytes;
    const kept = [steps, Math.min(steps, lastSteps)] as const;
    this.steps = new Keeper(...kept, (step) => step.ended !== undefined);
    this.subshells = new Keeper(...kept, (subshell) => subshell.status !== undefined);
    this.pipelines = new Keeper(...kept, (pipeline) => pipeline.status !== undefined);
    this.edges = new Keeper(...kept, (edge) => edge.isComplete);
    this.sources = new Keeper(...kept, () => true);
    this.decisions = new Keeper(...kept, () => true);
  }

  elapsed(): number {
    return this.now() - this.startedAt;
  }

  /**
   * `elapsed`, for a step. Reading the clock would be an eighth of a long run, so after the steps that are sure to be
   * kept it is read only now and then, and after each wait.
   */
  stepTime(): number {
    if (this.steps.count <= this.steps.first || this.readsToSkip-- <= 0) {
      this.lastStepTime = this.elapsed();
      this.readsToSkip = SKIPPED_READS;
    }
    return this.lastStepTime;
  }

  /** Steps with large values use up the budget sooner. */
  noteEnd(step: Step): void {
    if (step.id < this.steps.first && (this.stepBytesLeft -= this.costOf(step)) < 0) this.steps.endStart();
  }

  private costOf(step: Step): number {
    return Math.min(weightOf(step), this.budget.stepBytes / LEAST_FIRST_STEPS);
  }

  private lastSteps(): Step[] {
    const steps = this.steps.takeLast();
    let start = steps.length;
    for (let left = this.budget.stepBytes * SHARE_OF_LAST_STEPS; start > 0 && left >= 0;)
      left -= this.costOf(steps[--start]);
    return steps.slice(start);
  }

  noteWait(): void {
    this.readsToSkip = 0;
  }

  /** The first source that it is asked about is the script, which gets the id 0. */
  place({ source, start, end, line }: Span): Place {
    return { source: source === this.script ? 0 : this.idOf(source), start, end, line };
  }

  private idOf(source: Source): number {
    const known = this.sourceIds.get(source);
    if (known !== undefined) return known;
    this.script ??= source;
    const origin = source.origin && this.place(source.origin);
    const id = this.sources.count;
    this.sourceIds.set(source, id);
    this.sources.add({ id, kind: source.kind, name: source.name, text: source.text, origin });
    return id;
  }

  newEdge(): Edge {
    const { edgeBytes } = this.budget;
    const isFull = this.keptBytes > FULL_EDGES * edgeBytes;
    return this.edges.add(new Edge(this.edges.count, isFull ? Math.min(GLIMPSE_BYTES, edgeBytes) : edgeBytes, this));
  }

  /** This is known only when the reader has gone too, which may be after the edge was handed out. */
  setUnread(edge: Edge, bytes: number): void {
    edge.unread = bytes;
    if (edge.id < this.budget.steps) this.edges.sendAgain(edge);
  }

  parserDecided(rule: RuleId, span: Span): void {
    this.decisions.add({ rule, place: this.place(span) });
  }

  output(stream: OutputChunk['stream'], bytes: Uint8Array): void {
    const whole = this.heldBack[stream].length > 0 ? concatBytes([this.heldBack[stream], bytes]) : bytes;
    const end = whole.length - incompleteEnd(whole);
    this.heldBack[stream] = end < whole.length ? Uint8Array.from(whole.subarray(end)) : NO_BYTES;
    this.addOutput(stream, decode(end < whole.length ? whole.subarray(0, end) : whole));
  }

  private addOutput(stream: OutputChunk['stream'], text: string): void {
    if (text === '') return;
    const step = this.steps.count - 1;
    const last = this.chunks.at(-1);
    // In a long run, output is no longer told apart step by step.
    if (last?.stream === stream && (last.step === step || this.chunkCount > 4 * this.budget.steps)) {
      last.text += text;
    } else {
      this.chunks.push({ stream, step, text });
      this.chunkCount++;
    }
  }

  /** What is new or has changed since the last batch. Copy or send it at once: records that are still open change. */
  takeBatch(isFinal: boolean): Trace {
    if (isFinal) {
      for (const stream of ['stdout', 'stderr'] as const) this.addOutput(stream, decode(this.heldBack[stream]));
    }
    const steps = this.steps.takeFirst().concat(isFinal ? this.lastSteps() : []);
    for (const step of steps) finishWords(step.words);
    const output = this.chunks;
    this.chunks = [];
    return {
      sources: this.sources.take(isFinal),
      steps,
      subshells: this.subshells.take(isFinal),
      pipelines: this.pipelines.take(isFinal),
      edges: this.edges.take(isFinal).map((edge) => edge.toTrace()),
      output,
      parseDecisions: this.decisions.take(isFinal),
      stepCount: this.steps.count,
    };
  }
}

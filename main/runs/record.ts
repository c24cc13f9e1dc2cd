import type { Dialect } from '../../interpreter/dialect/dialects';
import type { Step, Trace } from '../../interpreter/trace/events';
import { emptyTrace, mergeTrace } from './merge';
import { Terminal } from './terminal/terminal';
import type { FileChange, Run, RunInputs, RunOptions, RunResult } from './types';

export type Stop = NonNullable<RunResult['stopped']>;

let lastId = 0;

/** What is known of one run. `perform` fills it in. */
export class RunRecord implements Run {
  readonly id = ++lastId;
  readonly dialect: Dialect;
  readonly trace = emptyTrace();
  readonly notices: string[] = [];
  readonly done: Promise<RunResult>;
  readonly terminal: Terminal | undefined;
  version = 0;
  stdout = '';
  stderr = '';
  directory = '';
  scratchRoot: string | undefined;
  fileChanges: FileChange[] = [];
  result: RunResult | undefined;
  elapsedMs = 0;
  /** Roughly how many bytes the trace takes as JSON. */
  traceBytes = 0;
  /** The first reason that was given for ending it. */
  stopped: Stop | undefined;
  private readonly stopping = new AbortController();
  private readonly held: Step[] = [];
  private listeners: (() => void)[] = [];
  private startedAt: number | undefined;
  private resolve: (result: RunResult) => void = () => undefined;

  constructor(
    readonly inputs: RunInputs,
    readonly options: RunOptions,
  ) {
    this.dialect = options.dialect;
    this.terminal = options.terminal && new Terminal(options.terminal);
    this.done = new Promise((resolve) => (this.resolve = resolve));
  }

  get signal(): AbortSignal {
    return this.stopping.signal;
  }

  stop(stopped: Stop = { reason: 'request', message: 'stopped on request' }): void {
    if (this.result) return;
    this.stopped ??= stopped;
    this.stopping.abort();
  }

  onUpdate(listener: () => void): void {
    this.listeners.push(listener);
  }

  markStarted(): void {
    this.startedAt = Date.now();
  }

  /** Keeps steps until the rest of their batch has come, because they refer to its other records. */
  hold(part: Trace, bytes: number): void {
    for (const step of part.steps) this.held.push(step);
    this.traceBytes += bytes;
  }

  /** `bytes` is the size of the batch as JSON. */
  add(batch: Trace, bytes: number): void {
    batch.steps = this.held.splice(0).concat(batch.steps);
    // A terminal's output arrives apart from the trace, so it is put with the latest step that can have written it.
    const text = this.terminal?.takeOutput();
    if (text) batch.output.push({ stream: 'stdout', step: Math.max(batch.stepCount, this.trace.stepCount) - 1, text });
    this.traceBytes += bytes - JSON.stringify(mergeTrace(this.trace, batch)).length;
    for (const chunk of batch.output) this[chunk.stream] += chunk.text;
  }

  announce(): void {
    this.version++;
    if (this.startedAt !== undefined) this.elapsedMs = Date.now() - this.startedAt;
    for (const listener of this.listeners) listener();
  }

  finish(result: RunResult): void {
    this.held.length = 0;
    if (this.terminal) this.add(emptyTrace(), 0);
    this.result = result;
    this.announce();
    this.listeners = [];
    this.resolve(result);
  }
}

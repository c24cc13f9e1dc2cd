import { runShell, type RunningShell } from '../../../interpreter';
import { encode } from '../../../interpreter/base/bytes';
import type { Handle, Relay } from '../../../interpreter/base/system';
import type { Trace } from '../../../interpreter/trace/events';
import { Recorder } from '../../../interpreter/trace/recorder';
import { messageOf } from '../../files/errors';
import { createSystem, type HostSystem } from '../../system';
import { limitMessage, MEGABYTE } from '../limits';
import { emptyTrace } from '../merge';
import { BACKGROUND_SECONDS, TERMINAL_ERRORS, type Finished, type Job, type Report } from '../protocol';
import type { RunResult } from '../types';
import { capThreads, openDescriptorCount, takeTerminal } from './machine';
import { runProgram } from './program';
import { tuneForLongTrace } from './v8-tuning';

export interface JobHost {
  /** Descriptors 0 to 2 are a terminal that already belongs to this process. */
  hasConsole: boolean;
  send(report: Report): void;
  /** True while the last report has not been taken yet. */
  isBusy(): boolean;
}

export interface RunningJob {
  finished: Promise<Finished>;
  stop(): void;
}

/** A long run reports less often, because Nacre must read and check every batch. */
const BATCH_MS = { least: 50, most: 400, shareOfAge: 0.2 };
const MANY_STEPS = 1000;
const STEPS_PER_REPORT = 500;
/** After a stop, how long subshells get to unwind before the engine is given up. */
const UNWIND_MS = 100;
/** These end a shell that has no trap for them. They end the run, rather than the engine, so that its trace is kept. */
const FATAL_SIGNALS = ['HUP', 'INT', 'QUIT', 'TERM', 'USR1', 'USR2', 'ALRM'];
/** The system keeps a few descriptors for itself once it has needed them. */
const SPARE_DESCRIPTORS = 6;

let descriptorsAtStart: number | undefined;

function withinTime(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds, false);
    work.then(() => resolve(true), reject).finally(() => clearTimeout(timer));
  });
}

function failure(error: unknown): RunResult {
  const message = `Nacre's interpreter failed, which is not the script's fault: ${messageOf(error)}`;
  return { status: 2, stopped: { reason: 'failure', message } };
}

class JobRun implements RunningJob {
  readonly finished: Promise<Finished>;
  private readonly system: HostSystem;
  private readonly recorder: Recorder;
  private readonly relays: Relay[] = [];
  private readonly running: RunningShell;
  private outputLeft: number;
  private isStopped = false;
  private batchTimer: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly job: Job,
    private readonly host: JobHost,
  ) {
    const { task, limits, environment, directory, budget } = job;
    descriptorsAtStart ??= openDescriptorCount();
    const system = (this.system = this.ownSystem());
    const recorder = (this.recorder = new Recorder({ now: () => system.now(), budget }));
    this.outputLeft = Math.floor(limits.output * MEGABYTE);
    const descriptors = new Map(this.standardHandles().entries());
    this.running =
      task.kind === 'program'
        ? runProgram(system, task, job, descriptors)
        : runShell({
            ...task.request,
            system,
            environment,
            directory,
            umask: 0o022,
            descriptors,
            limits,
            recorder,
            caughtSignals: FATAL_SIGNALS,
          });
    this.finished = this.finish();
  }

  private ownSystem(): HostSystem {
    const { threadCap, task } = this.job;
    const base = createSystem(this.job.system);
    const system: HostSystem = Object.create(base);
    // An installed shell gets Ctrl-C from the terminal itself.
    if (task.kind === 'program') for (const signal of FATAL_SIGNALS) base.catchSignal(signal, () => undefined);
    system.spawn = (request) => {
      if (threadCap !== undefined) capThreads(threadCap);
      return base.spawn(request);
    };
    return system;
  }

  private standardHandles(): Handle[] {
    const { system, job } = this;
    if (job.stdin === undefined) {
      const { hasConsole } = this.host;
      if (!hasConsole) takeTerminal();
      return [0, 1, hasConsole ? 2 : TERMINAL_ERRORS].map((descriptor) => system.adopt(descriptor));
    }
    for (const stream of ['stdout', 'stderr'] as const) {
      this.relays.push(system.relay([], (bytes) => this.record(stream, bytes)));
    }
    return [system.source(encode(job.stdin)), ...this.relays];
  }

  private record(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    if (this.outputLeft < 0) return;
    this.recorder.output(stream, bytes.length > this.outputLeft ? bytes.subarray(0, this.outputLeft) : bytes);
    if ((this.outputLeft -= bytes.length) >= 0) return;
    // Not from inside a write, which the interpreter is in the middle of.
    queueMicrotask(() => this.stop());
  }

  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.running.stop();
    this.wake?.();
  }

  /** As a reader of the script's output would, waits for the jobs that it left in the background. */
  private async backgroundEnded(): Promise<void> {
    await this.running.idle;
    for (const relay of this.relays) {
      while (!this.isStopped && !relay.isFinished()) await this.system.poll([{ kind: 'finished', relay }], 100);
    }
  }

  /** Sends most steps of a large batch ahead in parts, which Nacre can take in without holding up its window. */
  private takeBatch(isFinal: boolean): Trace {
    const batch = this.recorder.takeBatch(isFinal);
    const ahead = batch.steps.slice(0, -STEPS_PER_REPORT);
    for (let start = 0; start < ahead.length; start += STEPS_PER_REPORT) {
      this.host.send({ type: 'part', trace: { ...emptyTrace(), steps: ahead.slice(start, start + STEPS_PER_REPORT) } });
    }
    return { ...batch, steps: batch.steps.slice(ahead.length) };
  }

  private scheduleBatch(): void {
    const { host, recorder } = this;
    // Someone is watching a terminal, however long it has run.
    const age = this.job.stdin === undefined ? 0 : recorder.elapsed();
    const wait = Math.min(Math.max(BATCH_MS.least, age * BATCH_MS.shareOfAge), BATCH_MS.most);
    this.batchTimer = setTimeout(() => {
      if (recorder.steps.count > MANY_STEPS) void tuneForLongTrace();
      if (!host.isBusy()) host.send({ type: 'batch', trace: this.takeBatch(false) });
      this.scheduleBatch();
    }, wait);
  }

  private async finish(): Promise<Finished> {
    const { host } = this;
    this.scheduleBatch();
    const result = await this.running.result.catch(failure);
    if (result.stopped) this.stop();
    const background = this.backgroundEnded();
    const stopped = new Promise<void>((resolve) => (this.wake = resolve));
    const endedBackground =
      !this.isStopped && !(await withinTime(BACKGROUND_SECONDS * 1000, Promise.race([background, stopped])));
    if (endedBackground) this.stop();
    const hasUnwound = await withinTime(UNWIND_MS, background);
    this.isStopped = true;
    clearTimeout(this.batchTimer);
    for (const relay of this.relays) relay.drain();
    host.send({ type: 'finishing' });
    return {
      type: 'finished',
      result:
        this.outputLeft < 0
          ? { status: result.status, stopped: { reason: 'limit', message: limitMessage('output', this.job.limits) } }
          : result,
      trace: this.takeBatch(true),
      endedBackground,
      isClean:
        hasUnwound &&
        result.stopped?.reason !== 'failure' &&
        openDescriptorCount() <= (descriptorsAtStart ?? 0) + SPARE_DESCRIPTORS,
    };
  }
}

export function startJob(job: Job, host: JobHost): RunningJob {
  return new JobRun(job, host);
}

import type { ComparedRun, Outcome, Variant } from '../../interpreter/analysis/compare/run';
import type { Run, RunInputs, Runner, RunOptions } from '../runs/types';

/** How long a comparison may go on starting runs to prove and mend what it found. */
const PATIENCE_MS = 30_000;
/** A flipped rule can make a loop endless, so a rerun gets only a few times as long as the first runs took. */
const RERUN_TIME_FACTOR = 4;
const LEAST_RERUN_SECONDS = 5;

export type RunSettings = Pick<RunOptions, 'tools' | 'unconfined' | 'limits'>;

export function settingsOf({ options: { tools, unconfined, limits } }: Run): RunSettings {
  return { tools, unconfined, limits };
}

export function outcomeOf(run: Run): Outcome {
  return {
    status: run.result?.status ?? 0,
    stdout: run.stdout,
    stderr: run.stderr,
    files: run.fileChanges.map(({ path, change, after }) => ({
      path,
      change,
      fingerprint: after ? `${after.type} ${after.mode} ${after.digest}` : '',
    })),
    stopped: run.result?.stopped?.message,
    scratchPaths: run.scratchRoot ? [run.scratchRoot] : [],
  };
}

export function comparedRun(run: Run): ComparedRun {
  const { dialect, overrides, options } = run.options;
  return { ...outcomeOf(run), variant: { dialect, overrides, options }, trace: run.trace };
}

/** Runs one script's inputs again and again, with something changed each time. */
export class Laboratory {
  private rerunSeconds: number | undefined;
  private deadline = Infinity;
  private readonly flipped = new Map<string, Promise<ComparedRun>>();

  constructor(
    private readonly runner: Pick<Runner, 'start'>,
    readonly inputs: RunInputs,
    private readonly settings: RunSettings = {},
    private readonly cancelled?: AbortSignal,
  ) {}

  get hasTime(): boolean {
    return Date.now() < this.deadline;
  }

  /** Sets the time that later runs get by how long these took. */
  paceBy(runs: readonly Run[]): void {
    const slowest = Math.max(...runs.filter(({ result }) => !result?.stopped).map(({ elapsedMs }) => elapsedMs), 0);
    this.rerunSeconds = Math.max(LEAST_RERUN_SECONDS, Math.ceil((RERUN_TIME_FACTOR * slowest) / 1000));
    this.deadline = Date.now() + PATIENCE_MS;
  }

  async run(how: Variant & { real?: boolean }, changes: Partial<RunInputs> = {}): Promise<Run> {
    this.cancelled?.throwIfAborted();
    const time = this.rerunSeconds;
    const limits = time === undefined ? this.settings.limits : { ...this.settings.limits, time };
    const run = this.runner.start({ ...this.inputs, ...changes }, { ...this.settings, limits, ...how });
    const stop = (): void => run.stop();
    this.cancelled?.addEventListener('abort', stop);
    await run.done;
    this.cancelled?.removeEventListener('abort', stop);
    this.cancelled?.throwIfAborted();
    return run;
  }

  /** The same flips are run only once. */
  runFlipped(variant: Variant): Promise<ComparedRun> {
    const key = JSON.stringify([variant.dialect, Object.entries(variant.overrides ?? {}).sort()]);
    const run = this.flipped.get(key) ?? this.run(variant).then(comparedRun);
    this.flipped.set(key, run);
    return run;
  }
}

import { DIALECTS, type Dialect, type PerDialect } from '../../interpreter/dialect/dialects';
import type { RunSummary } from '../../main/runs/summary';
import type { RunInputs, RunOptions, TerminalSize } from '../../main/runs/types';
import { api } from '../api';
import { scriptArguments } from './arguments.svelte';
import { exploration, inputsWith } from './exploration.svelte';
import { messageOf } from './notices.svelte';
import { onRunProgress } from './progress';
import { sandbox } from './sandbox.svelte';
import { selection } from './selection.svelte';

/** A new object each time more trace arrives. */
export interface RunState extends RunSummary {
  ended: boolean;
}

export type Variant = Pick<RunOptions, 'overrides' | 'options'>;

export interface StartOptions {
  /** The user did not ask for this run. */
  live?: boolean;
  /** Runs the chosen dialect on a terminal, and then the others with what was typed. */
  terminal?: TerminalSize;
  /** Runs only the chosen dialect, on the real files of this folder. */
  inPlace?: string;
  /** The arguments that the user has seen and agreed to, in place of expanding them again. */
  args?: string[];
}

/** The old result stays this long, so that a quick run replaces it without a flicker. */
const PATIENCE_MS = 400;
const DRAWING_MS = 150;

/** A loop that is typed by accident must not keep four processors busy for long. */
const LIVE_SECONDS = 30;

const newSeed = (): number => Math.floor(Math.random() * 2 ** 31);
const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
const ignore = (): void => {};

/** What, besides the script, a run depends on. */
function inputsKey(): string {
  const { name, arguments: line, stdin, files, folder, environment } = exploration;
  return JSON.stringify([name, line, stdin, files, folder, environment]);
}

/** The runs that one start made. */
class Round {
  runs = $state.raw<Partial<Record<Dialect, RunState>>>({});
  stopped = $state(false);
  readonly key = inputsKey();
  readonly setup = JSON.stringify(sandbox.runOptions);
  private released = false;
  private noteEnd = ignore;
  /** Settles when one of the runs has ended. */
  readonly firstEnd = new Promise<void>((resolve) => (this.noteEnd = resolve));

  constructor(
    readonly inputs: RunInputs,
    readonly options: StartOptions,
    readonly dialects: readonly Dialect[],
  ) {}

  get ended(): boolean {
    return this.dialects.every((dialect) => this.runs[dialect]?.ended ?? this.stopped);
  }

  async launch(
    dialect: Dialect,
    variant: Variant | undefined,
    inputs: RunInputs,
    options: StartOptions,
  ): Promise<number> {
    const { limits, ...tools } = sandbox.runOptions;
    const time = options.live ? Math.min(LIVE_SECONDS, limits?.time || Infinity) : limits?.time;
    const summary = await api.call('run.start', {
      inputs,
      dialect,
      limits: { ...limits, time },
      ...tools,
      ...variant,
      ...options,
    });
    this.record(summary);
    if (this.released) this.release();
    else if (this.stopped) this.stop();
    return summary.id;
  }

  record(summary: RunSummary): void {
    this.runs = { ...this.runs, [summary.dialect]: { ...summary, ended: summary.result !== undefined } };
    if (summary.result) this.noteEnd();
  }

  stop(): void {
    this.stopped = true;
    for (const { id, ended } of Object.values(this.runs)) if (!ended) api.call('run.stop', { run: id }).catch(ignore);
  }

  release(): void {
    this.released = this.stopped = true;
    for (const { id } of Object.values(this.runs)) api.call('run.release', { run: id }).catch(ignore);
  }
}

class Runs {
  /** Rules and options that the user flipped for a dialect. */
  variants = $state.raw<Partial<Record<Dialect, Variant>>>({});
  /** Why the last start gave no runs. */
  error = $state<string>();

  private shown = $state.raw<Round>();
  private coming = $state.raw<Round>();
  private preparing = $state(false);
  private turn = 0;
  private hasLaunched = false;
  /** `$RANDOM` is the same in all dialects, and while the user types. Run gives new numbers. */
  private seed = newSeed();

  readonly inputsKey = $derived.by(inputsKey);
  readonly current = $derived(this.of(exploration.dialect));
  readonly inputs = $derived(this.shown?.inputs);
  /** How the shown runs were started. */
  readonly options = $derived(this.shown?.options);
  /** The dialect that is, or was, on a terminal or on real files. */
  readonly leader = $derived(this.shown?.dialects[0]);
  readonly busy = $derived(this.preparing || this.coming !== undefined || this.shown?.ended === false);
  readonly stale = $derived(
    this.shown !== undefined && (this.shown.inputs.script !== exploration.script || this.shown.key !== this.inputsKey),
  );
  readonly finished = $derived(
    DIALECTS.every((dialect) => this.of(dialect)?.ended) ? (this.shown?.runs as PerDialect<RunState>) : undefined,
  );

  constructor() {
    onRunProgress((summary) => {
      for (const round of [this.shown, this.coming]) {
        if (round?.runs[summary.dialect]?.id === summary.id) round.record(summary);
      }
      if (this.coming?.ended) this.show(this.coming);
    });
  }

  of(dialect: Dialect): RunState | undefined {
    return this.shown?.runs[dialect];
  }

  /** Whether the latest start had what a new one would have. */
  isUpToDate(args: string[]): boolean {
    const round = this.coming ?? this.shown;
    return (
      !this.error &&
      round?.inputs.script === exploration.script &&
      round.key === this.inputsKey &&
      round.setup === JSON.stringify(sandbox.runOptions) &&
      JSON.stringify(round.inputs.args) === JSON.stringify(args)
    );
  }

  async start({ args: agreed, ...options }: StartOptions = {}): Promise<void> {
    const turn = ++this.turn;
    this.preparing = true;
    try {
      if (!options.live) {
        scriptArguments.forget();
        this.seed = newSeed();
      }
      const { args, error } = agreed ? { args: agreed } : await scriptArguments.expand();
      if (turn !== this.turn) return;
      if (error) throw new Error(`The arguments could not be expanded: ${error}`);
      this.error = undefined;
      this.preparing = false;
      await this.launch({ ...inputsWith(args), seed: this.seed }, options);
    } catch (error) {
      if (turn !== this.turn) return;
      this.stop();
      this.error = messageOf(error);
    }
  }

  stop(): void {
    this.turn++;
    this.preparing = false;
    this.shown?.stop();
    this.coming?.stop();
    if (this.coming?.ended) this.show(this.coming);
  }

  /** Forgets everything, for another script. */
  clear(): void {
    this.stop();
    this.shown?.release();
    this.coming?.release();
    this.shown = this.coming = this.error = undefined;
    this.variants = {};
  }

  setVariant(dialect: Dialect, variant: Variant | undefined): void {
    this.variants = { ...this.variants, [dialect]: variant };
    if (sandbox.confined) void this.start({ live: true });
  }

  private async launch(inputs: RunInputs, options: StartOptions): Promise<void> {
    const chosen = exploration.dialect;
    const others = options.inPlace ? [] : DIALECTS.filter((dialect) => dialect !== chosen);
    const round = new Round(inputs, options, [chosen, ...others]);
    const launch = (dialect: Dialect, given = inputs, how = options): Promise<number> =>
      round.launch(dialect, this.variants[dialect], given, how);
    const isFirst = !this.hasLaunched;
    this.hasLaunched = true;
    this.coming?.release();
    this.shown?.stop();
    this.coming = round;
    if (options.terminal) {
      const run = await launch(chosen);
      this.show(round);
      const { typed = '' } = await api.call('run.finished', { run });
      if (!round.stopped) await Promise.all(others.map((dialect) => launch(dialect, { ...inputs, stdin: typed }, {})));
    } else if (isFirst) {
      // While the app starts, the processors are short. The chosen dialect's result is drawn before the others run.
      await launch(chosen);
      await Promise.race([round.firstEnd, pause(PATIENCE_MS)]);
      this.show(round);
      await pause(DRAWING_MS);
      if (!round.stopped) await Promise.all(others.map((dialect) => launch(dialect)));
    } else {
      await Promise.all(round.dialects.map((dialect) => launch(dialect)));
      setTimeout(() => this.show(round), round.ended ? 0 : PATIENCE_MS);
    }
  }

  private show(round: Round): void {
    if (round !== this.coming) return;
    this.shown?.release();
    this.shown = round;
    this.coming = selection.step = undefined;
  }
}

export const runs = new Runs();

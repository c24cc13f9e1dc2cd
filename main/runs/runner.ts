import { Engines } from './engines';
import { DEFAULT_RUN_LIMITS, type RunLimits } from './limits';
import { perform } from './perform';
import { findRealShells } from './real-shells';
import { RunRecord } from './record';
import type { Run, RunInputs, Runner, RunOptions, Tools } from './types';

/** What every run gets, unless its own options say otherwise. */
export interface RunnerSettings {
  limits?: Partial<RunLimits>;
  tools?: Tools;
  /** Where no sandbox holds, run the machine's programs all the same. */
  unconfined?: boolean;
  /** The only kind of sandbox to try. By default `NACRE_SANDBOX`, or else the best that works. */
  sandbox?: string;
  /** A window waits on these runs: engines are kept ready for it, and a long run gives way to it. */
  hasWindow?: boolean;
}

/** Two, so that a long run in one dialect does not hold up the next keystroke. */
const WARM_ENGINES = 2;

/** Starts the first engine and the self-test at once. */
export function createRunner(
  settings: RunnerSettings = {},
  engines = new Engines(settings.sandbox ?? process.env.NACRE_SANDBOX, settings.hasWindow ? WARM_ENGINES : 0),
): Runner {
  const active = new Set<RunRecord>();
  let shells: ReturnType<Runner['realShells']> | undefined;
  const realShells: Runner['realShells'] = () => (shells ??= findRealShells());

  function start(inputs: RunInputs, options: RunOptions, isInteractive: boolean): Run {
    const run = new RunRecord(inputs, options);
    // Someone is at a terminal, and can stop it.
    const untimed = options.terminal && { time: 0 };
    const plan = {
      limits: { ...DEFAULT_RUN_LIMITS, ...settings.limits, ...options.limits, ...untimed },
      tools: options.tools ?? settings.tools,
      unconfined: !!(options.unconfined || settings.unconfined),
      demotesLongRuns: !!settings.hasWindow,
      isInteractive,
      findShell: async () => (await realShells())[options.dialect],
    };
    active.add(run);
    void perform(run, plan, engines).finally(() => active.delete(run));
    return run;
  }

  return {
    start: (inputs, options) => start(inputs, options, false),
    openShell: (inputs, options) => start({ ...inputs, stdin: '' }, options, true),
    confinement: () => engines.confinement(),
    realShells,
    async close() {
      for (const run of active) run.stop();
      await engines.close();
    },
  };
}

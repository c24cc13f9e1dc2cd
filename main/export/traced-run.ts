import { TraceIndex } from '../../interpreter/analysis/trace-index';
import type { TracedRun } from '../../interpreter/analysis/traced-run';
import type { Run } from '../runs/types';

const latest = new WeakMap<Run, { version: number; traced: TracedRun }>();

/** The same object until more of the trace arrives, so that what is worked out from it can be kept. */
export function tracedRun(run: Run): TracedRun {
  const known = latest.get(run);
  if (known?.version === run.version) return known.traced;
  const { inputs, dialect, directory } = run;
  const traced: TracedRun = {
    index: new TraceIndex(run.trace),
    dialect,
    name: inputs.name,
    args: inputs.args,
    directory,
    files: new Set(
      [...inputs.files, ...run.fileChanges.filter(({ before }) => before)].map(({ path }) => path.replace(/\/$/, '')),
    ),
    elapsed: run.elapsedMs,
    isRunning: run.result === undefined,
  };
  latest.set(run, { version: run.version, traced });
  return traced;
}

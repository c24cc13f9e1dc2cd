import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { TraceIndex } from '../../interpreter/analysis/trace-index';
import type { TracedRun } from '../../interpreter/analysis/traced-run';
import type { Run } from '../runs/types';

const latest = new WeakMap<Run, { version: number; traced: TracedRun }>();

function filesOf({ inputs, options, fileChanges }: Run): TracedRun['files'] {
  const named = new Set([...inputs.files, ...fileChanges].map(({ path }) => path.replace(/\/$/, '')));
  const folder = options.inPlace ?? inputs.folder;
  // The names come from the script, which may ask only about the folder that it was given.
  const isInFolder = (path: string): boolean =>
    folder !== undefined && !/^$|^\/|\.\.|[\\:]/.test(path) && existsSync(join(folder, path));
  return { has: (path) => named.has(path) || isInFolder(path) };
}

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
    files: filesOf(run),
    elapsed: run.elapsedMs,
    isRunning: run.result === undefined,
  };
  latest.set(run, { version: run.version, traced });
  return traced;
}

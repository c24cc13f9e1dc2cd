// A runner without engines or a sandbox, so that a comparison's many runs take milliseconds. It sees no file changes.
import { compareRuns } from '../../main/compare/comparison';
import { Laboratory } from '../../main/compare/laboratory';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import type { Variant } from '../../interpreter/analysis/compare/run';
import type { Run, RunInputs, RunOptions } from '../../main/runs/types';
import { runCase, type Case } from '../support/run';

/** Small, so that a test of a long run is quick. */
export const STEPS_KEPT = 300;

function start(inputs: RunInputs, options: RunOptions): Run {
  const files = Object.fromEntries(inputs.files.map(({ path, content }) => [path, content]));
  const run = { inputs, options, dialect: options.dialect, fileChanges: [], elapsedMs: 0 };
  const settings = {
    ...options,
    limits: undefined,
    tools: undefined,
    traced: true,
    budget: { steps: STEPS_KEPT },
    seconds: options.limits?.time,
  };
  const done = runCase({ ...inputs, files }, settings).then((result) => {
    const { stdout, stderr, trace, directory } = result;
    return Object.assign(run, { result, stdout, stderr, trace, scratchRoot: directory }).result;
  });
  return Object.assign(run, { done }) as unknown as Run;
}

export function laboratoryFor(testCase: Case | string): Laboratory {
  const { script, args = [], stdin = '', files = {} } = typeof testCase === 'string' ? { script: testCase } : testCase;
  const list = Object.entries(files).map(([path, content]) => ({ path, content }));
  return new Laboratory({ start }, { name: 'script.sh', script, args, stdin, files: list, environment: {} });
}

export async function compareCase(testCase: Case | string, columns: readonly (Dialect | Variant)[] = DIALECTS) {
  const laboratory = laboratoryFor(testCase);
  const runs = await Promise.all(
    columns.map((column) => laboratory.run(typeof column === 'string' ? { dialect: column } : column)),
  );
  return compareRuns(runs, laboratory);
}

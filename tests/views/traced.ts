import { FIRST_EXAMPLE } from '../../assets/first-example';
import { TraceIndex } from '../../interpreter/analysis/trace-index';
import type { TracedRun } from '../../interpreter/analysis/traced-run';
import { fieldText, type Fields } from '../../interpreter/analysis/words/fields';
import { runCase, type Case, type Settings } from '../support/run';

export type Traced = TracedRun & { stdout: string; stderr: string; status: number };

/** Runs a script, by default as bash, and gives what the views work from. */
export async function traced(script: Case | string, settings: Partial<Settings> = {}): Promise<Traced> {
  const whole = typeof script === 'string' ? { script } : script;
  const dialect = settings.dialect ?? 'bash';
  const { trace, stdout, stderr, status, directory } = await runCase(whole, { ...settings, dialect, traced: true });
  const files = new Set(Object.keys(whole.files ?? {}));
  const run = { index: new TraceIndex(trace!), dialect, name: 'script.sh', args: whole.args ?? [], files };
  return { ...run, directory, elapsed: 0, isRunning: false, stdout, stderr, status };
}

/** The nth step whose text starts like this. */
export function stepOf({ index }: TracedRun, start: string, nth = 0) {
  const step = index.steps.filter(({ place }) => index.text(place).startsWith(start)).at(nth);
  if (!step) throw new Error(`No step starts with ${start}`);
  return step;
}

export function texts(fields: Fields | undefined) {
  return fields?.shown.map(({ pieces }) => fieldText(pieces));
}

/** The first example, with its arguments as they arrive. */
export const SKETCH = {
  script: FIRST_EXAMPLE.script,
  files: FIRST_EXAMPLE.files,
  args: ['app.log', 'my notes.log', 'd*'],
};

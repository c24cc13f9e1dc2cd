import type { Dialect } from '../dialect/dialects';
import type { Step } from '../trace/events';
import type { TraceIndex } from './trace-index';

/** All that the views know about one run, which may still be going on. */
export interface TracedRun {
  index: TraceIndex;
  dialect: Dialect;
  /** `$0`. */
  name: string;
  args: readonly string[];
  /** The folder that it started in. */
  directory: string;
  /** The files that it was given or made, by their relative paths. */
  files: { has(path: string): boolean };
  /** Milliseconds since it began, up to its end. */
  elapsed: number;
  isRunning: boolean;
}

/** How something ended, in a word or two. */
export interface Ending {
  text: string;
  tone: 'good' | 'bad' | 'muted';
}

export function signalOf({ status, signal }: Pick<Step, 'status' | 'signal'>): string | undefined {
  if (signal) return signal.replace(/^(SIG)?/, 'SIG');
  // A subshell reports its program's signal only through its status: 128 + 13, or 256 + 13 in ksh.
  return status === 141 || status === 269 ? 'SIGPIPE' : undefined;
}

export function endingOf(run: TracedRun, record: Pick<Step, 'status' | 'signal'>): Ending {
  const signal = signalOf(record);
  if (signal) return { text: signal, tone: signal === 'SIGPIPE' ? 'muted' : 'bad' };
  if (record.status === undefined) return { text: run.isRunning ? 'running' : 'not finished', tone: 'muted' };
  return { text: `exit ${record.status}`, tone: record.status === 0 ? 'good' : 'bad' };
}

/** The command's name without its folder. */
export function commandName(step: Step | undefined): string {
  return (step?.kind === 'command' && step.argv?.[0]?.replace(/^.*\//s, '')) || '';
}

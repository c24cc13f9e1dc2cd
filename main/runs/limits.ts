import { DEFAULT_LIMITS, type Limits } from '../../interpreter/base/limits';

/** The interpreter's limits, and those that the host enforces from outside. */
export interface RunLimits extends Limits {
  /** Seconds; 0 is no limit. */
  time: number;
  /** Megabytes, for the engine and its programs together. */
  memory: number;
  /** Megabytes that a run may add to its scratch folder. */
  disk: number;
  /** Megabytes of output and errors. */
  output: number;
  /** Megabytes of trace. */
  trace: number;
  /** Megabytes of script. */
  script: number;
  /** Megabytes of piped input that are replayed to each run. */
  input: number;
}

export type LimitName = keyof RunLimits;

export const MEGABYTE = 1024 * 1024;

export const DEFAULT_RUN_LIMITS: RunLimits = {
  ...DEFAULT_LIMITS,
  time: 600,
  memory: 2048,
  disk: 512,
  output: 16,
  trace: 256,
  script: 16,
  input: 64,
};

export const LIMIT_NAMES = Object.keys(DEFAULT_RUN_LIMITS) as LimitName[];

const SUBJECTS = {
  memory: 'MB of memory',
  disk: 'MB of scratch disk',
  output: 'MB of output',
  trace: 'MB of trace',
  script: 'MB of script',
  processes: 'processes at once',
};

export type HostLimit = 'time' | keyof typeof SUBJECTS;

export function limitMessage(name: HostLimit, limits: RunLimits): string {
  if (name !== 'time')
    return `stopped at the limit of ${limits[name]} ${SUBJECTS[name]}; raise it with --limit ${name}=N`;
  const unit = limits.time === 1 ? 'second' : 'seconds';
  return `stopped at the time limit of ${limits.time} ${unit}; raise it with --timeout SECONDS`;
}

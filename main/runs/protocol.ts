// Nacre and an engine exchange lines of JSON on the engine's descriptor 3.
import type { Readable } from 'node:stream';
import type { RunRequest } from '../../interpreter/run/request';
import type { Trace, TraceBudget } from '../../interpreter/trace/events';
import type { Decoys } from '../sandbox/probe';
import type { GuaranteeId } from '../sandbox/types';
import type { SystemSettings } from '../system';
import type { RunLimits } from './limits';
import type { RunResult } from './types';

export const CHANNEL = 3;
/** The engine's own descriptor 2 carries its last words, so a terminal's third copy is here. */
export const TERMINAL_ERRORS = 4;
export const BACKGROUND_SECONDS = 2;

export type Task =
  | {
      kind: 'script';
      request: Pick<RunRequest, 'dialect' | 'script' | 'name' | 'args' | 'options' | 'overrides' | 'seed'>;
    }
  | { kind: 'program'; path: string; argv: string[] };

export interface Job {
  task: Task;
  environment: Record<string, string>;
  directory: string;
  /** Undefined when the engine was started on a terminal. */
  stdin: string | undefined;
  system: SystemSettings;
  limits: RunLimits;
  budget?: TraceBudget;
  /** How many threads the kernel should allow, where it counts only the sandbox's. */
  threadCap?: number;
}

export type Order = { type: 'probe'; decoys: Decoys } | { type: 'run'; job: Job } | { type: 'stop' };

export interface Finished<Records = Trace> {
  type: 'finished';
  result: RunResult;
  trace: Records;
  /** Background jobs were still going, and were ended. */
  endedBackground: boolean;
  /** Nothing of the run is left in the engine. */
  isClean: boolean;
}

export type Report<Records = Trace> =
  | { type: 'ready' }
  | { type: 'probed'; findings: Record<GuaranteeId, boolean> }
  | { type: 'batch'; trace: Records }
  /** Steps of the batch that follows. */
  | { type: 'part'; trace: Records }
  /** The run is over, and the rest of its trace is on its way. */
  | { type: 'finishing' }
  | Finished<Records>;

/** `isTooLong` is asked about a line that has not ended yet; it is then dropped with all that follows. */
export function readLines(
  stream: Readable,
  receive: (line: string) => void,
  isTooLong?: (bytes: number) => boolean,
): void {
  let parts: Buffer[] = [];
  let waiting = 0;
  stream.on('data', (chunk: Buffer) => {
    let start = 0;
    for (let end; (end = chunk.indexOf(0x0a, start)) >= 0; start = end + 1) {
      const line = Buffer.concat([...parts, chunk.subarray(start, end)]).toString();
      parts = [];
      waiting = 0;
      receive(line);
    }
    if (start < chunk.length) parts.push(chunk.subarray(start));
    if (isTooLong?.((waiting += chunk.length - start))) stream.destroy();
  });
}

import type { Dialect } from '../../interpreter/dialect/dialects';
import type { Run, RunResult } from './types';

/** The little about a run that is sent to the window with every update. */
export interface RunSummary {
  id: number;
  dialect: Dialect;
  version: number;
  /** Undefined while it runs. */
  result?: RunResult;
  stepCount: number;
  pipelineCount: number;
  fileChangeCount: number;
  elapsedMs: number;
  notices: string[];
  /** For a run on a terminal, what was typed; give it to other runs as `stdin`. */
  typed?: string;
  /** Something was typed with echo off, so the run must not be saved or exported. */
  hasSecret?: boolean;
}

export function summarise(run: Run): RunSummary {
  return {
    id: run.id,
    dialect: run.dialect,
    version: run.version,
    result: run.result,
    stepCount: run.trace.stepCount,
    pipelineCount: run.trace.pipelines.length,
    fileChangeCount: run.fileChanges.length,
    elapsedMs: run.elapsedMs,
    notices: run.notices,
    typed: run.terminal?.typed,
    hasSecret: run.terminal?.hasSecret,
  };
}

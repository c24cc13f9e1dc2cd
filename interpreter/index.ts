export type { RunningShell, RunRequest, RunResult } from './run/request';
export { runShell } from './start';

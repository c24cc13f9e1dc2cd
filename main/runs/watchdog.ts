import type { EngineProcess } from './engine-process';
import { MEGABYTE, type HostLimit, type RunLimits } from './limits';

const INTERVAL_MS = 100;
/** Looking takes at most about this share of the time. */
const DUTY = 0.2;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

async function exceededByProcesses(engine: EngineProcess, limits: RunLimits): Promise<HostLimit | undefined> {
  const processes = (await engine.processes(limits.processes)) ?? [];
  if (processes.filter(engine.isGuest).length > limits.processes) return 'processes';
  const memory = processes.reduce((sum, { memoryBytes }) => sum + memoryBytes, 0);
  return memory > limits.memory * MEGABYTE ? 'memory' : undefined;
}

export async function exceededOnDisk(engine: EngineProcess, limits: RunLimits): Promise<HostLimit | undefined> {
  return (await engine.scratch.growth()) > limits.disk * MEGABYTE ? 'disk' : undefined;
}

/** Watches a run from outside, where it cannot be starved or fooled by the script. Returns what ends the watch. */
export function watch(engine: EngineProcess, limits: RunLimits, exceeded: (limit: HostLimit) => void): () => void {
  const timers = new Map<unknown, NodeJS.Timeout>();
  let isWatching = true;

  function repeat(check: typeof exceededOnDisk, wait = INTERVAL_MS): void {
    const look = async (): Promise<void> => {
      const started = Date.now();
      const limit = await check(engine, limits);
      if (!isWatching) return;
      if (limit) exceeded(limit);
      else repeat(check, Math.max(INTERVAL_MS, (Date.now() - started) / DUTY));
    };
    timers.set(check, setTimeout(look, wait));
  }

  repeat(exceededByProcesses);
  repeat(exceededOnDisk);
  if (limits.time > 0) timers.set('time', setTimeout(exceeded, Math.min(limits.time * 1000, LONGEST_TIMER_MS), 'time'));
  return () => {
    isWatching = false;
    for (const timer of timers.values()) clearTimeout(timer);
  };
}

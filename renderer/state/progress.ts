import { tick } from 'svelte';
import type { RunSummary } from '../../main/runs/summary';
import { api } from '../api';

const SHORTEST_REST_MS = 200;
/** Rest this many times as long as the views took to follow the last update. */
const REST_FACTOR = 4;

const rest = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * Passes on the end of a run at once, and its progress only as fast as the views can follow. Each update makes them
 * ask main again, and a long run's answers would otherwise pile up in front of Stop.
 */
export function onRunProgress(listener: (summary: RunSummary) => void): void {
  const waiting = new Map<number, RunSummary>();
  let isPassing = false;

  async function passOn(): Promise<void> {
    isPassing = true;
    let took = 0;
    while (waiting.size > 0) {
      await rest(Math.max(SHORTEST_REST_MS, took * REST_FACTOR));
      const started = performance.now();
      waiting.forEach(listener);
      waiting.clear();
      await tick();
      // Main answers in order, so this comes back after the views' questions.
      await api.call('sandbox.status').catch(() => {});
      took = performance.now() - started;
    }
    isPassing = false;
  }

  api.on('run.updated', (summary) => {
    if (summary.result) {
      waiting.delete(summary.id);
      listener(summary);
    } else {
      waiting.set(summary.id, summary);
      if (!isPassing) void passOn();
    }
  });
}

import type { Run } from './types';

const KEPT_RUNS = 64;

/** The runs that one window can ask about. Finished runs that were not asked about for longest are forgotten. */
export class RunStore {
  private readonly runs = new Map<number, Run>();

  constructor(private readonly onAdd: (run: Run) => void) {}

  add(run: Run): Run {
    this.runs.set(run.id, run);
    this.onAdd(run);
    for (const old of this.runs.values()) {
      if (this.runs.size <= KEPT_RUNS) break;
      if (old.result) this.runs.delete(old.id);
    }
    return run;
  }

  get(id: number): Run {
    const run = this.runs.get(id);
    if (!run) throw new Error('That run is no longer kept. Run the script again.');
    this.runs.delete(id);
    this.runs.set(id, run);
    return run;
  }

  /** Stops the run if it is still going, and forgets it. */
  release(id: number): void {
    this.runs.get(id)?.stop();
    this.runs.delete(id);
  }

  releaseAll(): void {
    for (const id of [...this.runs.keys()]) this.release(id);
  }
}

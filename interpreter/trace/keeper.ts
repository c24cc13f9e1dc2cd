/** Keeps the first and the last records, and hands out each one again until it is complete. */
export class Keeper<T> {
  count = 0;
  private unsent: T[] = [];
  private readonly latest: T[] = [];

  constructor(
    private readonly budget: { steps: number; lastSteps: number },
    private readonly isComplete: (record: T) => boolean,
  ) {}

  add(record: T): T {
    const { steps, lastSteps } = this.budget;
    if (this.count < steps) this.unsent.push(record);
    else this.latest[(this.count - steps) % lastSteps] = record;
    this.count++;
    return record;
  }

  sendAgain(record: T): void {
    if (this.unsent.lastIndexOf(record) < 0) this.unsent.push(record);
  }

  /** The end of the run is known only at the end, so it comes with the final batch. */
  take(isFinal: boolean): T[] {
    const batch = this.unsent;
    this.unsent = batch.filter((record) => !this.isComplete(record));
    if (!isFinal) return batch;
    const oldest = Math.max(0, this.count - this.budget.steps) % this.budget.lastSteps;
    return batch.concat(this.latest.slice(oldest), this.latest.slice(0, oldest));
  }
}

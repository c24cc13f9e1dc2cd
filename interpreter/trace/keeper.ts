/** Keeps the first `budget` records and the last `budget`, and hands out each one again until it is complete. */
export class Keeper<T> {
  count = 0;
  private unsent: T[] = [];
  private readonly latest: T[] = [];

  constructor(
    private readonly budget: number,
    private readonly isComplete: (record: T) => boolean,
  ) {}

  add(record: T): T {
    if (this.count < this.budget) this.unsent.push(record);
    else this.latest[this.count % this.budget] = record;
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
    const oldest = this.count % this.budget;
    return batch.concat(this.latest.slice(oldest), this.latest.slice(0, oldest));
  }
}

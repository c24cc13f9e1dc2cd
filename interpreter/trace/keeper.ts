/** Keeps the first and the last records, and hands out each one again until it is complete. */
export class Keeper<T> {
  count = 0;
  private unsent: T[] = [];
  private readonly latest: T[] = [];

  constructor(
    /** How many are kept from the start. */
    public first: number,
    private readonly last: number,
    private readonly isComplete: (record: T) => boolean,
  ) {}

  add(record: T): T {
    if (this.count < this.first) this.unsent.push(record);
    else this.latest[(this.count - this.first) % this.last] = record;
    this.count++;
    return record;
  }

  /** Keeps no more from the start than it has. */
  endStart(): void {
    this.first = Math.min(this.first, this.count);
  }

  sendAgain(record: T): void {
    if (this.unsent.lastIndexOf(record) < 0) this.unsent.push(record);
  }

  takeFirst(): T[] {
    const batch = this.unsent;
    this.unsent = batch.filter((record) => !this.isComplete(record));
    return batch;
  }

  takeLast(): T[] {
    const oldest = Math.max(0, this.count - this.first) % this.last;
    return [...this.latest.slice(oldest), ...this.latest.slice(0, oldest)];
  }

  /** The end of the run is known only at the end, so it comes with the final batch. */
  take(isFinal: boolean): T[] {
    return isFinal ? [...this.takeFirst(), ...this.takeLast()] : this.takeFirst();
  }
}

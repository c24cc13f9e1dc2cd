import { IS_LINUX, libc, POLLERR, POLLHUP, POLLIN, POLLOUT } from './libc';

const POLLNVAL = 32;

/** A set of descriptors to wait on. */
export class PollSet {
  /** `struct pollfd` is an int and two shorts: the events asked for, then those that happened. */
  private entries = new Int32Array(64);
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** Returns the index to give to `happened`. */
  add(descriptor: number, events: number): number {
    if (2 * this.count === this.entries.length) {
      const larger = new Int32Array(2 * this.entries.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[2 * this.count] = descriptor;
    this.entries[2 * this.count + 1] = events;
    return this.count++;
  }

  /** False when a signal cut the wait short. */
  wait(timeoutMs: number): boolean {
    const ready = libc.poll(this.entries, this.count, timeoutMs);
    if (!IS_LINUX && ready > 0) this.askAgainOfDevices(timeoutMs);
    return ready >= 0;
  }

  happened(index: number): number {
    return this.entries[2 * index + 1] >>> 16;
  }

  /** macOS's poll rejects devices, terminals among them, so `select` answers for those. */
  private askAgainOfDevices(timeoutMs: number): void {
    const MOST_DESCRIPTORS = 1024;
    for (let index = 0; index < this.count; index++) {
      const descriptor = this.entries[2 * index];
      if (!(this.happened(index) & POLLNVAL) || descriptor >= MOST_DESCRIPTORS) continue;
      const events = this.entries[2 * index + 1] & (POLLIN | POLLOUT);
      const set = new Int32Array(MOST_DESCRIPTORS / 32);
      set[descriptor >> 5] = 1 << (descriptor & 31);
      const timeout = new BigInt64Array([0n, BigInt(Math.min(timeoutMs, 2) * 1000)]);
      const ready = libc.select(
        descriptor + 1,
        events & POLLIN ? set : null,
        events & POLLOUT ? set : null,
        null,
        timeout,
      );
      this.entries[2 * index + 1] = events | ((ready === 0 ? 0 : events) << 16);
    }
  }
}

const single = new PollSet();

/** Whether a read or write would return at once, if only with an error. */
export function isReady(descriptor: number, events: number): boolean {
  single.clear();
  single.add(descriptor, events);
  single.wait(0);
  return (single.happened(0) & (events | POLLERR | POLLHUP | POLLNVAL)) !== 0;
}

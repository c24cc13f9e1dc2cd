/** Lets shells and tools that share this process wait for one another. */
export class Activity {
  /** Grows with every change, so that a waiter can tell whether it missed one. */
  version = 0;
  private waiters = new Set<() => void>();

  changed(): void {
    this.version++;
    if (this.waiters.size === 0) return;
    const { waiters } = this;
    this.waiters = new Set();
    for (const wake of waiters) wake();
  }

  /** Settles after the next change or the time-out, and always by way of Node's event loop. */
  next(timeoutMs = Infinity): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiters.delete(wake);
        setImmediate(resolve);
      };
      const timer = timeoutMs > 0 && timeoutMs < Infinity ? setTimeout(wake, timeoutMs) : undefined;
      if (timeoutMs > 0) this.waiters.add(wake);
      else wake();
    });
  }
}

import type { Interest } from '../../../interpreter/base/system';
import type { PosixChild } from './child';
import { settleReads } from './descriptor-handle';
import { POLLIN, POLLOUT } from './libc';
import type { PosixHandle } from './posix-handle';
import { PollSet } from './readiness';
import { PosixRelay } from './relay';

/** Node's event loop delivers signals and the host's messages, so it gets a turn at least this often. */
const TURN_MS = 15;

/** Waits in `poll(2)` itself, which wakes far sooner than a trip through Node's event loop would. */
export class Poller {
  readonly relays = new Set<PosixRelay>();
  private readonly set = new PollSet();
  private lastTurn = Date.now();
  /** Where a child's end cannot be polled, the wait starts short and grows while nothing ends. */
  private blindWaits = 0;

  poll(interests: readonly Interest[], timeoutMs: number): void | Promise<void> {
    let timeout = Math.min(Math.ceil(timeoutMs), TURN_MS);
    if (timeout > 0) settleReads();
    const { set } = this;
    set.clear();
    const children: [PosixChild, number][] = [];
    for (const interest of interests) {
      if (interest.kind === 'exit') {
        const child = interest.child as PosixChild;
        if (child.pollable >= 0) children.push([child, set.add(child.pollable, POLLIN)]);
        else timeout = Math.min(timeout, 1 + (this.blindWaits++ >> 4));
      } else if (interest.kind === 'finished') {
        if (!this.relays.has(interest.relay as PosixRelay) && interest.relay.isFinished()) timeout = 0;
      } else {
        const handle = interest.handle as PosixHandle;
        if (handle.pollable !== undefined) set.add(handle.pollable, interest.kind === 'readable' ? POLLIN : POLLOUT);
        else if (!(handle instanceof PosixRelay && handle.isBlocked)) timeout = 0;
      }
    }
    const relays = [...this.relays];
    for (const relay of relays) relay.addTo(set);
    const wasInterrupted = (timeout > 0 || !set.isEmpty) && !set.wait(timeout);
    for (const [child, index] of children) child.mayHaveEnded = set.happened(index) !== 0;
    for (const relay of relays) relay.afterPoll(set);
    if (wasInterrupted || Date.now() - this.lastTurn >= TURN_MS) return this.turn();
  }

  childStarted(): void {
    this.blindWaits = 0;
  }

  turn(): Promise<void> {
    return new Promise((resolve) =>
      setImmediate(() => {
        this.lastTurn = Date.now();
        resolve();
      }),
    );
  }
}

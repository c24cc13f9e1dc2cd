import type { Interest, System } from '../base/system';
import type { Task, Wait } from '../base/task';
import type { Tasks } from '../state/world';

/** A tick is a loop pass or a call. The clock is read less often while ticks are quick. */
const MOST_TICKS_PER_CHECK = 128;
const TURN_MS = 10;
/** A promise settles in the host's event loop, so polling must stay brief while one is awaited. */
const PROMISE_POLL_MS = 1;

/** One line of execution: a stack of tasks, of which the last is running. */
class Fiber {
  wait: Wait | undefined = undefined;
  isRunning = false;
  private readonly stack: Task<unknown>[];
  private resumption: { value: unknown } | { error: unknown } | undefined = { value: undefined };

  constructor(task: Task<unknown>) {
    this.stack = [task];
  }

  get isDone(): boolean {
    return this.stack.length === 0;
  }

  /** Runs until it has to wait. An error that no task catches is thrown from here. */
  advance(onSettled: () => void): void {
    while (this.resumption && !this.isDone) {
      const task = this.stack[this.stack.length - 1];
      let next: IteratorResult<Wait, unknown>;
      try {
        next = 'error' in this.resumption ? task.throw(this.resumption.error) : task.next(this.resumption.value);
      } catch (error) {
        this.stack.pop();
        if (this.isDone) throw error;
        this.resumption = { error };
        continue;
      }
      this.resumption = { value: next.done ? next.value : undefined };
      if (next.done) this.stack.pop();
      else if (next.value.kind === 'call') this.stack.push(next.value.task);
      else return this.suspend(next.value, onSettled);
    }
  }

  private suspend(wait: Wait, onSettled: () => void): void {
    this.wait = wait;
    if (wait.kind !== 'promise') return;
    this.resumption = undefined;
    void wait.promise
      .then(
        (value) => (this.resumption = { value }),
        (error: unknown) => (this.resumption = { error }),
      )
      .then(onSettled);
  }

  /** Runs the `finally` blocks of all that it was in the middle of. */
  abandon(): void {
    for (let task; (task = this.stack.pop());) task.return(undefined);
  }
}

/** Gives each task a turn, then waits until one of them can go on. */
export class Scheduler implements Tasks {
  private readonly fibers = new Set<Fiber>();
  private hasNews = false;
  private abortion: { error: unknown } | undefined;
  private ticksPerCheck = 4;
  private ticksLeft = this.ticksPerCheck;
  private lastCheck = 0;
  private lastTurn = 0;
  private readonly onSettled = (): void => this.wake();

  constructor(private readonly system: System) {}

  start(task: Task<unknown>, atOnce = false): void {
    const fiber = new Fiber(task);
    this.fibers.add(fiber);
    this.hasNews = true;
    if (atOnce) this.advance(fiber);
  }

  wake(): void {
    this.hasNews = true;
  }

  abort(error: unknown): void {
    this.abortion ??= { error };
    this.wake();
  }

  isTurnOver(): boolean {
    if (--this.ticksLeft > 0) return false;
    const now = this.system.now();
    const isSlow = now - this.lastCheck > TURN_MS;
    this.ticksLeft = this.ticksPerCheck = isSlow ? 2 : Math.min(2 * this.ticksPerCheck, MOST_TICKS_PER_CHECK);
    this.lastCheck = now;
    if (this.fibers.size === 1 && now - this.lastTurn < TURN_MS) return false;
    this.lastTurn = now;
    return true;
  }

  async runUntil(isDone: () => boolean): Promise<void> {
    while (this.fibers.size > 0 && !isDone()) {
      this.runRound();
      const turn = this.fibers.size > 0 && !isDone() && this.poll();
      if (turn) await turn;
    }
  }

  /** Runs a task to its end inside the running one. The other subshells go on meanwhile. */
  runNow<T>(task: Task<T>): T {
    let result: { value: T } | { error: unknown } | undefined;
    this.start(
      (function* capture(): Task<void> {
        try {
          result = { value: yield* task };
        } catch (error) {
          result = { error };
        }
      })(),
      true,
    );
    while (!result) {
      void this.poll(true);
      this.runRound();
    }
    if ('error' in result) throw result.error;
    return result.value;
  }

  abandonAll(): void {
    for (const fiber of this.fibers) if (!fiber.isRunning) fiber.abandon();
    this.fibers.clear();
  }

  private runRound(): void {
    if (this.abortion) throw this.abortion.error;
    this.hasNews = false;
    for (const fiber of this.fibers) if (!fiber.isRunning) this.advance(fiber);
  }

  private advance(fiber: Fiber): void {
    fiber.isRunning = true;
    try {
      fiber.advance(this.onSettled);
    } finally {
      fiber.isRunning = false;
      if (fiber.isDone) this.fibers.delete(fiber);
    }
  }

  private poll(mustBlock = false): void | Promise<void> {
    const interests: Interest[] = [];
    let timeout = this.hasNews ? 0 : Infinity;
    let awaitsPromise = false;
    for (const { wait, isRunning } of this.fibers) {
      if (isRunning) continue;
      if (!wait || wait.kind === 'turn') timeout = 0;
      else if (wait.kind === 'promise') awaitsPromise = true;
      else if (wait.kind === 'system') {
        if (wait.interest) interests.push(wait.interest);
        if (wait.deadline !== undefined) timeout = Math.min(timeout, Math.max(0, wait.deadline - this.system.now()));
      }
    }
    if (!awaitsPromise || mustBlock) return this.system.poll(interests, timeout, mustBlock);
    return this.system.poll(interests, Math.min(timeout, PROMISE_POLL_MS)) ?? this.system.turn();
  }
}

import type { Interest } from './system';

/** Why a task gives way. It may be woken early, so it checks again in a loop. */
export type Wait =
  | { kind: 'system'; interest?: Interest; deadline?: number }
  /** For another subshell to end or change. */
  | { kind: 'event' }
  | { kind: 'promise'; promise: Promise<unknown> }
  /** Only to let others run. */
  | { kind: 'turn' }
  /** To run a task on a fresh native stack, so that deep recursion does not overflow it. */
  | { kind: 'call'; task: Task<unknown> };

/** Work that may have to wait. Run it with `yield*`. */
export type Task<T> = Generator<Wait, T, unknown>;

/** A result at once where nothing had to wait, which spares the common case a generator. */
export type MaybeTask<T> = T | Task<T>;

export function isTask<T>(value: MaybeTask<T>): value is Task<T> {
  return typeof value === 'object' && value !== null && typeof (value as Task<T>).next === 'function';
}

/** `yield* settle(x)` gives the result of either kind. Hot paths test `isTask` themselves. */
export function* settle<T>(value: MaybeTask<T>): Task<T> {
  return isTask(value) ? yield* value : value;
}

/** Goes on with a result, at once if it is there. */
export function andThen<T, U>(value: MaybeTask<T>, next: (result: T) => MaybeTask<U>): MaybeTask<U> {
  return isTask(value) ? continueWith(value, next) : next(value);
}

function* continueWith<T, U>(task: Task<T>, next: (result: T) => MaybeTask<U>): Task<U> {
  const result = next(yield* task);
  return isTask(result) ? yield* result : result;
}

/** Starts a task now, and gives its result at once unless it has to wait. Its callers then need no generators either. */
export function eagerly<T>(task: Task<T>): MaybeTask<T> {
  const first = task.next();
  return first.done ? first.value : rejoin(task, first.value);
}

function* rejoin<T>(task: Task<T>, wait: Wait): Task<T> {
  let step: IteratorResult<Wait, T> = { value: wait };
  try {
    while (!step.done) {
      let answer: unknown;
      try {
        answer = yield step.value;
      } catch (error) {
        step = task.throw(error);
        continue;
      }
      step = task.next(answer);
    }
    return step.value;
  } finally {
    if (!step.done) task.return(undefined as T);
  }
}

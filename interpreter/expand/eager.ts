import type { MaybeTask, Task, Wait } from '../base/task';

/** Starts a task now, and gives its result at once unless it has to wait. */
export function eagerly<T>(task: Task<T>): MaybeTask<T> {
  const first = task.next();
  return first.done ? first.value : resume(task, first.value);
}

function* resume<T>(task: Task<T>, wait: Wait): Task<T> {
  let step: IteratorResult<Wait, T> = { value: wait };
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
}

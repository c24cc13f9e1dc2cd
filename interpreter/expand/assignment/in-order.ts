import { isTask, settle, type MaybeTask, type Task } from '../../base/task';
import type { Shell } from '../../state/shell';

export type Expander<T> = (shell: Shell) => MaybeTask<T>;

/** Runs the expanders in order, without a generator until one of them needs it. */
export function inOrder<T>(expanders: readonly Expander<T>[]): Expander<T[]> {
  function* finish(shell: Shell, results: T[], waiting: Task<T>): Task<T[]> {
    results.push(yield* waiting);
    while (results.length < expanders.length) results.push(yield* settle(expanders[results.length](shell)));
    return results;
  }
  return (shell) => {
    const results: T[] = [];
    for (const expand of expanders) {
      const result = expand(shell);
      if (isTask(result)) return finish(shell, results, result);
      results.push(result);
    }
    return results;
  };
}

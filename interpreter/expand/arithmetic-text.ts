import { isTask, type MaybeTask, type Task } from '../base/task';
import type { Shell } from '../state/shell';
import type { ArithmeticValue } from '../state/variables/numbers';
import type { ArithmeticPart } from '../syntax/word-tree';
import { compileArithmetic, formatArithmetic } from './arithmetic';

type Compiled = (shell: Shell) => MaybeTask<string>;

const compiled = new WeakMap<ArithmeticPart, Compiled>();

/** What `$((...))` stands for. */
export function arithmeticText(part: ArithmeticPart): Compiled {
  let text = compiled.get(part);
  if (text) return text;
  const evaluate = compileArithmetic(part.expression);
  text = (shell) => {
    const value = evaluate(shell);
    return isTask(value) ? formatLater(shell, value) : formatArithmetic(shell, value);
  };
  compiled.set(part, text);
  return text;
}

function* formatLater(shell: Shell, task: Task<ArithmeticValue>): Task<string> {
  return formatArithmetic(shell, yield* task);
}

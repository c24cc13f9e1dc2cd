import { isTask, type Task } from '../base/task';
import type { Outcome } from '../state/outcome';
import type { Evaluator } from '../state/world';
import { compiledOnce, compiler } from './compile';
import { callFunction } from './function';
import { runScript } from './script';
import type { Scheduler } from './scheduler';
import { statusOfExit } from './status';
import { fork, runInForeground } from './subshell';
import { substituteCommand, substituteProcess } from './substitution';
import { runText } from './text';

export function createEvaluator(scheduler: Scheduler): Evaluator {
  return {
    substituteCommand,
    substituteProcess,
    callFunction,
    runScript,
    runList: (shell, list) => compiledOnce(list)(shell),
    runCommand: (shell, command) => compiledOnce(command)(shell),
    runText: (shell, text, origin, kind = 'eval') => runText(shell, compiler.list, text, origin, kind),
    *callInSubshell(shell, definition, args): Task<Outcome> {
      const child = fork(shell, 'parentheses', shell.at);
      return statusOfExit(shell, yield* runInForeground(shell, child, () => callFunction(child, definition, args)));
    },
    runNow: (_shell, task) => (isTask(task) ? scheduler.runNow(task) : task),
  };
}

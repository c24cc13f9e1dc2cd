import type { Span } from '../base/span';
import { isTask, settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { expandText } from '../expand';
import { compileArithmetic, evaluateArithmetic, isTruthy } from '../expand/arithmetic';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Word } from '../syntax/word-tree';
import { fail } from './failure';
import type { Runner } from './runner';
import { asStep } from './step';
import { xtraceArithmetic, type ArithmeticRole } from './xtrace';

/** `(( ... ))`, or one of the three parts of `for (( ; ; ))`. */
export function compileArithmeticStep(span: Span, expression: Word, role: ArithmeticRole): Runner {
  const isLoopPart = role !== 'command';
  const evaluate = compileArithmetic(expression);

  function failed(shell: Shell, error: unknown): Outcome {
    const isOwn =
      error instanceof ShellError &&
      (error.kind === 'arithmetic' ||
        error.kind === 'assignment' ||
        (error.kind === 'unset' && shell.rules.arithmeticCommandError === 'status2'));
    const effect = isOwn ? shell.rules.arithmeticCommandError : 'exit';
    if (effect === 'exit' || (isLoopPart && effect === 'status2')) return fail(shell, error);
    if (effect === 'status1') shell.builtinName = '((';
    const status = statusOf(fail(shell, error, 'fail')) + (effect === 'status2' ? 1 : 0);
    shell.builtinName = undefined;
    return isLoopPart ? { kind: 'break', status } : status;
  }
  function* shown(shell: Shell): Task<ReturnType<typeof evaluateArithmetic>> {
    const text = yield* settle(expandText(shell, expression, 'arithmetic'));
    yield* xtraceArithmetic(shell, text, role);
    return evaluateArithmetic(shell, text);
  }
  function* later(shell: Shell, task: ReturnType<typeof shown>): Task<Outcome> {
    try {
      return isTruthy(yield* task) ? 0 : 1;
    } catch (error) {
      return failed(shell, error);
    }
  }
  return asStep('arithmetic', span, (shell) => {
    try {
      const value = shell.options.xtrace ? shown(shell) : evaluate(shell);
      return isTask(value) ? later(shell, value) : isTruthy(value) ? 0 : 1;
    } catch (error) {
      return failed(shell, error);
    }
  });
}

import { usageError } from '../flags';
import { ShellError } from '../../dialect/errors';
import { EXPRESSION_NEEDED } from '../../dialect/wording/variables';
import { evaluateArithmetic, isTruthy } from '../../expand/arithmetic';
import type { Builtin } from '../../state/world';

export const letBuiltin: Builtin = {
  name: 'let',
  rule: 'letBuiltin',
  run(shell, { args }) {
    const expressions = args[0] === '--' ? args.slice(1) : args;
    if (expressions.length === 0)
      throw shell.rules.unsetNeedsNames
        ? usageError(shell, 'let', EXPRESSION_NEEDED)
        : new ShellError('builtin', EXPRESSION_NEEDED);
    let status = 1;
    try {
      for (const expression of expressions) status = isTruthy(evaluateArithmetic(shell, expression)) ? 0 : 1;
    } catch (error) {
      if (!(error instanceof ShellError) || error.kind === 'unset') throw error;
      throw new ShellError(error.kind, error.wording, error.values, { effect: 'fail', status: 1 });
    }
    return status;
  },
};

import { ShellError } from '../../dialect/errors';
import { EXPRESSION_NEEDED } from '../../dialect/wording/variables';
import { evaluateArithmetic, isTruthy } from '../../expand/arithmetic';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags, usageError } from '../flags';

function expressionsOf(shell: Shell, call: BuiltinCall): string[] {
  const { args } = call;
  const hasFlag = args.length > 0 && /^-./.test(args[0]) && shell.rules.letTakesOptions;
  const expressions = hasFlag
    ? parseFlags(shell, call, { letters: '' }).operands
    : args.slice(args[0] === '--' ? 1 : 0);
  if (!shell.options.has('letoctal')) return expressions;
  return expressions.map((text) => text.replace(/(?<![\w#.])0([0-7]+)(?![\w#.])/g, '8#$1'));
}

export const letBuiltin: Builtin = {
  name: 'let',
  rule: 'letBuiltin',
  run(shell, call) {
    const expressions = expressionsOf(shell, call);
    if (expressions.length === 0)
      throw shell.rules.letTakesOptions
        ? usageError(shell, 'let', EXPRESSION_NEEDED)
        : new ShellError('builtin', EXPRESSION_NEEDED);
    let status = 1;
    try {
      for (const expression of expressions) status = isTruthy(evaluateArithmetic(shell, expression)) ? 0 : 1;
    } catch (error) {
      if (!(error instanceof ShellError) || (error.kind === 'unset' && !shell.rules.letContainsNounset)) throw error;
      throw new ShellError(error.kind, error.wording, error.values, { effect: 'fail', status: 1 });
    }
    return status;
  },
};

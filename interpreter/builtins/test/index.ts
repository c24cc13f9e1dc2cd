import { MISSING_BRACKET } from '../../dialect/wording/builtins/arguments';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { GRAMMARS } from './grammars';
import { applyBinary, applyNumeric, applyUnary, isBinary, isUnary, testError } from './operators';

/** The forms that POSIX fixes and all four shells follow. Undefined for any other. */
function portableTest(shell: Shell, args: readonly string[], start: number, count: number): boolean | undefined {
  const first = args[start];
  const compared = count === 3 ? applyNumeric(shell, first, args[start + 1], args[start + 2]) : undefined;
  if (compared !== undefined) return compared;
  if (count === 3 && isBinary(shell, args[start + 1]))
    return applyBinary(shell, first, args[start + 1], args[start + 2]);
  if (count === 2 && first !== '-a' && first !== '-o' && isUnary(shell, first))
    return applyUnary(shell, first, args[start + 1]);
  if (count === 1 && first !== '-t') return first !== '';
  if (count === 0) return false;
  const negated = start === 0 && first === '!' && count <= 4 ? portableTest(shell, args, 1, count - 1) : undefined;
  return negated === undefined ? undefined : !negated;
}

function evaluate(shell: Shell, args: readonly string[], count: number): number {
  const result =
    portableTest(shell, args, 0, count) ??
    new GRAMMARS[shell.rules.testGrammar](shell, args.slice(0, count)).evaluate();
  return result ? 0 : 1;
}

export const testBuiltins: Builtin[] = [
  { name: 'test', run: (shell, { args }) => evaluate(shell, args, args.length) },
  {
    name: '[',
    run(shell, { args }) {
      const last = args.at(-1);
      if (last !== ']' && !(last?.startsWith(']') && shell.rules.testClosesLoosely)) throw testError(MISSING_BRACKET);
      return evaluate(shell, args, args.length - 1);
    },
  },
];

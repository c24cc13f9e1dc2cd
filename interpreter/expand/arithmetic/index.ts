import { compileTemplate } from './template';
import { compileGuard, EXPANSION } from './subscript-guard';
import { isTask, andThen, type MaybeTask } from '../../base/task';
import type { Shell } from '../../state/shell';
import { numberText } from '../../state/variables/number-text';
import { toInteger, type ArithmeticValue } from '../../state/variables/numbers';
import type { Word, WordPart } from '../../syntax/word-tree';
import { compileText } from '../index';
import { compileExpression, evaluateText, isCurrent, type Compiled } from './evaluate';

export { Float, toFloat, toInteger, toNumber, type ArithmeticValue } from '../../state/variables/numbers';
export { isTruthy } from './operations';

export function evaluateArithmetic(shell: Shell, text: string, expandsSubscripts = true): ArithmeticValue {
  const { variables } = shell;
  variables.notation = undefined;
  return (variables.lastCalculated = evaluateText(shell, text, expandsSubscripts));
}

/** For counts and subscripts: inexact beyond 53 bits, and 0 for empty text. */
export function evaluateInteger(shell: Shell, text: string): number {
  return text === '' ? 0 : Number(toInteger(evaluateText(shell, text)));
}

/** Call it right after evaluating: zsh's `[#16]` in that expression applies. */
export function formatArithmetic(shell: Shell, value: ArithmeticValue): string {
  return numberText(shell, value, shell.variables.notation);
}

/** The text of the word as it was written, with a mark for each expansion. */
function writtenText(parts: readonly WordPart[]): string {
  return parts
    .map((part) => ('text' in part ? part.text : part.kind === 'double' ? writtenText(part.parts) : EXPANSION))
    .join('');
}

type Evaluate = (shell: Shell) => MaybeTask<ArithmeticValue>;

/** The word with the double quotes of its subscripts as text, or undefined if it has none. */
function keepingSubscriptQuotes(word: Word): Word | undefined {
  const parts = word.parts.flatMap((part, index): WordPart[] => {
    if (part.kind !== 'double' || !/\[[^\]]*$/.test(writtenText(word.parts.slice(0, index)))) return [part];
    const mark: WordPart = { kind: 'quoted', style: 'backslash', span: part.span, text: '"' };
    return [mark, part, mark];
  });
  return parts.length > word.parts.length ? { ...word, parts } : undefined;
}

export function compileArithmetic(word: Word): Evaluate {
  const usual = compileWord(word, writtenText(word.parts));
  const quoted = keepingSubscriptQuotes(word);
  const withQuotes = quoted && compileWord(quoted, writtenText(quoted.parts), false);
  return withQuotes ? (shell) => (shell.rules.quotesInSubscripts ? usual : withQuotes)(shell) : usual;
}

function compileWord(word: Word, written: string, mayExpand = true): Evaluate {
  const isLiteral = !written.includes(EXPANSION);
  // What an expansion puts into a subscript is not expanded again.
  const expandsSubscripts = mayExpand && /[$`'"\\]/.test(written);
  const expand = compileText(word, 'arithmetic');
  const guard = compileGuard(written);
  const evaluate = (shell: Shell, text: string): ArithmeticValue =>
    evaluateArithmetic(shell, guard?.(text) ?? text, expandsSubscripts);
  const template = isLiteral ? undefined : compileTemplate(word, written, evaluate);
  let compiled: Compiled | undefined;
  return (shell) => {
    if (template && !shell.tracer) return template(shell);
    if (!isLiteral || shell.tracer) {
      const text = expand(shell);
      return isTask(text) ? andThen(text, (expanded: string) => evaluate(shell, expanded)) : evaluate(shell, text);
    }
    if (!compiled || !isCurrent(shell, compiled)) compiled = compileExpression(shell, written, expandsSubscripts);
    const { variables } = shell;
    variables.notation = undefined;
    return (variables.lastCalculated = compiled.calculate(shell));
  };
}

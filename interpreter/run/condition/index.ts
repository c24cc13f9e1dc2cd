import { textOf } from '../../base/span';
import { andThen, isTask, type MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { word } from '../../dialect/wording';
import { compileFields, compilePatternWord, compileText } from '../../expand';
import { evaluateArithmetic } from '../../expand/arithmetic';
import { localeOrder } from '../../pattern/order';
import { report } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { ArithmeticValue } from '../../state/variables/numbers';
import type { Condition } from '../../syntax/tree';
import type { Word } from '../../syntax/word-tree';
import { isTrappedLate } from '../debug-trap';
import { compareNumbers, NUMBER_TESTS, TEXT_TESTS } from './binary';
import { matchPattern, matchRegex } from './matching';
import { UNARY_TESTS } from './unary';
import { ConditionTrace } from './xtrace';

/** Gives a status: 0 for true, 1 for false, more for a mistake. */
type Test = (shell: Shell, trace: ConditionTrace | undefined) => MaybeTask<number>;
type Comparison = (shell: Shell, left: string, right: string) => number;

const SMALL_INTEGER = /^(?:-?[1-9]\d{0,14}|0)$/;

/** `[[ ... ]]`. */
export function compileCondition(condition: Condition): (shell: Shell) => MaybeTask<number> {
  const test = compile(condition);
  return (shell) => {
    if (!shell.options.xtrace && !isTrappedLate(shell)) return test(shell, undefined);
    const trace = new ConditionTrace(shell);
    return andThen(test(shell, trace), (status) => andThen(trace.finish(), () => status));
  };
}

function compile(condition: Condition): Test {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return compileConnective(condition.kind, compile(condition.left), compile(condition.right));
    case 'not':
      return compileNot(condition.operand);
    case 'parenthesised':
      return compile(condition.operand);
    case 'word':
      return compileUnary('-n', condition.operand);
    case 'unary':
      return compileUnary(condition.operator, condition.operand);
    case 'binary':
      return compileBinary(condition.left, condition.operator, condition.right);
  }
}

function compileConnective(kind: 'and' | 'or', left: Test, right: Test): Test {
  const goOn = (shell: Shell, trace: ConditionTrace | undefined, status: number): MaybeTask<number> => {
    if ((status === 0) === (kind === 'or')) return status;
    trace?.connective(kind === 'or' ? '||' : '&&');
    return right(shell, trace);
  };
  return (shell, trace) => {
    const status = left(shell, trace);
    return isTask(status) ? andThen(status, (settled) => goOn(shell, trace, settled)) : goOn(shell, trace, status);
  };
}

function compileNot(operand: Condition): Test {
  const test = compile(operand);
  const isBeforeTest = ['word', 'unary', 'binary'].includes(operand.kind);
  // zsh's status 3, for an option that does not exist, is not turned round.
  const opposite = (status: number): number => (status === 3 ? 3 : Number(status === 0));
  return (shell, trace) => {
    trace?.connective('!', isBeforeTest);
    return andThen(test(shell, trace), opposite);
  };
}

function unknownCondition(operator: string): () => never {
  return () => {
    throw new ShellError('expansion', 'unknown condition: {0}', [operator], { status: 2 });
  };
}

/** Nothing in `[[ ]]` is a glob, but for a word that ends with zsh's `(#q)`. Its matches are joined with spaces. */
function compileOperand(operand: Word): (shell: Shell) => MaybeTask<string> {
  const asText = compileText(operand, 'condition');
  const last = operand.parts.at(-1);
  if (last?.kind === 'process') {
    return (shell) => {
      if (shell.rules.processSubstitutionInCondition) return asText(shell);
      throw new ShellError('expansion', 'process substitution {0} cannot be used here', [textOf(last.span)]);
    };
  }
  if (last?.kind !== 'literal' || !/\(#q[^)]*\)$/.test(last.text)) return asText;
  const asFields = compileFields([operand], 'condition');
  return (shell) =>
    shell.rules.extendedGlobOperators ? andThen(asFields(shell), (fields) => fields.join(' ')) : asText(shell);
}

function compileUnary(operator: string, operand: Word): Test {
  const known = UNARY_TESTS.get(operator) ?? unknownCondition(operator);
  const test: typeof known =
    operator === '-R'
      ? (shell, name) => (shell.rules.testsNameReferences ? known : unknownCondition(operator))(shell, name)
      : known;
  const expand = compileOperand(operand);
  return (shell, trace) => {
    const text = expand(shell);
    if (!trace && typeof text === 'string') return test(shell, text);
    return andThen(text, (settled) => andThen(trace?.unary(operator, settled), () => test(shell, settled)));
  };
}

function compileBinary(leftWord: Word, operator: string, rightWord: Word): Test {
  const kind =
    operator === '=~' || operator === '-regex-match' ? 'regex' : /^[=!]?=$/.test(operator) ? 'pattern' : 'text';
  const compare = kind === 'regex' ? matchRegex : comparisonFor(operator, rightWord);
  const expandLeft = compileOperand(leftWord);
  const expandRight =
    kind === 'text'
      ? compileText(rightWord, 'condition')
      : compilePatternWord(rightWord, 'pattern', kind === 'regex' ? 'regex' : 'glob');
  const withLeft = (shell: Shell, trace: ConditionTrace | undefined, left: string): MaybeTask<number> => {
    const right = expandRight(shell);
    if (!trace && typeof right === 'string') return compare(shell, left, right);
    return andThen(right, (settled) =>
      andThen(trace?.binary(left, operator, settled, kind), () => compare(shell, left, settled)),
    );
  };
  return (shell, trace) => {
    const left = expandLeft(shell);
    return typeof left === 'string'
      ? withLeft(shell, trace, left)
      : andThen(left, (settled) => withLeft(shell, trace, settled));
  };
}

function comparisonFor(operator: string, right: Word): Comparison {
  if (/^[=!]?=$/.test(operator)) {
    const [matched, missed] = operator === '!=' ? [1, 0] : [0, 1];
    const isPlain = !/[*?[($`]/.test(textOf(right.span));
    return (shell, text, pattern) => (matchPattern(shell, text, pattern, isPlain) ? matched : missed);
  }
  // Unlike `[`, it orders text as the locale does.
  if (operator === '<') return (shell, left, right) => (localeOrder(shell.variables)(left, right) < 0 ? 0 : 1);
  if (operator === '>') return (shell, left, right) => (localeOrder(shell.variables)(left, right) > 0 ? 0 : 1);
  const textTest = TEXT_TESTS.get(operator);
  if (textTest) return (shell, left, right) => (textTest(shell, left, right) ? 0 : 1);
  const numberTest = NUMBER_TESTS.get(operator);
  if (!numberTest) return unknownCondition(operator);
  return (shell, left, right) => {
    try {
      return compareNumbers(numberTest, numberOf(shell, left), numberOf(shell, right)) ? 0 : 1;
    } catch (error) {
      if (!(error instanceof ShellError) || error.kind !== 'arithmetic' || shell.rules.conditionArithmeticErrorExits)
        throw error;
      report(shell, {
        kind: 'arithmetic',
        message: `[[: ${word(error.wording, shell.dialect, error.values)}`,
        effect: 'fail',
      });
      return 1;
    }
  };
}

function numberOf(shell: Shell, text: string): ArithmeticValue {
  return SMALL_INTEGER.test(text) ? Number(text) : evaluateArithmetic(shell, text);
}

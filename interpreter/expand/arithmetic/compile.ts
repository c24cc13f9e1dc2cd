import { holes } from './holes';
import { rawByteOf, splitIntoBytes } from '../../base/bytes';
import { ShellError } from '../../dialect/errors';
import { NUMBER_TRUNCATED } from '../../dialect/wording/arithmetic';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { toFloat, type ArithmeticValue } from '../../state/variables/numbers';
import { callFunction } from './calls';
import { enumOperand, locate, parameterText, readLocation, readName, writeLocation, writeName } from './operands';
import { isTruthy, negate, operate, type StrictOperator } from './operations';
import type { Expression, Site } from './tree';

export type Calculation = (shell: Shell) => ArithmeticValue;

type Node<Kind> = Expression & { kind: Kind };

const { isSafeInteger } = Number;

/** Each operator on integers that are exact as doubles. A result that is not such an integer is worked out again. */
function operateOnSmall(operator: StrictOperator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    // Adding 0 turns -0 into 0.
    case '*':
      return a * b + 0;
    case '/':
      return (a - (a % b)) / b + 0;
    case '%':
      return (a % b) + 0;
    case '<':
      return a < b ? 1 : 0;
    case '<=':
      return a <= b ? 1 : 0;
    case '>':
      return a > b ? 1 : 0;
    case '>=':
      return a >= b ? 1 : 0;
    case '==':
      return a === b ? 1 : 0;
    case '!=':
      return a !== b ? 1 : 0;
    case '<<':
      return b >= 0 && b < 31 ? a * (1 << b) : NaN;
    case '>>':
      return b >= 0 && b < 31 ? Math.floor(a / (1 << b)) : NaN;
    case '**':
      return NaN;
  }
  const high = operateOnBits(operator, Math.floor(a / 2 ** 32), Math.floor(b / 2 ** 32));
  return high * 2 ** 32 + (operateOnBits(operator, a, b) >>> 0);
}

function operateOnBits(operator: '&' | '|' | '^', a: number, b: number): number {
  return operator === '&' ? a & b : operator === '|' ? a | b : a ^ b;
}

export function apply(
  shell: Shell,
  operator: StrictOperator,
  a: ArithmeticValue,
  b: ArithmeticValue,
  site: Site,
): ArithmeticValue {
  if (typeof a === 'number' && typeof b === 'number') {
    const result = operateOnSmall(operator, a, b);
    if (isSafeInteger(result)) return result;
  }
  return operate(shell, operator, a, b, site);
}

function readToIncrement(shell: Shell, name: string, step: number): ArithmeticValue {
  if (!shell.options.nounset) return readName(shell, name);
  try {
    return readName(shell, name);
  } catch (error) {
    if (error instanceof ShellError && error.kind === 'unset' && shell.rules.incrementSetsDespiteNounset)
      writeName(shell, name, step);
    throw error;
  }
}

/** Turns a tree into closures. */
export class ArithmeticCompiler {
  constructor(
    /** Whether subscripts still have `$x` and quotes to expand. */
    private readonly expandsSubscripts: boolean,
    /** zsh's FORCE_FLOAT. */
    private readonly forcesFloat: boolean,
  ) {}

  compile(node: Expression): Calculation {
    switch (node.kind) {
      case 'constant':
        return this.operand(this.constant(node));
      case 'variable':
        return this.operand(this.variable(node));
      case 'hole':
        return this.operand(() => Number(holes.texts[node.index]));
      case 'first-character':
        return (shell) => {
          const text = parameterText(shell, node.name) ?? '';
          const code = (shell.variables.isMultibyte ? text : splitIntoBytes(text)).codePointAt(0) ?? 0;
          return rawByteOf(code) ?? code;
        };
      case 'unary':
        return this.unary(node);
      case 'binary':
        return this.binary(node, this.compile(node.left));
      case 'assignment':
        return this.assignment(node);
      case 'increment':
        return this.increment(node);
      case 'notation': {
        const operand = this.compile(node.operand);
        return (shell) => {
          shell.variables.notation = node.notation;
          return operand(shell);
        };
      }
      case 'conditional': {
        const [test, then, otherwise] = [node.test, node.then, node.otherwise].map((part) => this.compile(part));
        return (shell) => (isTruthy(test(shell)) ? then(shell) : otherwise(shell));
      }
      case 'call': {
        const args = node.args.map((argument) => this.compile(argument));
        return (shell) => callFunction(shell, node, () => args.map((argument) => argument(shell)));
      }
    }
  }

  private operand(calculate: Calculation): Calculation {
    return this.forcesFloat ? (shell) => toFloat(calculate(shell)) : calculate;
  }

  private constant({ value, base = 10, warning }: Node<'constant'>): Calculation {
    if (base === 10 && !warning) return () => value;
    const notation = { base, isImplied: true };
    return (shell) => {
      if (warning) warn(shell, NUMBER_TRUNCATED, ...warning);
      shell.variables.notation ??= notation;
      return value;
    };
  }

  private variable(node: Node<'variable'>): Calculation {
    const { name } = node;
    if (node.subscripts.length === 0) return (shell) => readName(shell, name);
    return (shell) => readLocation(shell, locate(shell, node, this.expandsSubscripts));
  }

  private unary({ operator, operand, site }: Node<'unary'>): Calculation {
    const calculate = this.compile(operand);
    if (operator === '+') return calculate;
    if (operator === '-') return (shell) => negate(calculate(shell));
    if (operator === '!') return (shell) => (isTruthy(calculate(shell)) ? 0 : 1);
    return (shell) => apply(shell, '^', calculate(shell), -1, site);
  }

  /** The right side of an operator that lets an enum on its left supply constants. */
  private beside(left: Expression, right: Expression): Calculation {
    const calculate = this.compile(right);
    if (left.kind !== 'variable' || right.kind !== 'variable' || right.subscripts.length > 0) return calculate;
    return (shell) =>
      (shell.variables.hasCompounds ? enumOperand(shell, left, right.name) : undefined) ?? calculate(shell);
  }

  private binary(node: Node<'binary'>, left: Calculation): Calculation {
    const { operator, site } = node;
    const right =
      operator === '==' || operator === '!=' ? this.beside(node.left, node.right) : this.compile(node.right);
    if (operator === '&&') return (shell) => (isTruthy(left(shell)) && isTruthy(right(shell)) ? 1 : 0);
    if (operator === '||') return (shell) => (isTruthy(left(shell)) || isTruthy(right(shell)) ? 1 : 0);
    if (operator === '^^') return (shell) => (isTruthy(left(shell)) !== isTruthy(right(shell)) ? 1 : 0);
    if (operator === ',') return (shell) => (left(shell), right(shell));
    const inOrder: Calculation = (shell) => apply(shell, operator, left(shell), right(shell), site);
    if (!node.changesVariables || node.left.kind !== 'variable') return inOrder;
    return (shell) => {
      if (!shell.rules.operandsAreReadLate) return inOrder(shell);
      const second = right(shell);
      return apply(shell, operator, left(shell), second, site);
    };
  }

  private assignment({ target, value }: Node<'assignment'>): Calculation {
    const { name } = target;
    const isUpdate = value.kind === 'binary' && value.left === target;
    if (target.subscripts.length === 0 || !isUpdate) {
      const calculate = this.beside(target, value);
      if (target.subscripts.length === 0) return (shell) => writeName(shell, name, calculate(shell));
      return (shell) => {
        const result = calculate(shell);
        return writeLocation(shell, locate(shell, target, this.expandsSubscripts), result);
      };
    }
    // `a[i++] += 1` evaluates its subscript once.
    let current: ArithmeticValue = 0;
    const update = this.binary({ ...value, changesVariables: false }, () => current);
    return (shell) => {
      const location = locate(shell, target, this.expandsSubscripts);
      current = readLocation(shell, location);
      return writeLocation(shell, location, update(shell));
    };
  }

  private increment({ target, step, givesOld, site }: Node<'increment'>): Calculation {
    const { name } = target;
    return (shell) => {
      const location = target.subscripts.length > 0 ? locate(shell, target, this.expandsSubscripts) : undefined;
      const old = location ? readLocation(shell, location) : readToIncrement(shell, name, step);
      const next = apply(shell, '+', old, step, site);
      const stored = location ? writeLocation(shell, location, next) : writeName(shell, name, next);
      return givesOld ? old : stored;
    };
  }
}

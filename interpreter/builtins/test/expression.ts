import { LimitError } from '../../base/limits';
import type { Shell } from '../../state/shell';
import { applyBinary, applyUnary } from './operators';

/**
 * `-o`, `-a` and `!` bind alike in every shell. What differs is how each tells an operator from text that looks like
 * one, which is the part that a subclass supplies.
 */
export abstract class Expression {
  protected position = 0;
  /** Whether a test is skipped once `-a` or `-o` has decided the result. */
  protected abstract readonly shortCircuits: boolean;
  /** The position after the last `-a` or `-o` that joined two tests. */
  protected lastConnective = 0;
  private isDecided = false;
  private depth = 0;

  constructor(
    protected readonly shell: Shell,
    protected args: readonly string[],
  ) {}

  abstract evaluate(): boolean;

  /** A test, a negated one, or an expression in brackets. */
  protected abstract term(): boolean;

  protected get remaining(): number {
    return this.args.length - this.position;
  }

  protected peek(ahead = 0): string | undefined {
    return this.args[this.position + ahead];
  }

  protected take(text: string): boolean {
    const isThere = this.peek() === text;
    if (isThere) this.position++;
    return isThere;
  }

  /** Drops brackets that stand first and last, if there are any. */
  protected unwrap(): boolean {
    if (this.peek() !== '(' || this.args.at(-1) !== ')') return false;
    this.args = this.args.slice(0, -1);
    return this.take('(');
  }

  protected or(): boolean {
    return this.chain('-o', true, () => this.chain('-a', false, () => this.nestedTerm()));
  }

  protected nestedTerm(): boolean {
    const most = this.shell.world.limits.nesting;
    if (++this.depth > most) throw new LimitError('nesting', most);
    const result = this.term();
    this.depth--;
    return result;
  }

  /** After a `(`. */
  protected bracketed(unclosed: () => Error): boolean {
    const result = this.or();
    if (!this.take(')')) throw unclosed();
    return result;
  }

  protected text(): boolean {
    return (this.args[this.position++] ?? '') !== '';
  }

  protected unary(): boolean {
    const [operator, operand] = this.args.slice(this.position, (this.position += 2));
    return !this.isDecided && applyUnary(this.shell, operator, operand);
  }

  protected binary(): boolean {
    const [left, operator, right] = this.args.slice(this.position, (this.position += 3));
    return !this.isDecided && applyBinary(this.shell, left, operator, right);
  }

  private chain(operator: string, deciding: boolean, operand: () => boolean): boolean {
    const wasDecided = this.isDecided;
    let result = operand();
    while (this.take(operator)) {
      this.lastConnective = this.position;
      this.isDecided = wasDecided || (result === deciding && this.shortCircuits);
      if (operand() === deciding) result = deciding;
    }
    this.isDecided = wasDecided;
    return result;
  }
}

import type { Rules } from '../../dialect/table';
import type { Shell } from '../../state/shell';
import { Expression } from './expression';
import { applyUnary, isBinary, isUnary, testError } from './operators';

const argumentExpected = (): Error => testError('argument expected');
const isConnective = (text: string | undefined): boolean => text === '-a' || text === '-o';

/** bash: POSIX's rules for up to four arguments, and a grammar for more. */
class Counted extends Expression {
  protected readonly shortCircuits = false;

  evaluate(): boolean {
    const { shell, remaining } = this;
    const [first, second, third] = this.args.slice(this.position);
    if (remaining === 1) return this.text();
    if (remaining === 3 && isBinary(shell, second)) return this.binary();
    if (remaining === 3 && second === '-a') return first !== '' && third !== '';
    if (remaining === 3 && second === '-o') return first !== '' || third !== '';
    if (remaining <= 4 && this.take('!')) return !this.evaluate();
    if ((remaining === 3 || remaining === 4) && this.unwrap()) return this.evaluate();
    if (remaining === 2 && isUnary(shell, first)) return this.unary();
    return remaining <= 3 ? this.unrecognised(first, second) : this.whole();
  }

  protected unrecognised(first: string, second: string): boolean {
    throw this.remaining === 2
      ? testError('{0}: unary operator expected', first)
      : testError('{0}: binary operator expected', second);
  }

  protected whole(): boolean {
    const result = this.or();
    const extra = this.peek();
    if (extra === undefined) return result;
    throw testError(extra.startsWith('-') ? "syntax error: `{0}' unexpected" : 'too many arguments', extra);
  }

  protected term(): boolean {
    if (this.remaining === 0) throw argumentExpected();
    if (this.take('!')) return !this.nestedTerm();
    if (this.take('(')) {
      return this.bracketed(() => {
        const found = this.peek() ?? (this.shell.builtinName === '[' ? ']' : undefined);
        return testError(found === undefined ? "`)' expected" : "`)' expected, found {0}", found ?? '');
      });
    }
    if (this.remaining >= 3 && isBinary(this.shell, this.peek(1))) return this.binary();
    return this.remaining >= 2 && isUnary(this.shell, this.peek()) ? this.unary() : this.text();
  }
}

/** ksh: it ignores what is left over after the first test, so `[ -n $x ]` tests the first word of x. */
class Lenient extends Expression {
  protected readonly shortCircuits = true;

  evaluate(): boolean {
    if (this.remaining >= 3 && this.remaining <= 5 && !isBinary(this.shell, this.peek(1))) this.unwrap();
    return this.counted();
  }

  private counted(): boolean {
    const { shell, remaining } = this;
    const [first, second] = this.args.slice(this.position);
    if (remaining === 1) return this.term();
    if (remaining === 2 && this.take('!')) return !this.term();
    if (remaining === 2 && isUnary(shell, first)) return this.unary();
    if (remaining === 2) throw /^-.$/s.test(first) ? testError('{0}: unknown operator', first) : argumentExpected();
    if (remaining === 3 && isBinary(shell, second)) return this.binary();
    const isJoined = remaining <= 4 && isConnective(this.peek(remaining - 2));
    if (remaining <= 4 && !isJoined && this.take('!')) return !this.counted();
    if (remaining === 3 && !isJoined && isUnary(shell, first)) return this.unary();
    const start = this.position;
    const result = this.or();
    if (this.remaining > 0 && this.peek() !== ')' && this.lastConnective > start) throw testError('incorrect syntax');
    return result;
  }

  protected term(): boolean {
    const second = this.peek(1);
    if (this.remaining === 0) throw argumentExpected();
    if (this.peek() === '-t' && (second === undefined || isConnective(second)) && !this.shell.options.has('posix'))
      return this.take('-t') && applyUnary(this.shell, '-t', '1');
    if (second !== undefined && this.take('!')) return !this.nestedTerm();
    if (this.take('(')) return this.bracketed(argumentExpected);
    if (this.remaining >= 3 && isBinary(this.shell, second)) return this.binary();
    if (isBinary(this.shell, second)) throw argumentExpected();
    if (second !== undefined && isUnary(this.shell, this.peek())) return this.unary();
    if (second === undefined || isConnective(second)) return this.text();
    throw this.remaining === 2 ? argumentExpected() : testError('{0}: unknown operator', second);
  }
}

/** dash: an operator is text when a comparison follows it. */
class Lookahead extends Expression {
  protected readonly shortCircuits = false;

  evaluate(): boolean {
    const isCompared = (): boolean => this.remaining === 3 && isBinary(this.shell, this.peek(1));
    let isNegated = false;
    while ((this.remaining === 3 || this.remaining === 4) && !isCompared() && !this.unwrap() && this.take('!'))
      isNegated = true;
    const result = isCompared() ? this.binary() : this.or();
    if (this.remaining > 0) throw testError('{0}: unexpected operator', this.peek(-1)!);
    return result !== isNegated;
  }

  protected term(): boolean {
    const { shell } = this;
    if (this.remaining > 1 && this.take('!')) return !this.nestedTerm();
    if (this.remaining > 1 && this.take('('))
      return !this.take(')') && this.bracketed(() => testError('closing paren expected'));
    const isCompared = isBinary(shell, this.peek(1));
    if (this.remaining >= 3 && isCompared) return this.binary();
    if (this.remaining >= 2 && isUnary(shell, this.peek())) return this.unary();
    if (isCompared) throw testError('{0}: argument expected', this.peek(1)!);
    return this.text();
  }
}

/** zsh: the grammar of `[[ ]]`, in which a test takes all the words up to the next connective. */
class AsCondition extends Expression {
  protected readonly shortCircuits = true;

  evaluate(): boolean {
    const { remaining } = this;
    if (remaining === 4 || (remaining === 3 && !isBinary(this.shell, this.peek(1)))) this.unwrap();
    const isNegated = this.remaining === 4 && isConnective(this.peek(2)) && this.take('!');
    const result = this.or();
    if (this.remaining > 0) throw testError('too many arguments');
    return result !== isNegated;
  }

  protected term(): boolean {
    const { shell, remaining } = this;
    const first = this.peek();
    const second = this.peek(1) ?? '';
    if (first === undefined) return false;
    if (remaining === 1) return this.take('-t') ? applyUnary(shell, '-t', '1') : this.text();
    if (remaining >= 3 && isBinary(shell, second)) return this.binary();
    if (!(remaining >= 3 && isConnective(second)) && this.take('!')) return !this.nestedTerm();
    if (this.take('(')) return this.bracketed(argumentExpected);
    // These are tokens, and never an operand, when more follows.
    if (remaining >= 3 && /^[!()]$/.test(second) && isUnary(shell, first)) return this.text();
    if (remaining === 2 && /^-(?![ao]$)./s.test(first) && !isUnary(shell, first))
      throw testError('unknown condition: {0}', first);
    const isJoined = remaining >= 3 && isConnective(second);
    if (!isJoined && !isConnective(first) && isUnary(shell, first)) return this.unary();
    if (isConnective(first) || isConnective(second) || second === ')') return this.text();
    const operator = [first, second].find((text) => /^-./s.test(text));
    if (operator) throw testError('unknown condition: {0}', operator);
    throw testError(
      remaining === 2 ? 'parse error: condition expected: {0}' : 'condition expected: {0}',
      remaining === 3 ? second : first,
    );
  }
}

export const GRAMMARS: Readonly<
  Record<Rules['testGrammar'], new (shell: Shell, args: readonly string[]) => Expression>
> = {
  counted: Counted,
  lenient: Lenient,
  lookahead: Lookahead,
  'as-condition': AsCondition,
};

import { holeAt } from './holes';
import { nameAt } from '../../state/variables/names';
import { unguard } from './subscript-guard';
import { LimitError } from '../../base/limits';
import { ShellError } from '../../dialect/errors';
import type { Wording } from '../../dialect/wording';
import * as MESSAGES from '../../dialect/wording/arithmetic';
import type { Notation } from '../../state/variables/number-text';
import { Float, NAMED_NAN } from '../../state/variables/numbers';
import { integerConstant, matchAt, scanCharacter, scanNumber, type AskRule } from './constants';
import { arithmeticError, type BinaryOperator, type Expression, type Reference, type Site } from './tree';

function ranks(loosestFirst: string): Readonly<Record<string, number>> {
  const levels = loosestFirst.split('; ').map((level) => level.split(' '));
  return Object.fromEntries(levels.flatMap((level, rank) => level.map((operator) => [operator, rank])));
}

const RANKS = {
  c: ranks('||; ^^; &&; |; ^; &; == !=; < <= > >=; << >>; + -; * / %; **'),
  'bits-first': ranks('|| ^^; &&; == !=; < <= > >=; + -; * / %; **; |; ^; &; << >>'),
};

const OPERATOR = /[=!<>]=|(?:<<|>>|\*\*|&&|\|\||\^\^|[-+*/%&|^])=?|[<>=?:,)]/y;
const MEMBER = /(?:\.[A-Za-z_]\w*)+/y;
const NOTATION = /\[(##?)(\d*)(_\d*)?\]/y;
const KNOWN_CHARACTER = /[\w\-+*/%&|^<>=!~?:,()]/;

/** The offset after the bracket that closes the one at `open`, or -1. */
export function endOfSubscript(text: string, open: number): number {
  for (let index = open, depth = 0; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === '[') depth++;
    else if (text[index] === ']' && --depth === 0) return index + 1;
  }
  return -1;
}

function endOfParentheses(text: string, open: number): number {
  for (let index = open, depth = 0; index < text.length; index++) {
    if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth === 0) return index + 1;
  }
  return -1;
}

export class ArithmeticParser {
  private offset = 0;
  /** Where the last token began, which bash quotes when the text ends too early. */
  private lastStart = 0;
  private depth = 0;
  private assignments = 0;
  private notation: Notation | undefined;
  /** The whole expressions that came before a mistake, if they change a variable. */
  completed: Expression | undefined;

  constructor(
    private readonly text: string,
    private readonly ask: AskRule,
    private readonly deepest: number,
  ) {}

  parse(): Expression {
    const isEmpty = this.peek() === '' && this.ask('emptyArithmeticIsZero');
    const operand: Expression = isEmpty ? { kind: 'constant', value: 0 } : this.sequence();
    const next = this.peek();
    if (next === ')') this.fail(MESSAGES.UNOPENED);
    if (next) this.fail(KNOWN_CHARACTER.test(next) ? MESSAGES.OPERATOR_EXPECTED : MESSAGES.BAD_OPERATOR);
    return this.notation ? { kind: 'notation', notation: this.notation, operand } : operand;
  }

  private get site(): Site {
    return { text: this.text, offset: this.offset };
  }

  private fail(wording: Wording): never {
    const offset = this.offset < this.text.length ? this.offset : this.lastStart;
    throw arithmeticError(wording, { text: this.text, offset }, this.text.charAt(offset));
  }

  /** The first character of the next token. */
  private peek(): string {
    for (;;) {
      const character = this.text.charAt(this.offset);
      const isBlank = character === ' ' || character === '\t' || character === '\n';
      if (isBlank || (character === '"' && this.ask('arithmeticSkipsQuotes'))) this.offset++;
      else if (character !== '[' || !this.takeNotation()) return character;
    }
  }

  private take(length: number): void {
    this.lastStart = this.offset;
    this.offset += length;
  }

  private takeNotation(): boolean {
    if (this.text[this.offset + 1] !== '#' || !this.ask('extendedArithmeticNotation')) return false;
    const [whole, marks, base, group] = matchAt(NOTATION, this.site) ?? [];
    if (!whole || !(base || group)) this.fail(MESSAGES.BAD_OUTPUT_FORMAT);
    this.notation = {
      base: Number(base || 10),
      isBare: marks === '##',
      group: group ? Number(group.slice(1) || 3) : 0,
    };
    if (this.notation.base < 2 || this.notation.base > 36) throw arithmeticError(MESSAGES.BAD_BASE, this.site, base);
    this.take(whole.length);
    return true;
  }

  private operator(): string {
    if (this.peek() === '') return '';
    const operator = matchAt(OPERATOR, this.site)?.[0] ?? '';
    if (/^(\^\^|(\*\*|&&|\|\|)=)/.test(operator) && !this.ask('extendedArithmeticNotation')) {
      return operator[0] === '^' ? '^' : operator.slice(0, 2);
    }
    return operator === '**' && !this.ask('powerOperator') ? '*' : operator;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.depth > this.deepest) throw new LimitError('nesting', this.deepest);
    const expression = parse();
    this.depth--;
    return expression;
  }

  private sequence(first = this.assignment()): Expression {
    let left = first;
    while (this.peek() === ',' && this.ask('commaOperator')) {
      if (this.depth === 0 && this.assignments > 0) this.completed = left;
      if (matchAt(/,\s*$/y, this.site) && this.ask('lenientArithmeticGrammar')) this.take(1);
      else left = this.combine(left, ',', 1, () => this.assignment());
    }
    return left;
  }

  private combine(
    left: Expression,
    operator: BinaryOperator,
    length: number,
    parseRight: () => Expression,
  ): Expression {
    this.take(length);
    this.peek();
    const { site, assignments } = this;
    const right = this.nested(parseRight);
    // bash quotes the last token for a negative exponent, and the whole divisor for a zero.
    if (operator === '**') site.offset = this.lastStart;
    return { kind: 'binary', operator, left, right, site, changesVariables: this.assignments > assignments };
  }

  private assignment(target = this.conditional()): Expression {
    const operator = this.operator();
    if (!operator.endsWith('=')) return target;
    if (target.kind !== 'variable') this.fail(MESSAGES.NOT_ASSIGNABLE);
    if (operator === '=') this.take(1);
    const value =
      operator === '='
        ? this.nested(() => this.assignment())
        : this.combine(target, operator.slice(0, -1) as BinaryOperator, operator.length, () => this.assignment());
    this.assignments++;
    return { kind: 'assignment', target, value };
  }

  private conditional(): Expression {
    const test = this.binary();
    if (this.peek() !== '?') return test;
    this.take(1);
    let then = this.nested(() => this.conditional());
    if (this.peek() !== ':' && this.ask('arithmeticPrecedence') === 'c') then = this.sequence(this.assignment(then));
    if (this.peek() !== ':') this.fail(MESSAGES.COLON_EXPECTED);
    this.take(1);
    let otherwise = this.nested(() => this.conditional());
    if (this.operator().endsWith('=') && this.ask('lenientArithmeticGrammar')) otherwise = this.assignment(otherwise);
    return { kind: 'conditional', test, then, otherwise };
  }

  /** The operand of `outer`: all that binds more tightly than it does. */
  private binary(outer?: string): Expression {
    let left = this.unary();
    for (let operator; (operator = this.operator()) in RANKS.c && this.bindsTighter(operator, outer);) {
      const inner = operator as BinaryOperator;
      left = this.combine(left, inner, inner.length, () => this.binary(inner));
    }
    return left;
  }

  private bindsTighter(operator: string, outer: string | undefined): boolean {
    if (outer === undefined || (operator === '**' && outer === '**')) return true;
    const isTighter = (order: keyof typeof RANKS): boolean => RANKS[order][operator] > RANKS[order][outer];
    return isTighter(isTighter('c') === isTighter('bits-first') ? 'c' : this.ask('arithmeticPrecedence'));
  }

  /** The step of the `++` or `--` that comes next, if one does. */
  private step(): 1 | -1 | undefined {
    const sign = this.peek();
    if ((sign !== '+' && sign !== '-') || this.text[this.offset + 1] !== sign) return undefined;
    return this.ask('incrementOperators') ? (sign === '+' ? 1 : -1) : undefined;
  }

  private increment(target: Expression, step: 1 | -1, givesOld: boolean): Expression {
    if (target.kind !== 'variable') this.fail(MESSAGES.NOT_ASSIGNABLE);
    this.assignments++;
    return { kind: 'increment', target, step, givesOld, site: this.site };
  }

  private unary(): Expression {
    const step = this.step();
    if (step && (matchAt(/..\s*[A-Za-z_]/y, this.site) || this.ask('doubledSignIsIncrement'))) {
      this.take(2);
      return this.increment(
        this.nested(() => this.unary()),
        step,
        false,
      );
    }
    const operator = this.peek();
    if (operator === '-' || operator === '+' || operator === '!' || operator === '~') {
      this.take(1);
      return { kind: 'unary', operator, site: this.site, operand: this.nested(() => this.unary()) };
    }
    const operand = this.primary();
    const after = this.step();
    if (!after || (operand.kind !== 'variable' && !this.ask('doubledSignIsIncrement'))) return operand;
    this.take(2);
    return this.increment(operand, after, true);
  }

  private primary(): Expression {
    const first = this.peek();
    if (first === '') this.fail(MESSAGES.OPERAND_MISSING);
    if (first === '(') return this.parenthesised();
    const index = holeAt(this.text, this.offset);
    if (index >= 0) {
      this.take(1);
      return { kind: 'hole', index };
    }
    const number = /[\d.]/.test(first) ? scanNumber(this.site, this.ask) : undefined;
    if (number) {
      this.take(number.end - this.offset);
      return number.constant;
    }
    const operand = this.named() ?? this.character() ?? this.extended();
    return operand ?? this.fail(KNOWN_CHARACTER.test(first) ? MESSAGES.OPERAND_EXPECTED : MESSAGES.BAD_OPERAND);
  }

  private parenthesised(): Expression {
    const { site } = this;
    this.take(1);
    const operand = this.nested(() => this.sequence());
    this.close();
    // `(x) = 1` is not an assignment.
    const isChanged = this.operator() === '=' || matchAt(/(\+\+|--)\s*($|[),])/y, this.site) !== null;
    const mustWrap = operand.kind === 'variable' && isChanged && !this.ask('extendedArithmeticNotation');
    return mustWrap ? { kind: 'unary', operator: '+', operand, site } : operand;
  }

  private close(): void {
    if (this.peek() !== ')') this.fail(MESSAGES.UNCLOSED);
    this.take(1);
  }

  private named(): Expression | undefined {
    const name = nameAt(this.text, this.offset, this.ask);
    if (!name) return undefined;
    if (this.text[this.offset + name.length] === '(' && this.ask('arithmeticCalls') !== 'none') return this.call(name);
    this.take(name.length);
    if (/^(inf|nan)$/i.test(name) && this.ask('infinityHasName')) {
      return { kind: 'constant', value: /^i/i.test(name) ? new Float(Infinity) : NAMED_NAN };
    }
    const reference: Reference = { kind: 'variable', name, subscripts: [] };
    while (this.text[this.offset] === '[' && this.ask('subscriptsInArithmetic')) {
      if (reference.subscripts.length > 0 && !this.ask('compoundVariables')) break;
      const end = endOfSubscript(this.text, this.offset);
      if (end < 0) throw arithmeticError(MESSAGES.UNCLOSED_SUBSCRIPT, { text: this.text, offset: this.lastStart });
      reference.subscripts.push(unguard(this.text.slice(this.offset + 1, end - 1)));
      this.offset = end;
    }
    for (let member; (member = matchAt(MEMBER, this.site)?.[0]) && this.ask('compoundVariables');) {
      const start = this.offset;
      this.offset += member.length;
      while (this.text[this.offset] === '[' && endOfSubscript(this.text, this.offset) > 0)
        this.offset = endOfSubscript(this.text, this.offset);
      reference.member = (reference.member ?? '') + unguard(this.text.slice(start, this.offset));
    }
    return reference;
  }

  private call(name: string): Expression {
    const { site } = this;
    this.take(name.length + 1);
    const start = this.offset;
    const args: Expression[] = [];
    let mistake: ShellError | undefined;
    try {
      while (this.peek() !== ')' && (args.length === 0 || this.peek() === ',')) {
        if (args.length > 0) this.take(1);
        args.push(this.nested(() => this.assignment()));
      }
      this.close();
    } catch (error) {
      // A function that a script added may take any text.
      const end = endOfParentheses(this.text, start - 1);
      if (!(error instanceof ShellError) || end < 0 || this.ask('arithmeticCalls') !== 'added') throw error;
      [mistake, this.offset] = [error, end];
    }
    return { kind: 'call', name, args, argumentText: this.text.slice(start, this.offset - 1), site, mistake };
  }

  private characterAfter(length: number): Expression {
    const { code, end } = scanCharacter({ text: this.text, offset: this.offset + length });
    this.take(end - this.offset);
    return { kind: 'constant', value: code };
  }

  private character(): Expression | undefined {
    if (this.peek() !== "'" || !this.ask('characterConstants')) return undefined;
    const constant = this.characterAfter(1);
    if (this.text[this.offset] === "'") this.offset++;
    return constant;
  }

  /** zsh: `##a`, `#\a`, `#name`, `[16]ff`, and the special parameters without their `$`. */
  private extended(): Expression | undefined {
    const match = matchAt(/(#[#\\])|#([A-Za-z_]\w*|\d+)|\[(\d+)\](\w+)|[#?$]/y, this.site);
    if (!match || !this.ask('extendedArithmeticNotation')) return undefined;
    const [whole, codeMark, name, base, digits] = match;
    if (codeMark) return this.characterAfter(2);
    const { site } = this;
    this.take(whole.length);
    if (name) return { kind: 'first-character', name };
    return base
      ? integerConstant(digits, Number(base), site, this.ask)
      : { kind: 'variable', name: whole, subscripts: [] };
  }
}

import { textOf, type Span } from '../../base/span';
import type { Wording } from '../../dialect/wording';
import {
  BAD_BINARY_OPERAND,
  BAD_UNARY_OPERAND,
  BINARY_OPERATOR_EXPECTED,
  BINARY_OPERATOR_MISPLACED,
  CONDITION_END_EXPECTED,
  CONDITION_EXPECTED,
  CONDITION_PARENTHESIS_EXPECTED,
  OPERATOR_BEFORE_CONDITION_END,
  UNCLOSED_CONDITION,
} from '../../dialect/wording/syntax';
import { expandAliases } from '../aliases';
import { asWordedBy, ShellSyntaxError } from '../error';
import { mistake, tokenAhead, unclosed, unexpected } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { endsWord, negationAhead, operatorAhead, skipOperator, takeWord, wordAhead } from '../tokens';
import type { Condition, ConditionCommand } from '../tree';
import type { Word } from '../word-tree';
import { literalWord, unquotedText } from '../words/parts';
import { readCountedRegex } from '../words/regex';
import { readWord, startsWord, type WordPlace } from '../words/word';
import { skipNewlines } from './list';

const UNARY = /^-[abcdefghknoprstuvwxzGLNORS]$/;
const BINARY = /^(?:==?|!=|=~|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

/** From after `[[`. */
export function parseConditionCommand(scanner: Scanner, span: Span): ConditionCommand {
  const condition = parseChain(scanner, 'or');
  if (scanner.peek() === '') throw unclosed(scanner, UNCLOSED_CONDITION, '[[', ']]', span);
  if (!takeWord(scanner, ']]')) {
    const wording = endsWord(scanner.peek()) ? OPERATOR_BEFORE_CONDITION_END : CONDITION_END_EXPECTED;
    throw conditionMistake(scanner, wording, condition.span);
  }
  return { kind: 'condition', span: scanner.close(span), redirects: [], condition };
}

function conditionMistake(scanner: Scanner, wording: Wording, left?: Span): ShellSyntaxError {
  const token = tokenAhead(scanner);
  if (token === '') return unexpected(scanner);
  const [first] = left ? textOf(left).split(' ', 1) : [''];
  const error = mistake(wording, token === '\n' ? 'newline' : token, scanner.spanAhead(token.length), first);
  error.context = 'condition';
  error.isSilent =
    wording === CONDITION_EXPECTED && token === ']]' && asWordedBy(scanner.host.dialect, false, { bash: true });
  return error;
}

function parseChain(scanner: Scanner, kind: 'and' | 'or'): Condition {
  const operator = kind === 'or' ? '||' : '&&';
  const operands: Condition[] = [];
  for (;;) {
    operands.push(kind === 'or' ? parseChain(scanner, 'and') : parseTerm(scanner));
    skipNewlines(scanner);
    if (operatorAhead(scanner) !== operator) return balanced(kind, operands);
    skipOperator(scanner, operator);
  }
}

/** The operators are associative, so a long chain need not make a deep tree. */
function balanced(kind: 'and' | 'or', operands: Condition[]): Condition {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  const left = balanced(kind, operands.slice(0, middle));
  const right = balanced(kind, operands.slice(middle));
  return { kind, span: joinSpans(left.span, right.span), left, right };
}

function parseTerm(scanner: Scanner): Condition {
  skipNewlines(scanner);
  const span = scanner.open();
  const isGroup = scanner.peek() === '(';
  if (!isGroup && !negationAhead(scanner)) return parseTest(scanner);
  scanner.position++;
  scanner.descend();
  const operand = isGroup ? parseInParentheses(scanner) : parseTerm(scanner);
  scanner.depth--;
  if (!isGroup) return { kind: 'not', span: joinSpans(span, operand.span), operand };
  if (!scanner.take(')')) throw conditionMistake(scanner, CONDITION_PARENTHESIS_EXPECTED);
  return { kind: 'parenthesised', span: scanner.close(span), operand };
}

/** bash complains of the missing `)` even where it is silent about the missing test. */
function parseInParentheses(scanner: Scanner): Condition {
  try {
    return parseChain(scanner, 'or');
  } catch (error) {
    if (error instanceof ShellSyntaxError) error.isSilent = false;
    throw error;
  }
}

function startsOperand(scanner: Scanner, place: WordPlace = 'argument'): boolean {
  if (expandAliases(scanner, false) === '\n' && scanner.ask('lenientConditions')) skipNewlines(scanner);
  return wordAhead(scanner) !== ']]' && startsWord(scanner, place);
}

function parseTest(scanner: Scanner): Condition {
  if (!startsOperand(scanner) || readsAsDescriptor(scanner)) throw conditionMistake(scanner, CONDITION_EXPECTED);
  const left = readWord(scanner);
  const text = unquotedText(left) ?? '';
  if (
    /^-[A-Za-z]/.test(text) &&
    !precedesComparison(scanner) &&
    (UNARY.test(text) || scanner.ask('lenientConditions', left.span))
  ) {
    return parseUnary(scanner, left, text);
  }
  scanner.skipBlanks();
  if (readsAsDescriptor(scanner) && scanner.host.rules.digitBeforeComparison === 'ignored') scanner.position++;
  const symbol = scanner.peek();
  if ((symbol === '<' || symbol === '>') && !startsWord(scanner)) {
    scanner.position++;
    return parseBinary(scanner, left, symbol);
  }
  if (startsOperand(scanner)) {
    const operator = wordAhead(scanner);
    const quoted = operator === '' ? takeQuotedOperator(scanner) : undefined;
    if (quoted) return parseBinary(scanner, left, quoted);
    const isKnown =
      BINARY.test(operator) || (/^-[a-z-]{2,}$/.test(operator) && scanner.ask('lenientConditions', operator.length));
    if (!isKnown) throw conditionMistake(scanner, BINARY_OPERATOR_EXPECTED, left.span);
    takeWord(scanner, operator);
    return parseBinary(scanner, left, operator);
  }
  if (/^-.?$/.test(text) && scanner.ask('lenientConditions', left.span)) {
    if (text === '-') throw conditionMistake(scanner, CONDITION_END_EXPECTED, left.span);
    return { kind: 'unary', span: left.span, operator: text, operand: left };
  }
  if (!/^(?:&&|\|\||\)|)$/.test(operatorAhead(scanner))) throw conditionMistake(scanner, BINARY_OPERATOR_MISPLACED);
  return { kind: 'word', span: left.span, operand: left };
}

function readsAsDescriptor(scanner: Scanner): boolean {
  return scanner.match(/\d[<>](?!\(|\d*-\d*>)/y) !== '' && scanner.ask('digitBeforeComparison', 2) !== 'operand';
}

function takeQuotedOperator(scanner: Scanner): string | undefined {
  const written = scanner.match(/[-=!~<>a-z'"\\]+(?=\s)/y);
  const operator = written.replace(/['"\\]/g, '');
  if (!(BINARY.test(operator) || /^[<>]$/.test(operator)) || !scanner.ask('quotedConditionOperators', written.length))
    return undefined;
  scanner.position += written.length;
  return operator;
}

/** zsh takes the `-n` of `[[ -n == x ]]` for a string. */
function precedesComparison(scanner: Scanner): boolean {
  return scanner.match(/[ \t]+(?:==?|!=|=~|<|>)[ \t]+(?!\]\]|&&|\|\||\))/y) !== '' && scanner.ask('lenientConditions');
}

function parseUnary(scanner: Scanner, first: Word, operator: string): Condition {
  const operands: Word[] = [];
  const takesMore = (): boolean => operands.length === 0 || scanner.ask('lenientConditions');
  while (startsOperand(scanner) && takesMore()) operands.push(readWord(scanner));
  const span = joinSpans(first.span, (operands.at(-1) ?? first).span);
  if (operands.length === 1) return { kind: 'unary', span, operator, operand: operands[0] };
  if (!scanner.ask('lenientConditions', span)) throw conditionMistake(scanner, BAD_UNARY_OPERAND);
  if (operands.length === 0 && operator.length > 2) return { kind: 'word', span, operand: first };
  // zsh leaves any other number of operands to its modules, and fails when it runs.
  const [left = literalWord('', span), right = left] = operands;
  const middle = unquotedText(left) ?? '';
  if (operands.length === 2 && BINARY.test(middle))
    return { kind: 'binary', span, operator: middle, left: first, right };
  return { kind: 'binary', span, operator, left, right };
}

function startsCountedRegex(scanner: Scanner): boolean {
  scanner.takeMatch(/[ \t]+/y);
  const { length } = scanner.match(/(?!\\\n)\S+/y);
  const isPlain = scanner.match(/(?:[\w$^.*+?]+|"[^"]*"|'[^']*')\s/y) !== '';
  return length > 0 && !isPlain && scanner.ask('regexOperandEnd', length) === 'blank';
}

function parseBinary(scanner: Scanner, left: Word, operator: string): Condition {
  const place = operator === '=~' ? 'regex' : operator.endsWith('=') ? 'pattern' : 'argument';
  const isCounted = (place === 'regex' || scanner.match(/[ \t]+~\(\w*E\w*\)/y) !== '') && startsCountedRegex(scanner);
  if (!isCounted && !startsOperand(scanner, place)) throw conditionMistake(scanner, BAD_BINARY_OPERAND, left.span);
  const right = isCounted ? readCountedRegex(scanner) : readWord(scanner, place);
  return { kind: 'binary', span: joinSpans(left.span, right.span), operator, left, right };
}

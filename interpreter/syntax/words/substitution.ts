import { textOf, type Span } from '../../base/span';
import {
  DOCUMENT_OUTSIDE_SUBSTITUTION,
  UNCLOSED_ARITHMETIC,
  UNCLOSED_BACKQUOTE,
  UNCLOSED_SUBSTITUTION,
} from '../../dialect/wording/syntax';
import { parseList, parseToEnd } from '../commands/list';
import { ShellSyntaxError } from '../error';
import { mistake, unclosed, unexpected, unexpectedInWord } from '../mistakes';
import type { Scanner } from '../scanner';
import { findClosing } from '../tokens';
import type { List, Redirect } from '../tree';
import type { ArithmeticPart, CommandPart, ProcessPart, Word } from '../word-tree';
import { takeText } from './parts';
import { checkLineBreaks, readEnclosed, type Quoting } from './quotes';

function readNestedList(scanner: Scanner, span: Span, closer: ')' | '}'): List {
  const { documents, opener, substitutionEnd, followsBlankAlias } = scanner;
  scanner.documents = [];
  scanner.opener = { text: closer === ')' ? '$(' : '{', span: scanner.close({ ...span }) };
  scanner.substitutionEnd = closer;
  try {
    const body = parseList(scanner, 'substitution');
    if (scanner.skipBlanks() !== closer) throw unexpected(scanner, closer);
    scanner.position++;
    if (scanner.documents.length > 0) documents.push(...documentsLeftOver(scanner, span));
    return body;
  } catch (error) {
    if (error instanceof ShellSyntaxError) error.isInSubstitution = true;
    throw error;
  } finally {
    scanner.documents = documents;
    scanner.opener = opener;
    scanner.substitutionEnd = substitutionEnd;
    scanner.followsBlankAlias = followsBlankAlias;
  }
}

/** Of the here-documents that had not started when their substitution closed, those that follow it. */
function documentsLeftOver(scanner: Scanner, span: Span): Redirect[] {
  const { documents } = scanner;
  const response = scanner.ask('documentOutsideSubstitution', span);
  if (response === 'empty') return [];
  const error = mistake(DOCUMENT_OUTSIDE_SUBSTITUTION, textOf(documents[0].span), span, String(documents.length));
  error.isImmediate = true;
  if (response === 'error') throw error;
  scanner.host.warn?.(error.wording, [...error.values], span.line);
  return documents;
}

/** From after `$(` or `${`. */
export function readCommandSubstitution(scanner: Scanner, span: Span, closer: ')' | '}'): CommandPart | ArithmeticPart {
  const rewind = scanner.checkpoint();
  const inside = scanner.open();
  const { aliasCount, documents } = scanner;
  const documentCount = documents.length;
  let body: List | string;
  try {
    body = readNestedList(scanner, span, closer);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError) || (error.isIncomplete && closer === ')')) throw error;
    if (error.isImmediate) throw error;
    rewind();
    if (error.isIncomplete && scanner.peek() !== '(') throw error;
    // bash is as late with a `$((` that turns out not to be arithmetic as it is with backquotes.
    const isLate =
      scanner.ask('substitutionsParsedLate', span) ||
      (scanner.peek() === '(' && scanner.ask('dollarParentheses', span) === 'late-subshell');
    if (!isLate) throw error;
    body = skipCommands(scanner, closer, span, error);
  }
  const whole = scanner.close(span);
  const expression = typeof body === 'string' ? undefined : loneExpression(body);
  if (expression && scanner.ask('loneArithmeticIsSubstituted', whole))
    return { kind: 'arithmetic', span: whole, expression };
  const isWhole =
    typeof body !== 'string' &&
    whole.source === inside.source &&
    whole.source.text[whole.end - 1] === closer &&
    documents.length === documentCount;
  return {
    kind: 'command',
    span: whole,
    style: closer === ')' ? 'dollar' : 'current',
    body,
    written: isWhole ? whole.source.text.slice(inside.start, whole.end - 1) : undefined,
    usedAlias: scanner.aliasCount > aliasCount,
  };
}

function loneExpression({ statements }: List): Word | undefined {
  if (statements.length !== 1) return undefined;
  const [{ first, rest }] = statements;
  const [command] = first.commands;
  const isAlone = rest.length === 0 && first.commands.length === 1 && !first.negated && command.redirects.length === 0;
  return isAlone && command.kind === 'arithmetic' ? command.expression : undefined;
}

/** Passes over commands that have a syntax error, and returns text that gives the error when it runs. */
function skipCommands(scanner: Scanner, closer: ')' | '}', span: Span, error: ShellSyntaxError): string {
  const start = scanner.position;
  // ksh ends `${(command)` at the parenthesis, which is how it gets past zsh's `${(U)name}`.
  const isSubshell = closer === '}' && scanner.peek() === '(';
  const end = findClosing(scanner, start + Number(isSubshell), closer === ')' || isSubshell ? '()' : '{}');
  if (end < 0)
    throw isSubshell ? error : unclosed(scanner, UNCLOSED_SUBSTITUTION, closer === ')' ? '(' : '{', closer, span);
  scanner.position = end + 1;
  return isSubshell
    ? `${scanner.text.slice(start, end + 1)}${scanner.match(/[^\s}]*/y)}}`
    : scanner.text.slice(start, end);
}

export function readProcessSubstitution(scanner: Scanner): ProcessPart {
  const direction = scanner.peek() as ProcessPart['direction'];
  const span = scanner.consume(2);
  scanner.descend();
  if (scanner.match(/\s*\)/y) && !scanner.ask('emptyProcessSubstitution', span)) throw unexpected(scanner);
  const outer = scanner.substitutionKind;
  scanner.substitutionKind = 'process';
  const body = readNestedList(scanner, span, ')');
  scanner.substitutionKind = outer;
  scanner.depth--;
  return { kind: 'process', span: scanner.close(span), direction, body };
}

export function readBackquotes(scanner: Scanner, quoting: Quoting): CommandPart {
  const opening = scanner.consume(1);
  const start = scanner.position;
  for (let character; (character = scanner.peek()) !== '`'; scanner.position += character === '\\' ? 2 : 1) {
    if (character === '') throw unclosed(scanner, UNCLOSED_BACKQUOTE, '`', '`', opening);
  }
  const written = scanner.text.slice(start, scanner.position++);
  const span = scanner.close(opening);
  checkLineBreaks(scanner, written, '`', span);
  const unescapesQuotes =
    quoting === 'double' ||
    (quoting === 'document' && written.includes('\\"') && scanner.ask('documentBackquotesUnescapeQuotes', span));
  const text = written.replace(/\\([^])/g, (pair, next: string) =>
    next === '\n' ? '' : '$`\\'.includes(next) || (next === '"' && unescapesQuotes) ? next : pair,
  );
  // Where no backslash was removed, the commands keep their place in the script.
  const inner = span.source.text.startsWith(`${text}\``, span.start + 1)
    ? scanner.within(span.source, span.line, span.start + 1, span.start + 1 + text.length)
    : scanner.within({ kind: 'text', name: '', text, origin: span }, span.line);
  inner.descend();
  try {
    const body = parseBackquoted(inner);
    return { kind: 'command', span, style: 'backquote', body, written: text, usedAlias: inner.aliasCount > 0 };
  } catch (error) {
    if (!(error instanceof ShellSyntaxError) || !scanner.ask('backquotesParsedLate', span)) throw error;
    return { kind: 'command', span, style: 'backquote', body: text };
  }
}

function parseBackquoted(scanner: Scanner): List {
  const rewind = scanner.checkpoint();
  try {
    return parseToEnd(scanner);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError) || !scanner.host.rules.backquotesEndAtStrayCloser) throw error;
    rewind();
    const list = parseList(scanner, 'substitution');
    scanner.ask('backquotesEndAtStrayCloser');
    return list;
  }
}

/** An arithmetic expression, up to one of the `stops`. It reads as if in double quotes. */
export function readExpression(scanner: Scanner, stops: string, pairs = '()'): Word {
  return readEnclosed(scanner, {
    stops,
    pairs,
    quoting: 'double',
    style: 'double',
    escapes: '$`"\\',
    nestsQuotes: 'by-rule',
  });
}

function checked(scanner: Scanner, expression: Word): Word {
  let [brackets, braces] = [0, 0];
  for (const part of expression.parts) {
    if (part.kind !== 'quoted' || !/[[\]{}]/.test(part.text)) continue;
    for (const character of part.text.replace(/'.'|\\./g, '')) {
      brackets += character === '[' ? 1 : character === ']' ? -1 : 0;
      braces += character === '{' ? 1 : character === '}' ? -1 : 0;
    }
  }
  if ((brackets > 0 || braces < 0) && scanner.ask('bracketsPairInArithmetic', expression.span))
    throw unexpectedInWord(scanner, ')', expression.span);
  return expression;
}

/** From after the opening brackets to after the closing ones. */
export function readArithmetic(scanner: Scanner, opening: Span, closer: '))' | ']'): Word {
  const [stop, pairs] = closer === ']' ? [']', '[]'] : [')', '()'];
  const expression = readExpression(scanner, stop, pairs);
  for (;;) {
    if (scanner.peek() === '') throw unclosed(scanner, UNCLOSED_ARITHMETIC, pairs[0], stop, opening);
    const position = scanner.position++;
    if (closer === ']' || scanner.take(')')) return checked(scanner, expression);
    // A lone `)` is left for the arithmetic to reject.
    scanner.position = position;
    takeText(scanner, expression.parts, 'double');
    expression.parts = expression.parts.concat(readExpression(scanner, stop, pairs).parts);
    expression.span = scanner.close(expression.span);
  }
}

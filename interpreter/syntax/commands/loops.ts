import { textOf, type Span } from '../../base/span';
import { ARITHMETIC_REQUIRED, BAD_LOOP_VARIABLE, UNCLOSED_ARITHMETIC } from '../../dialect/wording/syntax';
import { expandAliases } from '../aliases';
import { demand, mistake, unclosed, unexpected } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { keywordAhead, operatorAhead, takeWord, wordAhead } from '../tokens';
import type { ArithmeticFor, For, List, Repeat, While } from '../tree';
import type { Word } from '../word-tree';
import { isName } from '../words/names';
import { fixedText } from '../words/parts';
import { readExpression } from '../words/substitution';
import { readWord, startsWord } from '../words/word';
import { parseListUntil, takeOpener } from './command';
import { endsList, listOf, parseList, parseStatement, skipNewlines, skipToCommand, takeNewline } from './list';

/** Consumes one `;` or newline. */
export function takeSeparator(scanner: Scanner): boolean {
  return takeNewline(scanner) || (operatorAhead(scanner) === ';' && scanner.take(';'));
}

/** zsh: one statement in place of `do ... done` or `then ... fi`. */
export function parseShortBody(scanner: Scanner, expected: string, isRepeat = false): List {
  const isEmpty = endsList(scanner);
  if (isEmpty && expected === 'then' && ')'.includes(scanner.peek())) throw unexpected(scanner, expected);
  if (!(isRepeat && scanner.host.options.has('shortrepeat'))) demand(scanner, 'shortLoops', expected);
  return listOf(isEmpty ? [] : [parseStatement(scanner)], scanner.open());
}

/** The body of a loop, and the loop's whole span. */
function parseBody(scanner: Scanner, start: Span, keyword: string): { body: List; span: Span } {
  skipToCommand(scanner, 'semicolonIsNewline');
  const { opener } = scanner;
  let closer = keyword === 'foreach' || scanner.host.options.has('cshjunkieloops') ? 'end' : '';
  if (takeOpener(scanner, 'do')) closer = 'done';
  else if (keywordAhead(scanner) === '{') {
    demand(scanner, keyword === 'while' ? 'braceBodies' : 'braceBodyInFor', 'do');
    takeOpener(scanner, '{');
    closer = '}';
  }
  if (closer === 'done' && keyword !== 'while') scanner.opener = opener;
  if (closer !== '') {
    scanner.loopDepth++;
    const body = parseListUntil(scanner, closer);
    scanner.loopDepth--;
    return { body, span: scanner.close(start) };
  }
  const body = parseShortBody(scanner, 'do', keyword === 'repeat');
  return { body, span: joinSpans(start, body.span) };
}

export function parseWhile(scanner: Scanner, start: Span, until: boolean): While {
  const condition = parseList(scanner, 'condition');
  const { body, span } = parseBody(scanner, start, 'while');
  return { kind: 'while', span, redirects: [], until, condition, body };
}

export function parseRepeat(scanner: Scanner, start: Span): Repeat {
  expandAliases(scanner, false);
  if (!startsWord(scanner)) throw unexpected(scanner);
  const count = readWord(scanner);
  const { body, span } = parseBody(scanner, start, 'repeat');
  return { kind: 'repeat', span, redirects: [], count, body };
}

/** `for`, `foreach` and `select`, from after the keyword. */
export function parseFor(scanner: Scanner, start: Span, keyword: string): For | ArithmeticFor {
  if (
    scanner.skipBlanks() === '(' &&
    scanner.ahead(1) === '(' &&
    keyword !== 'select' &&
    scanner.ask('arithmeticCommand', 2)
  ) {
    return parseArithmeticFor(scanner, start);
  }
  const names = [readVariable(scanner)];
  let header = scanner.close({ ...start });
  while (keyword !== 'select' && startsAnotherVariable(scanner)) {
    scanner.followsBlankAlias = false;
    names.push(readVariable(scanner));
    header = scanner.close(header);
  }
  const isOnNewLine = scanner.skipBlanks() === '\n';
  skipNewlines(scanner);
  if (scanner.followsBlankAlias && scanner.ask('aliasesInLoopHeader') !== 'variable') expandAliases(scanner, false);
  let words: Word[] | undefined;
  if (takeWord(scanner, 'in')) {
    header = scanner.close(header);
    words = readWords(scanner, false);
    if (words.length > 0) header = joinSpans(header, words[words.length - 1].span);
    if (!takeSeparator(scanner)) throw unexpected(scanner);
  } else if (!isOnNewLine && scanner.peek() === '(' && scanner.ask('foreachLoop')) {
    scanner.position++;
    words = readWords(scanner, true);
    if (!scanner.take(')')) throw unexpected(scanner);
    header = scanner.close(header);
  } else takeSeparator(scanner);
  const { body, span } = parseBody(scanner, start, keyword);
  return { kind: keyword === 'select' ? 'select' : 'for', span, redirects: [], header, names, words, body };
}

function readVariable(scanner: Scanner): string {
  scanner.skipBlanks();
  if (scanner.followsBlankAlias && scanner.ask('aliasesInLoopHeader') !== 'keyword') expandAliases(scanner, false);
  const word = startsWord(scanner, 'command') ? readWord(scanner, 'command') : undefined;
  const span = word?.span;
  if (!span && !scanner.ask('namesCheckedWhenParsed')) throw unexpected(scanner);
  const name = span ? textOf(span).replaceAll('\\\n', '') : scanner.peek();
  const unquoted = (word && fixedText(word)) ?? name;
  if (unquoted !== name && scanner.ask('quotedNamesAllowed', span)) return unquoted;
  const where = span ?? scanner.spanAhead(1);
  const isZshName = /^[\w\u00c0-\uffff]+$/.test(name);
  if (
    !isName(name) &&
    (scanner.ask('namesCheckedWhenParsed', where) || (!isZshName && scanner.ask('foreachLoop', where)))
  ) {
    throw mistake(BAD_LOOP_VARIABLE, name, where);
  }
  return name;
}

function startsAnotherVariable(scanner: Scanner): boolean {
  scanner.skipBlanks();
  const word = wordAhead(scanner);
  return word !== 'in' && /^\w+$/.test(word) && keywordAhead(scanner) === '' && scanner.ask('foreachLoop', word.length);
}

function readWords(scanner: Scanner, spansLines: boolean): Word[] {
  const words: Word[] = [];
  for (;;) {
    expandAliases(scanner, false);
    if (startsWord(scanner)) words.push(readWord(scanner));
    else if (!spansLines || !takeSeparator(scanner)) return words;
  }
}

function parseArithmeticFor(scanner: Scanner, opening: Span): ArithmeticFor {
  const parentheses = scanner.consume(2);
  const [start, condition, step] = [';', ';', ')'].map((closer) => {
    const expression = readExpression(scanner, ';)');
    if (closer === ')' && scanner.match(/;\s*\)/y) && scanner.ask('spareSemicolonInArithmeticFor'))
      scanner.takeMatch(/;\s*/y);
    if (scanner.peek() === '') throw unclosed(scanner, UNCLOSED_ARITHMETIC, '(', ')', parentheses);
    if (!scanner.take(closer)) throw mistake(ARITHMETIC_REQUIRED, textOf(expression.span), scanner.close(parentheses));
    return expression;
  });
  if (!scanner.take(')')) throw unexpected(scanner);
  if (scanner.skipBlanks() === ';' && takeSeparator(scanner) && scanner.skipBlanks() === '\n')
    demand(scanner, 'lineBreakAfterArithmeticFor');
  const { body, span } = parseBody(scanner, opening, 'for');
  return { kind: 'arithmetic-for', span, redirects: [], start, condition, step, body };
}

import type { Span } from '../../base/span';
import { expandAliases } from '../aliases';
import { unexpected, unexpectedInWord } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { endsWord, findClosing, operatorAhead, skipOperator, takeKeyword, takeWord } from '../tokens';
import type { Case, CaseItem } from '../tree';
import type { Word } from '../word-tree';
import { takeText } from '../words/parts';
import { readWord, startsWord } from '../words/word';
import { parseList, skipNewlines, takeSemicolonAsNewline } from './list';

const TERMINATORS: Readonly<Record<string, CaseItem['terminator']>> = {
  ';;': ';;',
  ';&': ';&',
  ';;&': ';;&',
  ';|': ';;&',
};

const INNER_BLANKS = /[ \t]+(?![ \t\n|)]|\\\n)/y;

/** From after `case`. */
export function parseCase(scanner: Scanner, span: Span): Case {
  const isOverlooked = scanner.substitutionEnd === ')' && scanner.substitutionKind === 'plain' && followsKeyword(span);
  expandAliases(scanner, false);
  if (!startsWord(scanner)) throw unexpected(scanner, 'word');
  const subject = readWord(scanner);
  const header = joinSpans(span, subject.span);
  skipSeparators(scanner);
  let closer = 'esac';
  if (scanner.peek() === '{' && scanner.ask('braceCase') && scanner.take('{')) closer = '}';
  else if ((scanner.match(/in\(/y) && !scanner.ask('parenthesisEndsKeyword', 3)) || !takeWord(scanner, 'in'))
    throw unexpected(scanner, 'in');
  const items: CaseItem[] = [];
  for (skipSeparators(scanner); !takeWord(scanner, closer) && !takeWord(scanner, 'esac'); skipSeparators(scanner)) {
    const start = scanner.open();
    if (isOverlooked && scanner.peek() !== '(' && !scanner.ask('caseAnywhereInSubstitution', header))
      throw unexpectedInWord(scanner, ';;', header);
    const patterns = readPatterns(scanner);
    const item: CaseItem = { span: scanner.close(start), patterns, body: parseList(scanner, 'case'), terminator: ';;' };
    if (patterns[0].span.start > item.span.start && !scanner.host.options.has('shglob')) item.isOnePattern = true;
    if (item.body.statements.length > 0) item.span = joinSpans(item.span, item.body.span);
    items.push(item);
    scanner.skipBlanks();
    const operator = operatorAhead(scanner);
    if (!Object.hasOwn(TERMINATORS, operator)) {
      if (takeKeyword(scanner, closer) || takeKeyword(scanner, 'esac')) break;
      throw unexpected(scanner, ';;');
    }
    item.terminator = TERMINATORS[operator];
    skipOperator(scanner, operator);
  }
  return { kind: 'case', span: scanner.close(span), redirects: [], header, subject, items };
}

function followsKeyword({ source: { text }, start }: Span): boolean {
  return /(?:^|[\s;(])(?:then|else|elif|time)[ \t]+$/.test(text.slice(Math.max(0, start - 20), start));
}

function skipSeparators(scanner: Scanner): void {
  do skipNewlines(scanner);
  while (takeSemicolonAsNewline(scanner));
}

function readPatterns(scanner: Scanner): Word[] {
  const isOpened = scanner.peek() === '(' && !(isPartOfPattern(scanner) && scanner.ask('barePatternGroups'));
  if (isOpened) scanner.position++;
  const patterns: Word[] = [];
  do {
    const first = expandAliases(scanner, false);
    const mayEnd = patterns.length > 0 || (isOpened && scanner.ahead(-1) !== '(');
    const isEmpty = (first === '|' || (first === ')' && mayEnd)) && scanner.ask('barePatternGroups');
    if (!isEmpty && !startsWord(scanner)) throw unexpected(scanner, first === '' ? ')' : undefined);
    patterns.push(isEmpty ? { span: scanner.open(), parts: [] } : readPattern(scanner, isOpened));
  } while (scanner.skipBlanks() === '|' && scanner.take('|'));
  if (!scanner.take(')')) throw unexpected(scanner, ')');
  return patterns;
}

/** In zsh, blanks between the two parentheses of `(a b) cmd` belong to the pattern. */
function readPattern(scanner: Scanner, isOpened: boolean): Word {
  const word = readWord(scanner, 'value');
  for (let blanks; isOpened && (blanks = scanner.match(INNER_BLANKS)) && scanner.ask('barePatternGroups');) {
    takeText(scanner, word.parts, 'literal', blanks.length);
    for (const part of readWord(scanner, 'value').parts) word.parts.push(part);
    word.span = scanner.close(word.span);
  }
  return word;
}

/** In `(a|b)c) cmd` the first parenthesis belongs to the pattern, which runs to the end of the word. */
function isPartOfPattern(scanner: Scanner): boolean {
  for (let index = scanner.position; ; index++) {
    const character = scanner.text.charAt(index);
    if (character === '(') {
      if ((index = findClosing(scanner, index + 1, '()', '\n')) < 0) return false;
    } else if (character === '\\') index++;
    else if (character === '<') index += Math.max(0, scanner.match(/<\d*-\d*>/y, index).length - 1);
    else if (character === "'" || character === '"') {
      if ((index = scanner.text.indexOf(character, index + 1)) < 0) return false;
    } else if (endsWord(character))
      return scanner.text[index - 1] !== ')' || scanner.match(/[ \t]*[|)]/y, index) !== '';
  }
}

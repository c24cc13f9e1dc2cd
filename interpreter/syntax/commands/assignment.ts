import { textOf, type Span } from '../../base/span';
import { EMPTY_SUBSCRIPT, UNCLOSED_SUBSTITUTION } from '../../dialect/wording/syntax';
import { expandAliases } from '../aliases';
import { asWordedBy } from '../error';
import { demand, mistake, unclosed, unexpected, unexpectedText } from '../mistakes';
import type { Scanner } from '../scanner';
import { endsWord, findClosing, withoutContinuations, wordAhead } from '../tokens';
import type { List } from '../tree';
import type { ArrayElement, AssignedValue, Assignment, Word, WordPart } from '../word-tree';
import { readMember } from '../words/braced-parameter';
import { DIGITS, DOTTED_NAMES, nameAhead, readSubscript } from '../words/names';
import { addText } from '../words/parts';
import { readEnclosed } from '../words/quotes';
import { readWord, startsWord } from '../words/word';
import { parseList, skipNewlines, takeNewline, takeSemicolonAsNewline } from './list';

const BLANK_OR_OPERATOR = ' \t\n;&|';
const CONTINUED_NAME = /\w+(?:(?:\\\n)+\w+)*/y;
const EQUALS = /(?:\\\n)*(?:\+(?:\\\n)*)?=/y;
/** In ksh, parentheses that start with one of these, or with an assignment, hold a compound variable. */
const MEMBER_DECLARATIONS = new Set([
  'typeset',
  'integer',
  'float',
  'compound',
  'nameref',
  'export',
  'readonly',
  'function',
  'enum',
]);

/** The name of the assignment that starts here, or ''. `isArgument` is for `export a=1`, which is first of all one word. */
function assignedNameAhead(scanner: Scanner, isArgument: boolean): string {
  const plain = nameAhead(scanner) || scanner.match(DIGITS);
  const name =
    plain && scanner.ahead(plain.length) === '\\'
      ? scanner.match(CONTINUED_NAME)
      : plain + scanner.match(DOTTED_NAMES, scanner.position + plain.length);
  if (name === '' || !'=+[\\'.includes(scanner.ahead(name.length))) return '';
  let end = scanner.position + name.length;
  while (scanner.text[end] === '[') {
    const spaced = findClosing(scanner, end + 1, '[]', '\n');
    if (spaced < 0) return '';
    const isOneWord = findClosing(scanner, end + 1, '[]', BLANK_OR_OPERATOR) >= 0;
    end = spaced + 1;
    end += scanner.match(DOTTED_NAMES, end).length;
    if (isOneWord) continue;
    const rule = isArgument ? 'blanksInDeclaredSubscript' : 'blanksInAssignedSubscript';
    if (!scanner.match(EQUALS, end) || !scanner.ask(rule, end - scanner.position)) return '';
  }
  const equals = scanner.match(EQUALS, end);
  if (equals === '') return '';
  const length = end + equals.length - scanner.position;
  const target = scanner.text.slice(scanner.position, end);
  const isAllowed =
    (!/^\d/.test(name) || scanner.ask('assignsPositionalByNumber', length)) &&
    (!(name.includes('.') || /\]\.\w+$/.test(target)) || scanner.ask('compoundVariables', length)) &&
    (!/^\w+\[[^\][]*\]\[/.test(target) || scanner.ask('assignsThroughTwoSubscripts', length)) &&
    (target === name || scanner.ask('arraySyntax', length)) &&
    (!equals.includes('+') || scanner.ask('appendAssignment', length));
  return isAllowed ? name : '';
}

/** `holdsWords` is set by ksh's `typeset -a`, after which parentheses are an array whatever they start with. */
export function readAssignment(scanner: Scanner, isArgument = false, holdsWords = false): Assignment | undefined {
  const written = assignedNameAhead(scanner, isArgument);
  if (written === '') return undefined;
  const name = withoutContinuations(written);
  const span = scanner.consume(written.length);
  const subscripts: Word[] = [];
  while (scanner.peek() === '[') subscripts.push(readKey(scanner));
  const member = scanner.peek() === '.' ? readMember(scanner) : undefined;
  const append = scanner.take('+');
  if (!scanner.take('=')) throw unexpected(scanner);
  const value = readValue(scanner, holdsWords);
  const assignment: Assignment = { span: scanner.close(span), name, subscripts, append, value };
  if (member) assignment.member = member;
  return assignment;
}

function readKey(scanner: Scanner, isWord = false): Word {
  if (scanner.ahead(1) === ']' && scanner.ask('emptySubscriptIsSyntaxError', 2))
    throw mistake(EMPTY_SUBSCRIPT, '[]', scanner.spanAhead(2));
  const key = readSubscript(scanner, 'none', '', isWord);
  if (!key) throw unexpected(scanner);
  return key;
}

function readValue(scanner: Scanner, holdsWords: boolean): AssignedValue {
  if (scanner.peek() <= ' ' && scanner.match(/[ \t]+\(/y) && scanner.ask('blanksBeforeArray', 2)) scanner.skipBlanks();
  if (scanner.peekJoined() === '(' && scanner.ask('arraySyntax') && !isTextInParentheses(scanner))
    return readParenthesised(scanner, holdsWords);
  return { kind: 'scalar', word: readScalar(scanner) };
}

function readScalar(scanner: Scanner): Word {
  if (scanner.peek() !== '(' || !scanner.host.rules.arraySyntax) return readWord(scanner, 'value');
  const span = scanner.open();
  const parts: WordPart[] = [];
  addText(parts, 'literal', '(', scanner.consume(1));
  const inside = readEnclosed(scanner, { stops: ')', pairs: '()', quoting: 'none', style: 'literal' }).parts;
  if (scanner.peek() === '') throw unexpected(scanner);
  const closing: WordPart = { kind: 'literal', text: ')', span: scanner.consume(1) };
  const rest = readWord(scanner, 'value').parts;
  return { span: scanner.close(span), parts: [...parts, ...inside, closing, ...rest] };
}

/** bash takes `a=(1 2)x` for a string. */
function isTextInParentheses(scanner: Scanner): boolean {
  const closing = findClosing(scanner, scanner.position + 1, '()', '\n#');
  const after = scanner.text.charAt(closing + 1);
  return (
    closing >= 0 &&
    !endsWord(after) &&
    after !== '\\' &&
    scanner.ask('textAfterArrayMakesString', closing + 2 - scanner.position)
  );
}

function readParenthesised(scanner: Scanner, holdsWords: boolean): AssignedValue {
  if (scanner.match(/\(\([^()]*\)\)/y) && scanner.ask('compoundVariables', 2))
    throw unexpectedText(scanner, '((', scanner.spanAhead(2));
  const opening = scanner.consume(1);
  scanner.descend();
  skipNewlines(scanner);
  const value: AssignedValue =
    !holdsWords && startsMembers(scanner) && scanner.ask('compoundVariables', opening)
      ? { kind: 'compound', body: readMembers(scanner) }
      : { kind: 'array', elements: readElements(scanner, holdsWords) };
  if (scanner.skipBlanks() !== ')') {
    const isOpenForBash = scanner.peek() === '' && asWordedBy(scanner.host.dialect, false, { bash: true });
    const error = isOpenForBash ? unclosed(scanner, UNCLOSED_SUBSTITUTION, '(', ')', opening) : unexpected(scanner);
    error.context = 'array';
    throw error;
  }
  scanner.position++;
  scanner.depth--;
  return value;
}

/** Only assignments, declarations and functions may stand in a compound value. */
function readMembers(scanner: Scanner): List {
  const list = parseList(scanner);
  for (const { first, rest, span } of list.statements) {
    const [command] = first.commands;
    if (rest.length > 0) throw unexpectedText(scanner, rest[0].operator, span);
    if (command?.kind !== 'simple' && command?.kind !== 'function')
      throw unexpectedText(scanner, /^\S*/.exec(textOf(span))![0], span);
  }
  return list;
}

function startsMembers(scanner: Scanner): boolean {
  const word = wordAhead(scanner);
  if (MEMBER_DECLARATIONS.has(word) || scanner.typeNames?.has(word)) return true;
  return scanner.match(/[A-Za-z_.][\w.]*(?:\[[^\]\n]*\])*\+?=/y) !== '';
}

function readElements(scanner: Scanner, holdsWords: boolean): ArrayElement[] {
  const elements: ArrayElement[] = [];
  for (;;) {
    const first = expandAliases(scanner, false);
    const span = scanner.open();
    const mayHaveKey = elements.length === 0 || elements[0].key !== undefined;
    const hasKey = first === '[' && startsKey(scanner) && (mayHaveKey || scanner.ask('keyedAndPlainElements'));
    if (!hasKey && elements[0]?.key && startsWord(scanner)) demand(scanner, 'keyedAndPlainElements');
    if (hasKey) {
      const key = readKey(scanner, true);
      if (scanner.peek() === '+') demand(scanner, 'keyedAndPlainElements');
      const append = scanner.take('+');
      scanner.take('=');
      const value = readElementValue(scanner, false, 'value');
      elements.push({ span: scanner.close(span), key, append, value });
    } else if ((first === '(' && scanner.ask('compoundVariables')) || startsWord(scanner)) {
      const value = readElementValue(scanner, holdsWords && first !== '(', 'argument');
      elements.push({ span: scanner.close(span), value });
    } else if (!takeNewline(scanner) && !takeSemicolonAsNewline(scanner)) return elements;
  }
}

function readElementValue(scanner: Scanner, holdsWords: boolean, place: 'value' | 'argument'): AssignedValue {
  if (scanner.peek() === '(' && scanner.ask('compoundVariables')) return readParenthesised(scanner, holdsWords);
  return { kind: 'scalar', word: readWord(scanner, place) };
}

function startsKey(scanner: Scanner): boolean {
  const closing = findClosing(scanner, scanner.position + 1, '[]', '\n');
  if (closing < 0 || !scanner.match(EQUALS, closing + 1)) return false;
  return (
    findClosing(scanner, scanner.position + 1, '[]', BLANK_OR_OPERATOR) >= 0 || scanner.ask('blanksInAssignedSubscript')
  );
}

/** An assignment as an argument. Its parts spell it as an ordinary word, for a command that declares nothing after all. */
export function wordOfAssignment(assignment: Assignment): Word {
  const { span, name, subscripts, member = '', append, value } = assignment;
  const parts: WordPart[] = [];
  let from = span.start;
  const addUpTo = (text: string, next: Span | undefined): void => {
    const end = next?.source === span.source ? next.start : span.end;
    parts.push({ kind: 'literal', text, span: { ...span, start: Math.min(from, end), end } });
    from = next?.source === span.source ? next.end : end;
  };
  if (value.kind !== 'scalar') addUpTo(textOf(span), undefined);
  else {
    subscripts.forEach((subscript, index) => {
      addUpTo(index === 0 ? `${name}[` : '][', subscript.span);
      for (const part of subscript.parts) parts.push(part);
    });
    addUpTo(`${subscripts.length > 0 ? ']' : name}${member}${append ? '+=' : '='}`, value.word.span);
    for (const part of value.word.parts) parts.push(part);
  }
  return { span, parts, assignment };
}

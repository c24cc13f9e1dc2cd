import type { Span } from '../../base/span';
import { expandAliases } from '../aliases';
import { demand, unexpected } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { keywordAhead, negationAhead, operatorAhead, skipOperator, takeKeyword, takeWord } from '../tokens';
import type { List, Pipeline, Statement } from '../tree';
import { readDocuments } from '../words/document';
import { literalWord } from '../words/parts';
import { parseCommand } from './command';

const CLOSING_WORDS = new Set(['then', 'else', 'elif', 'fi', 'do', 'done', 'esac', '}', 'end']);
const CLOSING_OPERATORS = new Set([')', ';;', ';&', ';;&', ';|']);
const MODES: Readonly<Record<string, Statement['mode']>> = {
  ';': 'foreground',
  '&': 'background',
  '&|': 'disowned',
  '&!': 'disowned',
  '|&': 'coprocess',
};

/** Consumes a newline, and the here-documents that wait for it. */
export function takeNewline(scanner: Scanner): boolean {
  if (scanner.skipBlanks() !== '\n') return false;
  scanner.position++;
  scanner.followsBlankAlias = false;
  const { takenLines } = scanner;
  if (takenLines?.start === scanner.offset && !scanner.isInAlias) {
    while (scanner.offset < takenLines.end && scanner.peek() !== '') scanner.position++;
    scanner.takenLines = undefined;
  }
  if (scanner.documents.length > 0) readDocuments(scanner);
  return true;
}

export function skipNewlines(scanner: Scanner): void {
  while (takeNewline(scanner));
}

/** The rule that allows a `;` that ends no command. ksh allows one at fewer places than zsh. */
type SemicolonRule = 'spareSemicolons' | 'semicolonIsNewline';

function takeSemicolon(scanner: Scanner, rule: SemicolonRule): boolean {
  return scanner.skipBlanks() === ';' && operatorAhead(scanner) === ';' && scanner.ask(rule) && scanner.take(';');
}

/** Consumes a `;` that ends no command, where the shell allows that. */
function takeSpareSemicolon(scanner: Scanner): boolean {
  return takeSemicolon(scanner, 'spareSemicolons');
}

/** Consumes a `;` at a place where only zsh allows it in place of a newline. */
export function takeSemicolonAsNewline(scanner: Scanner): boolean {
  return takeSemicolon(scanner, 'semicolonIsNewline');
}

/** Moves to where the next command starts, with its aliases expanded. True if it passed a spare `;`. */
export function skipToCommand(scanner: Scanner, rule: SemicolonRule = 'spareSemicolons'): boolean {
  for (let hasSemicolon = false; ;) {
    expandAliases(scanner, true);
    if (takeSemicolon(scanner, rule)) {
      hasSemicolon = true;
      // ksh takes zsh's `;|` for an empty first stage of a pipeline.
      scanner.takeMatch(/\|(?![|&])/y);
    } else if (!takeNewline(scanner)) return hasSemicolon;
  }
}

export function endsList(scanner: Scanner): boolean {
  const first = scanner.skipBlanks();
  if (first === ')' || first === ';') return CLOSING_OPERATORS.has(operatorAhead(scanner));
  return first === '' || ('tefd}'.includes(first) && CLOSING_WORDS.has(keywordAhead(scanner)));
}

export function listOf(statements: Statement[], whenEmpty: Span): List {
  const span =
    statements.length === 0 ? whenEmpty : joinSpans(statements[0].span, statements[statements.length - 1].span);
  return { span, statements };
}

/** Consumes the operator after a statement, which says how it runs. */
function takeTerminator(scanner: Scanner, statement: Statement): boolean {
  scanner.skipBlanks();
  const operator = operatorAhead(scanner);
  if (!Object.hasOwn(MODES, operator)) return false;
  statement.mode = MODES[operator];
  skipOperator(scanner, operator);
  return true;
}

/** The commands up to the end of a line. Undefined at the end of input. */
export function parseLine(scanner: Scanner): List | undefined {
  skipToCommand(scanner);
  if (scanner.peek() === '') return undefined;
  const statements: Statement[] = [];
  for (;;) {
    const statement = parseStatement(scanner);
    statements.push(statement);
    const isTerminated = takeTerminator(scanner, statement);
    if (isTerminated) {
      do expandAliases(scanner, true);
      while (takeSpareSemicolon(scanner));
    }
    if (takeNewline(scanner)) break;
    if (scanner.peek() === '') {
      readDocuments(scanner);
      break;
    }
    if (!isTerminated) throw unexpected(scanner);
  }
  return listOf(statements, statements[0].span);
}

export function parseToEnd(scanner: Scanner): List {
  const start = scanner.open();
  const statements: Statement[] = [];
  for (let line; (line = parseLine(scanner));) for (const statement of line.statements) statements.push(statement);
  return listOf(statements, start);
}

/** The commands inside a construct. It ends at a closing word, or after a command that no separator follows. */
export function parseList(scanner: Scanner, place: 'body' | 'condition' | 'case' | 'substitution' = 'body'): List {
  const mayBeEmpty = place === 'case' || place === 'substitution';
  const rule = place === 'body' || place === 'case' ? 'spareSemicolons' : 'semicolonIsNewline';
  const start = scanner.open();
  const statements: Statement[] = [];
  const hasSemicolon = skipToCommand(scanner, rule);
  for (; !endsList(scanner); skipToCommand(scanner, rule)) {
    const statement = parseStatement(scanner);
    statements.push(statement);
    if (!takeTerminator(scanner, statement) && scanner.peek() !== '\n') break;
  }
  if (statements.length === 0 && !mayBeEmpty && !hasSemicolon && scanner.peek() !== '')
    demand(scanner, 'emptyCommandLists');
  return listOf(statements, start);
}

export function parseStatement(scanner: Scanner): Statement {
  const first = parsePipeline(scanner);
  const rest: Statement['rest'] = [];
  for (;;) {
    const character = scanner.skipBlanks();
    const operator = character === '&' || character === '|' ? operatorAhead(scanner) : '';
    if (operator !== '&&' && operator !== '||') break;
    skipOperator(scanner, operator);
    const hasSemicolon = skipToCommand(scanner);
    // zsh ignores an operator that nothing follows, and ksh one that only a `;` follows.
    if (endsList(scanner) && (hasSemicolon || scanner.ask('emptyCommandLists'))) break;
    rest.push({ operator, pipeline: parsePipeline(scanner) });
  }
  const span = rest.length === 0 ? first.span : joinSpans(first.span, rest[rest.length - 1].pipeline.span);
  return { span, first, rest, mode: 'foreground' };
}

export function parsePipeline(scanner: Scanner): Pipeline {
  const pipeline: Pipeline = { span: scanner.open(), negated: false, commands: [] };
  const { commands } = pipeline;
  if (readPrefixes(scanner, pipeline)) {
    const isBare =
      (endsList(scanner) && (scanner.peek() === '' || scanner.ask('spareSemicolons'))) ||
      /^[;\n]$/.test(operatorAhead(scanner)) ||
      (/^(?:&&|\|\|)$/.test(operatorAhead(scanner)) && scanner.ask('emptyPipelineBeforeAnd', 2));
    if (isBare && (pipeline.time || scanner.ask('bareNegation', pipeline.span))) return pipeline;
  }
  for (;;) {
    const command = parseCommand(scanner);
    commands.push(command);
    const operator = scanner.skipBlanks() === '|' ? operatorAhead(scanner) : '';
    if (operator === '|&' && scanner.host.rules.barAmpersand === 'pipe') {
      const span = scanner.spanAhead(2);
      command.redirects.push({ span, descriptor: 2, operator: '>&', target: literalWord('1', span) });
    } else if (operator !== '|') break;
    skipOperator(scanner, operator);
    skipToCommand(scanner, 'semicolonIsNewline');
  }
  pipeline.span = joinSpans(pipeline.span, commands[commands.length - 1].span);
  return pipeline;
}

/** `!` and `time`. True if there was any. */
function readPrefixes(scanner: Scanner, pipeline: Pipeline): boolean {
  for (let count = 0, negations = 0; ; count++) {
    const first = scanner.peek();
    if (first === '!' && negationAhead(scanner)) {
      if (negations++ > 0) demand(scanner, 'repeatedNegation');
      scanner.position++;
      pipeline.negated = !pipeline.negated;
    } else if (first === 't' && startsTime(scanner) && takeKeyword(scanner, 'time')) {
      pipeline.time = takeTimeOption(scanner) ? 'posix' : 'default';
    } else return count > 0;
    pipeline.span = scanner.close(pipeline.span);
    expandAliases(scanner, true);
  }
}

export function startsTime(scanner: Scanner): boolean {
  if (!scanner.text.startsWith('time', scanner.position)) return false;
  const runsProgram = scanner.match(/time[ \t]+-/y) !== '' && scanner.ask('optionAfterTime', 4) === 'program';
  return !runsProgram && keywordAhead(scanner) === 'time';
}

function takeTimeOption(scanner: Scanner): boolean {
  if (scanner.skipBlanks() !== '-' || scanner.ask('optionAfterTime', 2) !== 'keyword') return false;
  const isPosix = takeWord(scanner, '-p');
  return takeWord(scanner, '--') || isPosix;
}

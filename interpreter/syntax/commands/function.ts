import { textOf, type Span } from '../../base/span';
import { BAD_FUNCTION_NAME, FUNCTION_NAMED_AS_ALIAS } from '../../dialect/wording/syntax';
import { expandAliases } from '../aliases';
import { asWordedBy } from '../error';
import { demand, mistake, unexpected, unexpectedText } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { endsWord, keywordAhead, takeWord } from '../tokens';
import type { Command, FunctionDefinition } from '../tree';
import type { Word } from '../word-tree';
import { isName } from '../words/names';
import { fixedText, literalWord, unquotedText } from '../words/parts';
import { readWord, startsWord } from '../words/word';
import { parseCommand, parseGroup, startsCompound, withRedirects } from './command';
import { skipToCommand } from './list';
import { parseShortBody } from './loops';
import { readRedirect } from './redirect';

/** POSIX does not let a function hide these. */
const SPECIAL_BUILTINS = new Set(
  'break continue eval exec exit export local readonly return set shift times trap unset'.split(' '),
);
const PARENTHESES = /\([ \t]*\)/y;

/** `name() body`, from the `(`. */
export function parseFunctionAfterNames(scanner: Scanner, names: Word[]): FunctionDefinition {
  const isExpanded = names[0].parts.some(({ kind }) => kind === 'parameter' || kind === 'command');
  if (isExpanded && !scanner.host.rules.namesCheckedWhenParsed) demand(scanner, 'expansionBeforeFunctionParentheses');
  const parenthesis = scanner.consume(1);
  if (scanner.skipBlanks() !== ')')
    throw asWordedBy(scanner.host.dialect, false, { ksh: true })
      ? unexpectedText(scanner, '(', parenthesis)
      : unexpected(scanner, ')');
  const [{ span }] = names;
  const name = unquotedText(names[0]) ?? '';
  if ((!isName(name) || SPECIAL_BUILTINS.has(name)) && scanner.ask('namesCheckedWhenParsed', span)) {
    throw mistake(BAD_FUNCTION_NAME, textOf(span), span);
  }
  const isFromAlias = span.source.kind === 'alias' && span.source !== scanner.open().source;
  if (isFromAlias && scanner.ask('aliasBeforeParentheses', span) === 'error') {
    throw mistake(FUNCTION_NAMED_AS_ALIAS, span.source.name, span);
  }
  scanner.position++;
  skipToCommand(scanner, 'semicolonIsNewline');
  if (!startsCompound(scanner)) demand(scanner, 'simpleFunctionBody');
  if (scanner.match(/[<>]+[ \t]*[^\s;&|]+[ \t]*[;\n]/y)) demand(scanner, 'anyCommandAsFunctionBody');
  return define(scanner, span, names, false, parseBody(scanner));
}

/** Braces here belong to the definition, so no `always` can follow them. */
function parseBody(scanner: Scanner): Command {
  if (keywordAhead(scanner) !== '{') return parseCommand(scanner);
  const outer = scanner.opener;
  scanner.descend();
  const group = parseGroup(scanner, scanner.open());
  scanner.depth--;
  scanner.opener = outer;
  return withRedirects(scanner, group);
}

function withoutQuotes(scanner: Scanner, name: Word): Word {
  const text = unquotedText(name) === undefined ? fixedText(name) : undefined;
  return text && scanner.ask('quotedNamesAllowed', name.span) ? literalWord(text, name.span) : name;
}

/** zsh: `() body args`, from the `(`. */
export function parseAnonymousFunction(scanner: Scanner, span: Span): FunctionDefinition {
  scanner.position += 2;
  skipToCommand(scanner);
  return define(scanner, span, [], false, parseCommand(scanner));
}

/** From after `function`. */
export function parseKeywordFunction(scanner: Scanner, span: Span): FunctionDefinition {
  const isTraced = takeOptions(scanner);
  const definition = parseNamesAndBody(scanner, span);
  if (isTraced) definition.isTraced = true;
  return definition;
}

/** zsh: `function -T -- name`. True for `-T`. */
function takeOptions(scanner: Scanner): boolean {
  if (scanner.skipBlanks() !== '-' || !scanner.match(/-[T-]\s/y) || !scanner.ask('functionKeywordOptions', 2))
    return false;
  const isTraced = takeWord(scanner, '-T');
  takeWord(scanner, '--');
  return isTraced;
}

function parseNamesAndBody(scanner: Scanner, span: Span): FunctionDefinition {
  const names: Word[] = [];
  while (
    scanner.skipBlanks() &&
    !opensBody(scanner, names) &&
    !scanner.match(PARENTHESES) &&
    startsWord(scanner, names.length ? 'argument' : 'command')
  ) {
    if (names.length > 0 && startsCompound(scanner) && !scanner.ask('severalFunctionNames')) break;
    if (names.length > 0 && !scanner.ask('wordsAfterFunctionName')) demand(scanner, 'severalFunctionNames');
    names.push(readWord(scanner, 'command'));
  }
  if (names.length === 0) demand(scanner, 'anonymousFunctions');
  if (names.length > 1 && !scanner.host.rules.severalFunctionNames) names.length = 1;
  if (scanner.match(PARENTHESES)) {
    demand(scanner, 'parenthesesAfterFunctionKeyword');
    scanner.takeMatch(PARENTHESES);
  }
  skipToCommand(scanner, 'semicolonIsNewline');
  if (keywordAhead(scanner) !== '{') {
    if (!startsCompound(scanner)) {
      const body = parseShortBody(scanner, '{');
      return define(scanner, span, names, true, { kind: 'group', span: body.span, redirects: [], body });
    }
    demand(scanner, 'anyCompoundAfterFunctionKeyword');
  }
  return define(scanner, span, names, true, parseBody(scanner));
}

function opensBody(scanner: Scanner, names: Word[]): boolean {
  return (
    scanner.peek() === '{' && (names.length > 0 || scanner.host.rules.anonymousFunctions) && endsWord(scanner.ahead(1))
  );
}

function define(scanner: Scanner, start: Span, names: Word[], keyword: boolean, body: Command): FunctionDefinition {
  const definition: FunctionDefinition = {
    kind: 'function',
    span: joinSpans(start, body.span),
    redirects: [],
    names: names.map((name) => withoutQuotes(scanner, name)),
    args: [],
    keyword,
    body,
  };
  while (names.length === 0 && expandAliases(scanner, false)) {
    const redirect = readRedirect(scanner);
    if (redirect) body.redirects.push(redirect);
    else if (startsWord(scanner)) definition.args.push(readWord(scanner));
    else break;
    definition.span = scanner.close(definition.span);
  }
  return definition;
}

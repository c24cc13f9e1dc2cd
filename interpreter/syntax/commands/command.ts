import type { Span } from '../../base/span';
import { expandAliases } from '../aliases';
import { demand, unexpected } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { closesAsArithmetic, keywordAhead, takeKeyword, takeWord, wordAhead } from '../tokens';
import type { Command, Coprocess, Group, List, Pipeline } from '../tree';
import { isName } from '../words/names';
import { readArithmetic } from '../words/substitution';
import { parseCase } from './case';
import { parseConditionCommand } from './condition';
import { parseAnonymousFunction, parseKeywordFunction } from './function';
import { parseIf } from './if';
import { skipLabels } from './labels';
import { listOf, parseList, parsePipeline, skipNewlines, startsTime } from './list';
import { parseFor, parseRepeat, parseWhile } from './loops';
import { readRedirect } from './redirect';
import { parseSimpleCommand } from './simple';

const COMPOUND_WORDS = new Set(['{', 'if', 'while', 'until', 'for', 'foreach', 'select', 'repeat', 'case', '[[']);

export function startsCompound(scanner: Scanner): boolean {
  return scanner.skipBlanks() === '(' || COMPOUND_WORDS.has(keywordAhead(scanner));
}

export function parseCommand(scanner: Scanner): Command {
  scanner.descend();
  skipLabels(scanner);
  const command = parseCompound(scanner) ?? parseSimpleCommand(scanner);
  scanner.depth--;
  return command;
}

/** Any command that starts with a reserved word or `(`, with its redirections. Undefined for a simple command. */
export function parseCompound(scanner: Scanner): Command | undefined {
  const keyword = scanner.skipBlanks() === '(' ? '(' : keywordAhead(scanner);
  if (keyword === '' || keyword === 'nocorrect') return undefined;
  if (keyword === 'time' && !(startsTime(scanner) && scanner.ask('timeInsidePipeline', keyword.length)))
    return undefined;
  if (keyword === '!' && scanner.ahead(1) === '(') return undefined;
  const outer = scanner.opener;
  scanner.opener = { text: keyword, span: scanner.spanAhead(keyword.length) };
  const command = parseByKeyword(scanner, keyword, scanner.open());
  scanner.opener = outer;
  return withRedirects(scanner, command);
}

export function withRedirects(scanner: Scanner, command: Command): Command {
  while (expandAliases(scanner, false)) {
    if (scanner.match(/\{\w+\}[<>]/y)) demand(scanner, 'namedDescriptorByCompound');
    const redirect = readRedirect(scanner);
    if (!redirect) break;
    command.redirects.push(redirect);
    command.span = joinSpans(command.span, redirect.span);
  }
  return command;
}

function parseByKeyword(scanner: Scanner, keyword: string, span: Span): Command {
  if (keyword === '(') return parseParenthesised(scanner, span);
  if (keyword === '{') return withAlways(scanner, parseGroup(scanner, span));
  if (keyword === '!' || keyword === 'time') {
    // Before a later stage of a pipeline, these apply to the rest of it.
    if (keyword === '!') demand(scanner, 'negationInsidePipeline');
    const pipeline = parsePipeline(scanner);
    return { kind: 'group', span: pipeline.span, redirects: [], body: listOfPipeline(pipeline) };
  }
  if (!COMPOUND_WORDS.has(keyword) && !['function', 'coproc', 'namespace'].includes(keyword)) throw unexpected(scanner);
  takeWord(scanner, keyword);
  switch (keyword) {
    case 'if':
      return parseIf(scanner, span);
    case 'while':
    case 'until':
      return parseWhile(scanner, span, keyword === 'until');
    case 'repeat':
      return parseRepeat(scanner, span);
    case 'case':
      return parseCase(scanner, span);
    case '[[':
      return parseConditionCommand(scanner, span);
    case 'function':
      return parseKeywordFunction(scanner, span);
    case 'coproc':
      return parseCoprocess(scanner, span);
    case 'namespace':
      return parseNamespace(scanner, span);
    default:
      return parseFor(scanner, span, keyword);
  }
}

function listOfPipeline(pipeline: Pipeline): List {
  return listOf([{ span: pipeline.span, first: pipeline, rest: [], mode: 'foreground' }], pipeline.span);
}

/** Consumes a keyword that starts a part of a construct, and makes it the one that an error names. */
export function takeOpener(scanner: Scanner, keyword: string): boolean {
  scanner.skipBlanks();
  const span = scanner.spanAhead(keyword.length);
  if (!takeKeyword(scanner, keyword)) return false;
  scanner.opener = { text: keyword, span };
  return true;
}

/** A list and the word that closes it. */
export function parseListUntil(scanner: Scanner, closer: string): List {
  const list = parseList(scanner);
  if (!takeKeyword(scanner, closer)) throw unexpected(scanner, closer);
  return list;
}

export function parseGroup(scanner: Scanner, start: Span): Group {
  if (!takeOpener(scanner, '{')) throw unexpected(scanner, '{');
  const body = parseListUntil(scanner, '}');
  return { kind: 'group', span: scanner.close(start), redirects: [], body };
}

function withAlways(scanner: Scanner, group: Group): Group {
  if (scanner.skipBlanks() === 'a' && wordAhead(scanner) === 'always' && scanner.ask('alwaysBlock', 'always'.length)) {
    takeWord(scanner, 'always');
    do skipNewlines(scanner);
    while (scanner.take(';'));
    if (!takeOpener(scanner, '{')) throw unexpected(scanner);
    group.always = parseListUntil(scanner, '}');
    group.span = scanner.close(group.span);
  }
  return group;
}

function parseParenthesised(scanner: Scanner, span: Span): Command {
  const second = scanner.ahead(1);
  if (second === ')' && scanner.ask('anonymousFunctions', 2)) return parseAnonymousFunction(scanner, span);
  if (second === '(' && closesAsArithmetic(scanner, scanner.position + 2) && scanner.ask('arithmeticCommand', 2)) {
    scanner.position += 2;
    const expression = readArithmetic(scanner, span, '))');
    return { kind: 'arithmetic', span: scanner.close(span), redirects: [], expression };
  }
  scanner.position++;
  const body = parseList(scanner);
  if (scanner.skipBlanks() !== ')') throw unexpected(scanner, ')');
  scanner.position++;
  return { kind: 'subshell', span: scanner.close(span), redirects: [], body };
}

const NAME_BEFORE_COMPOUND = /[^\s;&|<>()=]+[ \t]*(?:\(|(?<=[ \t])(?:\{|\[\[|if|while|until|for|select|case)\s)/y;

function parseCoprocess(scanner: Scanner, span: Span): Coprocess {
  expandAliases(scanner, true);
  if (!scanner.ask('namedCoprocesses', scanner.opener!.span)) {
    const body = parsePipeline(scanner);
    return { kind: 'coproc', span: joinSpans(span, body.span), redirects: [], body };
  }
  const name =
    !startsCompound(scanner) && scanner.match(NAME_BEFORE_COMPOUND) ? wordAhead(scanner) || undefined : undefined;
  if (name) takeWord(scanner, name);
  const command = parseCommand(scanner);
  const body: Pipeline = { span: command.span, negated: false, commands: [command] };
  return { kind: 'coproc', span: joinSpans(span, body.span), redirects: [], name, body };
}

function parseNamespace(scanner: Scanner, span: Span): Group {
  scanner.skipBlanks();
  const namespace = wordAhead(scanner);
  if (!namespace.split('.').every(isName)) throw unexpected(scanner);
  takeWord(scanner, namespace);
  skipNewlines(scanner);
  return { ...parseGroup(scanner, span), namespace };
}

import { LimitError } from '../base/limits';
import type { Source, Span } from '../base/span';
import { DIALECTS, type Dialect } from '../dialect/dialects';
import { Options } from '../dialect/options';
import type { RuleId } from '../dialect/table';
import { word } from '../dialect/wording';
import { ShellSyntaxError } from './error';
import { staticHost, type ParserHost } from './host';
import { Parser } from './parser';
import type { List, SimpleCommand } from './tree';
import { walk } from './walk';
import type { WordPart } from './word-tree';

export interface SyntaxProblem {
  /** Offsets of the text to mark, and the line on which it starts. */
  span: { start: number; end: number; line: number };
  /** In the shell's own words, without the script's name and the line. */
  message: string;
  /** The rule that would have allowed the construct. */
  rule?: RuleId;
  /** The dialects that read this place without an error. */
  acceptedBy: Dialect[];
}

export interface ParsedScript {
  /** The commands before the first error. */
  list: List;
  error?: ShellSyntaxError | LimitError;
}

/**
 * Parses a whole script without running it. Plain `alias`, `shopt` and `setopt` commands are taken to have run,
 * since they change how the lines after them are read.
 */
export function parseScript(text: string, dialect: Dialect, decided?: ParserHost['decided']): ParsedScript {
  const source: Source = { kind: 'script', name: '', text };
  const aliases = new Map<string, { text: string; global: boolean }>();
  const host = { ...staticHost(dialect), decided, alias: (name: string) => aliases.get(name) };
  const parser = new Parser(source, host);
  const list: List = { span: { source, start: 0, end: text.length, line: 1 }, statements: [] };
  const follow = ({ words }: SimpleCommand): void => {
    const [name, ...args] = words.map(({ parts }) => fixedText(parts));
    if (name === 'alias') defineAliases(args, aliases);
    else if (name === 'shopt' || name === 'setopt' || name === 'unsetopt')
      host.options = changeOptions(host.options, name, args);
    host.rules = host.options.rules;
  };
  const mayChangeSyntax = /alias|shopt|setopt/.test(text);
  try {
    for (let line; (line = parser.next());) {
      for (const statement of line.statements) list.statements.push(statement);
      if (mayChangeSyntax) walk(line, { command: (command) => void (command.kind === 'simple' && follow(command)) });
    }
    return { list };
  } catch (error) {
    if (error instanceof ShellSyntaxError || error instanceof LimitError) return { list, error };
    throw error;
  }
}

function fixedText(parts: WordPart[]): string {
  return parts
    .map((part) => (part.kind === 'double' ? fixedText(part.parts) : 'text' in part ? part.text : '_'))
    .join('');
}

function defineAliases(args: string[], aliases: Map<string, { text: string; global: boolean }>): void {
  const global = args[0] === '-g';
  for (const arg of args) {
    const equals = arg.indexOf('=');
    if (equals > 0) aliases.set(arg.slice(0, equals), { text: arg.slice(equals + 1), global });
  }
}

function changeOptions(options: Options, command: string, args: string[]): Options {
  const names = args.filter((arg) => !arg.startsWith('-'));
  if (command === 'shopt')
    return /^-\w*s/.test(args[0] ?? '') ? names.reduce((next, name) => next.with(name, true), options) : options;
  return names.reduce((next, written) => {
    const name = written.toLowerCase().replaceAll('_', '');
    return next.with(name.replace(/^no/, ''), name.startsWith('no') === (command === 'unsetopt'));
  }, options);
}

/** The place in the script itself, for text that came from an alias or from backquotes. */
function inScript(span: Span): Span {
  return span.source.origin ? inScript(span.source.origin) : span;
}

/** The first syntax error, or undefined if there is none. */
export function checkSyntax(text: string, dialect: Dialect): SyntaxProblem | undefined {
  const { list, error } = parseScript(text, dialect);
  if (!error) return undefined;
  const reached = list.statements.at(-1)?.span;
  const { start, end } =
    error instanceof LimitError
      ? { start: reached ? inScript(reached).end : 0, end: text.length }
      : inScript(error.span);
  const span = { start, end, line: text.slice(0, start).split('\n').length };
  if (error instanceof LimitError) return { span, message: error.message, acceptedBy: [] };
  const acceptedBy = DIALECTS.filter((other) => other !== dialect && readsPast(text, other, end));
  return {
    span,
    message: word(error.wording, dialect, error.values),
    rule: acceptedBy.length > 0 ? error.rule : undefined,
    acceptedBy,
  };
}

function readsPast(text: string, dialect: Dialect, offset: number): boolean {
  const { list, error } = parseScript(text, dialect);
  const last = list.statements.at(-1);
  return !error || (last !== undefined && inScript(last.span).end >= offset);
}

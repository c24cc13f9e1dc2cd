import type { Span } from '../base/span';
import type { YesNoRuleId } from '../dialect/table';
import type { Wording } from '../dialect/wording';
import { UNCLOSED_COMMAND, UNCLOSED_SUBSTITUTION, UNEXPECTED_END, UNEXPECTED_TOKEN } from '../dialect/wording/syntax';
import { asWordedBy, ShellSyntaxError } from './error';
import { RESERVED_WORDS } from './reserved';
import type { Scanner } from './scanner';
import { operatorAhead } from './tokens';

const TOKEN = /[<>]\(|&?[<>][<>&|]*|(?:\$\([^()\n]*\)|[^ \t\n;&|<>()'"\\]|\\.|'[^'\n]*'|"[^"\n]*"){1,200}|[^]/y;
const ZSH_LONGEST_TOKEN = 20;

/** The next token as written, or '' at the end of input. */
export function tokenAhead(scanner: Scanner): string {
  return scanner.skipBlanks() && (operatorAhead(scanner) || scanner.match(TOKEN));
}

export function mistake(wording: Wording, subject: string, span: Span, ...more: string[]): ShellSyntaxError {
  return new ShellSyntaxError(wording, [subject, span.line, ...more], span);
}

/** The next token does not belong here. `expected` is what dash would ask for. */
export function unexpected(scanner: Scanner, expected?: string): ShellSyntaxError {
  const token = tokenAhead(scanner);
  return token === ''
    ? unexpectedEnd(scanner, expected)
    : unexpectedText(scanner, token, scanner.spanAhead(token.length), expected);
}

export function unexpectedText(scanner: Scanner, token: string, span: Span, expected?: string): ShellSyntaxError {
  const { dialect } = scanner.host;
  const isNewline = token === '\n';
  // All but bash have counted the newline by the time they complain of it.
  const line = isNewline ? asWordedBy(dialect, span.line + 1, { bash: span.line }) : span.line;
  const shown = [dashName(token), expecting(expected), isNewline ? '\\n' : shorten(token)];
  const error = mistake(UNEXPECTED_TOKEN, isNewline ? 'newline' : token, { ...span, line }, ...shown);
  error.sourceLine = asWordedBy<string | undefined>(dialect, undefined, { bash: `\`${lineAround(span)}'` });
  return error;
}

/** ksh meets such a mistake even while it only looks for the end of a `$(...)`. */
export function unexpectedInWord(scanner: Scanner, token: string, span: Span): ShellSyntaxError {
  const error = unexpectedText(scanner, token, span);
  error.isImmediate = true;
  return error;
}

/** Fails unless the rule allows the construct that starts at the next token. */
export function demand(scanner: Scanner, rule: YesNoRuleId, expected?: string): void {
  if (!scanner.ask(rule, tokenAhead(scanner).length)) throw unexpected(scanner, expected);
}

function unexpectedEnd(scanner: Scanner, expected?: string): ShellSyntaxError {
  const { opener, host, text } = scanner;
  if (opener?.text === '$(') return unclosed(scanner, UNCLOSED_SUBSTITUTION, '(', ')', opener.span, true);
  const end = scanner.open();
  const endsInNewline = text.endsWith('\n');
  // bash supplies a missing last newline.
  const line = asWordedBy(host.dialect, end.line, {
    bash: end.line + (endsInNewline ? 0 : 1),
    ksh: opener?.text === '<<' || scanner.substitutionEnd === '}' ? opener!.span.line : end.line,
  });
  const last = endsInNewline
    ? '\\n'
    : shorten(/(?:[;&|<>()]{1,2}|[^\s;&|<>()]+)(?=\s*$)/.exec(text.slice(-80))?.[0] ?? '');
  const span = { ...(opener?.span ?? end), line };
  const error = mistake(
    opener ? UNCLOSED_COMMAND : UNEXPECTED_END,
    opener?.text ?? '',
    span,
    '',
    expecting(expected),
    last,
  );
  error.isIncomplete = true;
  return error;
}

/** The input ended inside quotes or an expansion that starts at `start`. */
export function unclosed(
  scanner: Scanner,
  wording: Wording,
  opener: string,
  closer: string,
  start: Span,
  isCommand = false,
): ShellSyntaxError {
  scanner.position = scanner.text.length;
  const endLine = scanner.open().line;
  const line = asWordedBy(scanner.host.dialect, endLine, { bash: isCommand ? endLine : start.line, ksh: start.line });
  const { text } = start.source;
  const wordStart =
    start.start - /[^\s;&|<>()]*$/.exec(text.slice(Math.max(0, start.start - 80), start.start))![0].length;
  const span = { ...start, end: Math.min(text.length, Math.max(start.end, start.start + 1)), line };
  const error = new ShellSyntaxError(
    wording,
    [opener, line, closer, shorten(text.slice(wordStart, wordStart + 40))],
    span,
  );
  error.isIncomplete = true;
  return error;
}

function expecting(expected: string | undefined): string {
  return expected === undefined ? '' : ` (expecting ${expected === 'word' ? expected : `"${expected}"`})`;
}

function dashName(token: string): string {
  if (token === '\n') return 'newline';
  if (/^[<>]/.test(token)) return 'redirection';
  return /^[;&|()]/.test(token) || RESERVED_WORDS.get(token) === true || token === 'in' ? `"${token}"` : 'word';
}

function shorten(token: string): string {
  const [line] = token.split('\n', 1);
  return line.length > ZSH_LONGEST_TOKEN ? `${line.slice(0, ZSH_LONGEST_TOKEN)}...` : line;
}

function lineAround({ source: { text }, start }: Span): string {
  const end = text.indexOf('\n', start);
  return text.slice(start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1, end < 0 ? undefined : end);
}

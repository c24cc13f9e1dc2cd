import type { Source, Span } from '../base/span';
import { giveAdvice } from './advice';
import { ruleToBlame } from './blame';
import { ShellSyntaxError } from './error';
import { readAssignment } from './commands/assignment';
import { parseLine, parseToEnd } from './commands/list';
import type { ParserHost } from './host';
import { Scanner } from './scanner';
import type { List } from './tree';
import type { Assignment, Word } from './word-tree';
import { DOCUMENT, readEnclosed } from './words/quotes';

export { staticHost, type ParserHost } from './host';

/** Parses a line at a time, because a command may change how the lines after it are read. */
export class Parser {
  private readonly scanner: Scanner;

  constructor(source: Source, host: ParserHost, firstLine = 1) {
    this.scanner = new Scanner(source, host, firstLine);
  }

  /** How much of the source's text has been read. */
  get offset(): number {
    return this.scanner.offset;
  }

  /** One complete line of commands, with its here-documents. Undefined at the end of input. */
  next(): List | undefined {
    const { scanner } = this;
    const start = scanner.open();
    if (scanner.asked.size > 0) scanner.asked.clear();
    scanner.labels = undefined;
    try {
      const line = parseLine(scanner);
      if (line && scanner.host.options.noexec) giveAdvice(scanner, line);
      return line;
    } catch (error) {
      if (error instanceof ShellSyntaxError) {
        const isStrayCloser = error.values[0] === '}' || error.values[0] === 'done';
        error.rule =
          (isStrayCloser ? scanner.missedKeyword : undefined) ?? ruleToBlame(scanner.asked, start, scanner.host);
      }
      throw error;
    }
  }

  /** After a syntax error, drops the rest of its line, so that `next` can go on. */
  skipLine(): void {
    this.scanner.abandonLine();
  }
}

export function parseAll(source: Source, host: ParserHost, firstLine = 1): List {
  return parseToEnd(new Scanner(source, host, firstLine));
}

function scanText(text: string, host: ParserHost, origin?: Span): Scanner {
  return new Scanner({ kind: 'text', name: '', text, origin }, host, origin?.line ?? 1, 0, text.length);
}

/** Text as in a here-document: only `$`, backquotes and backslashes before them are special. */
export function parseText(text: string, host: ParserHost, origin?: Span): Word {
  return readEnclosed(scanText(text, host, origin), DOCUMENT);
}

/** All the text as one unquoted word, in which blanks and operators are ordinary: a subscript, or a pattern. */
export function parseWholeWord(text: string, host: ParserHost, origin?: Span): Word {
  return readEnclosed(scanText(text, host, origin), { stops: '', quoting: 'none', style: 'literal' });
}

/** Undefined unless the whole text is one assignment. */
export function parseAssignment(text: string, host: ParserHost, origin?: Span): Assignment | undefined {
  const scanner = scanText(text, host, origin);
  const assignment = readAssignment(scanner);
  return scanner.skipBlanks() === '' ? assignment : undefined;
}

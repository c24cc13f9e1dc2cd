import { textOf, type Span } from '../../base/span';
import { BAD_DOCUMENT, DOCUMENT_ENDED_BY_END_OF_FILE } from '../../dialect/wording/syntax';
import { ShellSyntaxError } from '../error';
import { mistake } from '../mistakes';
import type { Scanner } from '../scanner';
import type { Redirect } from '../tree';
import type { Word, WordPart } from '../word-tree';
import { DOCUMENT, readEnclosed } from './quotes';

type Document = NonNullable<Redirect['document']>;

/** An expansion that runs over the end of a line, inside which tabs must be stripped too. */
const OPEN_EXPANSION = /\$\([^)\n]*\n|\$\{[^}\n]*\n|^[^`\n]*`[^`\n]*\n/m;

const TAB_WIDTH = 8;

/** The document that a delimiter announces. Its body is read after the next newline. */
export function announceDocument(delimiter: Word, strip: Document['strip']): Document {
  const quoted = delimiter.parts.some(({ kind }) => kind === 'quoted' || kind === 'double');
  return { body: { span: delimiter.span, parts: [] }, delimiter: delimiterText(delimiter.parts), quoted, strip };
}

function delimiterText(parts: WordPart[]): string {
  return parts
    .map((part) =>
      part.kind === 'double' ? delimiterText(part.parts) : 'text' in part ? part.text : textOf(part.span),
    )
    .join('');
}

/** Reads the bodies of the pending here-documents, from the start of a line. */
export function readDocuments(scanner: Scanner): void {
  if (
    scanner.documents.length > 0 &&
    scanner.isInAlias &&
    !scanner.ask('documentInsideAlias', scanner.documents[0].span)
  )
    return readAfterAlias(scanner);
  for (const redirect of scanner.documents.splice(0)) {
    const document = redirect.document!;
    const { span, written } = readLines(scanner, document, redirect.span);
    document.body = parseBody(scanner, document, written, span);
  }
}

/** bash reads on in the script, below the line in which the alias stands. */
function readAfterAlias(scanner: Scanner): void {
  const below = scanner.atNextLine();
  const start = scanner.takenLines?.start ?? below.position;
  below.documents = scanner.documents.splice(0);
  readDocuments(below);
  scanner.takenLines = { start, end: below.position };
}

function isContinuedDelimiter(scanner: Scanner, line: string, delimiter: string): boolean {
  if (line.replaceAll('\\\n', '') !== delimiter) return false;
  const where = scanner.ask('delimiterMayBeContinued', line.length);
  return where === 'anywhere' || (where === 'before' && line.endsWith(delimiter));
}

function endsAtParenthesis(scanner: Scanner, length: number): boolean {
  if (scanner.substitutionEnd === ')') return scanner.ask('parenthesisEndsDocument', length);
  return scanner.opener?.text === '(' && scanner.ask('subshellEndsDocument', length);
}

function readLines(
  scanner: Scanner,
  { delimiter, quoted, strip }: Document,
  announced: Span,
): { span: Span; written: string } {
  const opened = scanner.open();
  const start = scanner.position;
  const finish = (next: number): { span: Span; written: string } => {
    const body = { span: scanner.close(opened), written: scanner.text.slice(start, scanner.position) };
    scanner.position = next;
    return body;
  };
  while (scanner.peek() !== '') {
    const end = endOfLine(scanner, quoted);
    const whole = scanner.text.slice(scanner.position, end);
    const line = strip === 'none' ? whole : whole.replace(strip === 'tabs' ? /^\t+/ : /^[ \t]+/, '');
    const next = Math.min(end + 1, scanner.text.length);
    if (line === delimiter || whole === delimiter || (!quoted && isContinuedDelimiter(scanner, line, delimiter)))
      return finish(next);
    if (line.startsWith(`${delimiter})`) && endsAtParenthesis(scanner, line.length)) {
      warnOfMissingDelimiter(scanner, delimiter, announced, scanner.open().line);
      return finish(end - line.length + delimiter.length);
    }
    scanner.position = next;
  }
  warnOfMissingDelimiter(scanner, delimiter, announced, scanner.open().line - (scanner.text.endsWith('\n') ? 1 : 0));
  // If a construct is still open, this document is why.
  if (scanner.opener && scanner.opener.text !== '$(') scanner.opener = { text: '<<', span: announced };
  const body = finish(scanner.position);
  // The shell that warns also supplies a missing last newline.
  if (/[^\n]$/.test(body.written.slice(-1)) && scanner.host.rules.warnsOfUnfinishedDocument) body.written += '\n';
  return body;
}

function warnOfMissingDelimiter(scanner: Scanner, delimiter: string, announced: Span, line: number): void {
  if (scanner.ask('warnsOfUnfinishedDocument', announced)) {
    scanner.host.warn?.(DOCUMENT_ENDED_BY_END_OF_FILE, [announced.line, delimiter], line);
  }
}

/** In an unquoted document, a backslash joins a line to the next. */
function endOfLine(scanner: Scanner, quoted: boolean): number {
  for (let from = scanner.position; ;) {
    const end = scanner.find('\n', from);
    if (end < 0) return scanner.text.length;
    let slashes = 0;
    while (!quoted && end - slashes > from && scanner.text[end - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 0) return end;
    from = end + 1;
  }
}

function stripIndentation(text: string, { strip, quoted }: Document): string {
  if (strip === 'none') return text;
  if (strip === 'tabs') return text.replace(quoted ? /(?<=^|\n)\t+/g : /(?<=^|(?<!\\)\n)\t+/g, '');
  // ksh's `<<#` removes as much from every line as the first one has.
  const width = columnsOf(/^[ \t]*/.exec(text)![0]);
  return text.replace(/(?<=^|\n)[ \t]+/g, (indentation) => {
    let length = 0;
    while (length < indentation.length && columnsOf(indentation.slice(0, length + 1)) <= width) length++;
    return indentation.slice(length);
  });
}

function columnsOf(blanks: string): number {
  return [...blanks].reduce((column, blank) => column + (blank === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1), 0);
}

function parseBody(scanner: Scanner, document: Document, written: string, span: Span): Word {
  if (document.quoted || !/[$`\\]/.test(written)) {
    const text = stripIndentation(written, document);
    return { span, parts: text === '' ? [] : [{ kind: 'quoted', span, text, style: 'document' }] };
  }
  const stripsTabs = document.strip === 'tabs';
  const staysInPlace =
    textOf(span) === written && (document.strip === 'none' || (stripsTabs && !OPEN_EXPANSION.test(written)));
  const inner = staysInPlace
    ? scanner.within(span.source, span.line, span.start, span.end)
    : scanner.within({ kind: 'text', name: '', text: stripIndentation(written, document), origin: span }, span.line);
  try {
    return { span, parts: readEnclosed(inner, { ...DOCUMENT, stripsTabs: stripsTabs && staysInPlace }).parts };
  } catch (error) {
    if (!(error instanceof ShellSyntaxError) || !scanner.ask('documentsParsedLate', span)) throw error;
    if (error.isIncomplete && error.values[0] !== '{' && scanner.ask('unclosedInDocumentIsFatal', span))
      throw mistake(BAD_DOCUMENT, '', span);
    // Read again when the document is used, the faulty word gives its syntax error then.
    if (error.isImmediate)
      return { span, parts: [{ kind: 'command', span, style: 'dollar', body: `: "${written.replaceAll('"', '')}"` }] };
    return {
      span,
      parts: [{ kind: 'parameter', span, braced: true, name: '', subscripts: [], operator: { kind: 'bad' } }],
    };
  }
}

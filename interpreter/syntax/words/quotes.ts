import { textOf, type Span } from '../../base/span';
import { UNCLOSED_QUOTE } from '../../dialect/wording/syntax';
import { decodeEscapes } from '../escapes';
import { unclosed } from '../mistakes';
import type { Scanner } from '../scanner';
import type { DoubleQuoted, Word, WordPart } from '../word-tree';
import { readDollar } from './dollar';
import { addText, takeEscaped, takeText, type TextStyle } from './parts';
import { readBackquotes, readProcessSubstitution } from './substitution';

/** The quoting around a piece of text. */
export type Quoting = 'none' | 'double' | 'document';

/** How to read text that runs to a delimiter and not to a blank: the inside of quotes, `${ }`, `[ ]` or `(( ))`. */
export interface Enclosure {
  /** Characters that end the text, where they are not nested. */
  stops: string;
  /** Each opening bracket followed by its closing one. */
  pairs?: string;
  /** The quoting that expansions in the text are under. */
  quoting: Quoting;
  /** How plain text is stored. In a `literal`, quotes and backslashes work as they do in a word. */
  style: TextStyle;
  /** A pattern inside double quotes, where in zsh single quotes do not hide a stop. */
  isInDoubleQuotes?: boolean;
  /** Makes a `literal` read as the other styles do: zsh's subscripts keep their quotes and most backslashes. */
  keepsQuotes?: boolean;
  /** In other styles, what a backslash quotes. */
  escapes?: string;
  escapesAll?: boolean;
  /** In other styles, whether `"` starts a nested string. In arithmetic a rule decides. */
  nestsQuotes?: true | 'by-rule';
  /** In other styles, whether a delimiter between single quotes is passed over. The quotes themselves stay. */
  pairsSingleQuotes?: boolean;
  /** The word after an operator in `${ }`, where double quotes have rules of their own. */
  isOperand?: boolean;
  /** Whether `<(` may start a process substitution, as in an unquoted default. */
  mayHoldProcess?: boolean;
  /** Removes tabs at the start of each line, for `<<-`. */
  stripsTabs?: boolean;
}

const ORDINARY = /[^\\'"`$(){}[\]:;/?<>\n]+/y;
const UNUSUAL_IN_QUOTES = /"[^"'\\]*['\\]/y;
const TABS = /\t+/y;
const DOUBLE_QUOTES: Enclosure = { stops: '"', quoting: 'double', style: 'double', escapes: '$`"\\' };
export const DOCUMENT: Enclosure = { stops: '', quoting: 'document', style: 'document', escapes: '$`\\' };

/** Reads up to a stop or the end of input, and consumes neither. */
export function readEnclosed(scanner: Scanner, enclosure: Enclosure): Word {
  const { stops, pairs = '', style, escapes = '' } = enclosure;
  const span = scanner.open();
  const parts: WordPart[] = [];
  let depth = 0;
  let isInSingleQuotes = false;
  let hasPartner = false;
  if (enclosure.stripsTabs) scanner.takeMatch(TABS);
  for (let character; (character = scanner.peek()) !== '';) {
    if (!isInSingleQuotes) {
      const bracket = pairs.indexOf(character);
      if (bracket % 2 === 1 && depth > 0) depth--;
      else if (stops.includes(character) && (depth === 0 || (character === '}' && bracket < 0))) break;
      else if (bracket % 2 === 0) depth++;
    }
    if (character === '$') readDollar(scanner, parts, enclosure);
    else if (character === '`') parts.push(readBackquotes(scanner, backquoteQuoting(scanner, enclosure)));
    else if (enclosure.mayHoldProcess && scanner.match(/[<>]\(/y) && scanner.ask('processSubstitutionInDefault', 2))
      parts.push(readProcessSubstitution(scanner));
    else if (character === "'" && isUnpairedQuote(scanner, enclosure)) takeText(scanner, parts, 'backslash');
    else if (character === '"' && isInSingleQuotes) scanner.position++;
    else if (character === '"' && enclosure.isOperand) readOperandQuotes(scanner, parts, enclosure);
    else if (removesQuotes(enclosure) && `\\'"`.includes(character)) readSpecial(scanner, parts);
    else if (character === '"' && nestsQuotes(scanner, enclosure)) readDoubleQuotes(scanner, parts);
    else if (character === '\\') {
      const next = scanner.ahead(1);
      if (next === '\n' && enclosure === DOUBLE_QUOTES && scanner.host.options.has('cshjunkiequotes'))
        takeEscaped(scanner, parts, style);
      else if (next === '\n') scanner.position += 2;
      else if (next === "'" && isInSingleQuotes) takeText(scanner, parts, style);
      else if (next !== '' && (enclosure.escapesAll || escapes.includes(next)))
        takeEscaped(scanner, parts, style === 'literal' ? 'backslash' : style);
      else takeText(scanner, parts, style, next !== '' && `${stops}${pairs}'"\\`.includes(next) ? 2 : 1);
    } else {
      if (character === "'" && enclosure.pairsSingleQuotes) {
        if (!hasPartner) demandPartner(scanner);
        hasPartner = !hasPartner;
        isInSingleQuotes = !isInSingleQuotes && scanner.ask('singleQuotesPairInQuotedDefault');
      }
      takeText(scanner, parts, style, scanner.match(ORDINARY).length || 1);
      if (character === '\n' && enclosure.stripsTabs) scanner.takeMatch(TABS);
    }
  }
  return { span: scanner.close(span), parts };
}

/** bash has left the outer double quotes behind in a default, so `\"` stays as it is there. */
function backquoteQuoting(scanner: Scanner, { quoting, isOperand }: Enclosure): Quoting {
  const isInDoubt = isOperand && quoting === 'double' && scanner.match(/`[^`]*\\"/y) !== '';
  return isInDoubt && scanner.ask('quotesInsideQuotedDefault') === 'drops-backslashes' ? 'none' : quoting;
}

function demandPartner(scanner: Scanner): void {
  if (scanner.text.includes("'", scanner.position + 1) || !scanner.ask('apostropheInDefaultNeedsPartner')) return;
  if (scanner.find("'", scanner.position + 1) < 0) throw unclosed(scanner, UNCLOSED_QUOTE, "'", "'", scanner.open());
}

function readOperandQuotes(scanner: Scanner, parts: WordPart[], { style }: Enclosure): void {
  const unusual = scanner.match(UNUSUAL_IN_QUOTES);
  const reading = unusual && style === 'double' ? scanner.ask('quotesInsideQuotedDefault', unusual.length) : 'nested';
  if (reading === 'nested' && scanner.match(/"[^"]*\\\}/y) && scanner.ask('braceEscapeInOperandQuotes'))
    return readDoubleQuotes(scanner, parts, undefined, { ...DOUBLE_QUOTES, escapes: '$`"\\}' });
  if (reading === 'nested') return readDoubleQuotes(scanner, parts);
  const hasLoneApostrophe = scanner.match(/"[^"']*'[^"']*"/y) !== '';
  const enclosure: Enclosure =
    reading === 'unquoted' && !hasLoneApostrophe
      ? { stops: '"', quoting: 'double', style: 'literal' }
      : { ...DOUBLE_QUOTES, escapesAll: true };
  readDoubleQuotes(scanner, parts, undefined, enclosure);
  const inner = (parts.at(-1) as DoubleQuoted).parts;
  inner.forEach((part, index) => {
    if (part.kind === 'literal') inner[index] = { ...part, kind: 'quoted', style: 'double' };
  });
}

function isUnpairedQuote(scanner: Scanner, { isInDoubleQuotes, stops }: Enclosure): boolean {
  const hidesQuote = isInDoubleQuotes && scanner.match(/'[^'"]*"[^'"]*'/y) !== '';
  if (hidesQuote && !scanner.ask('quotesInQuotedReplacement')) return true;
  const passed = isInDoubleQuotes ? scanner.match(/'[^'}/]*[}/]/y) : '';
  return passed !== '' && stops.includes(passed.slice(-1)) && !scanner.ask('quotesInQuotedReplacement');
}

export function removesQuotes({ style, keepsQuotes }: Enclosure): boolean {
  return style === 'literal' && !keepsQuotes;
}

function nestsQuotes(scanner: Scanner, enclosure: Enclosure): boolean {
  return enclosure.nestsQuotes === 'by-rule' ? scanner.ask('quotesInArithmetic') : enclosure.nestsQuotes === true;
}

const UNQUOTED: Enclosure = { stops: '', quoting: 'none', style: 'literal' };

/** Reads what starts with a quote, a backslash or `$` in unquoted text. */
export function readSpecial(scanner: Scanner, parts: WordPart[]): void {
  switch (scanner.peek()) {
    case "'":
      return readSingleQuotes(scanner, parts);
    case '"':
      return readDoubleQuotes(scanner, parts);
    case '$':
      return readDollar(scanner, parts, UNQUOTED);
    case '`':
      return void parts.push(readBackquotes(scanner, 'none'));
    default:
      if (scanner.ahead(1) === '\n') scanner.position += 2;
      else if (scanner.ahead(1) !== '') takeEscaped(scanner, parts, 'backslash');
      else if (scanner.ask('keepsFinalBackslash')) takeText(scanner, parts, 'backslash');
      else scanner.position++;
  }
}

/** With zsh's CSH_JUNKIE_QUOTES, a quoted newline needs a backslash. */
export function checkLineBreaks(scanner: Scanner, written: string, quote: string, span: Span): boolean {
  if (!written.includes('\n') || !scanner.host.options.has('cshjunkiequotes')) return false;
  if (/(?<!\\)\n/.test(written)) throw unclosed(scanner, UNCLOSED_QUOTE, quote, quote, span);
  return true;
}

function readSingleQuotes(scanner: Scanner, parts: WordPart[]): void {
  const span = scanner.open();
  let text = '';
  for (;;) {
    const end = scanner.find("'", scanner.position + 1);
    if (end < 0) throw unclosed(scanner, UNCLOSED_QUOTE, "'", "'", span);
    text += scanner.text.slice(scanner.position + 1, end);
    scanner.position = end + 1;
    // With zsh's RC_QUOTES, two apostrophes stand for one.
    if (scanner.ahead(0) !== "'" || !scanner.host.options.has('rcquotes')) break;
    text += "'";
  }
  if (checkLineBreaks(scanner, text, "'", span)) text = text.replaceAll('\\\n', '\n');
  parts.push({ kind: 'quoted', span: scanner.close(span), text, style: 'single' });
}

export function readDoubleQuotes(
  scanner: Scanner,
  parts: WordPart[],
  span = scanner.open(),
  enclosure = DOUBLE_QUOTES,
): void {
  scanner.position++;
  scanner.descend();
  const inner = readEnclosed(scanner, enclosure).parts;
  if (!scanner.take('"')) throw unclosed(scanner, UNCLOSED_QUOTE, '"', '"', span);
  scanner.depth--;
  const closed = scanner.close(span);
  if (scanner.host.options.has('cshjunkiequotes')) checkLineBreaks(scanner, textOf(closed), '"', span);
  parts.push({ kind: 'double', span: closed, parts: inner });
}

/** `$'...'`, from its apostrophe on. */
export function readDollarQuotes(scanner: Scanner, parts: WordPart[], span = scanner.open()): void {
  const start = ++scanner.position;
  for (let character; (character = scanner.peek()) !== "'"; scanner.position += character === '\\' ? 2 : 1) {
    if (character === '') throw unclosed(scanner, UNCLOSED_QUOTE, "'", "'", span);
  }
  const written = scanner.text.slice(start, scanner.position++);
  const closed = scanner.close(span);
  // All shells agree on the common escapes.
  const isCommon = !/\\[^abefnrtv\\'"]/.test(written.replaceAll('\\\\', ''));
  const style = isCommon ? 'bash-dollar' : scanner.ask('dollarQuoteEscapes', closed);
  const { text } = decodeEscapes(written, style);
  const isCut = text.includes('\0') && scanner.host.options.has('posixstrings');
  addText(parts, 'dollar', isCut ? text.slice(0, text.indexOf('\0')) : text, closed);
}

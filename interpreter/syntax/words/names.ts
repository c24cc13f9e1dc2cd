import type { Scanner } from '../scanner';
import type { Word } from '../word-tree';
import { readEnclosed, type Quoting } from './quotes';

const ASCII_NAME = /[A-Za-z_]\w*/y;
const NAME_REST = /\w+/y;
/** Built when first needed, since Unicode properties are slow to load. */
let wideName: RegExp | undefined;
export const DOTTED_NAMES = /(?:\.[\w\u00c0-\uffff]*)+/y;
const QUOTE_IN_SUBSCRIPT = /[^\]'"\\\n]{0,200}['"\\]/y;
export const DIGITS = /\d+/y;

/** The variable's name that starts at the position, or ''. */
export function nameAhead(scanner: Scanner): string {
  const name = scanner.match(ASCII_NAME);
  if (!(scanner.ahead(name.length) > '\x7f')) return name;
  const wide = scanner.match((wideName ??= new RegExp('[\\p{L}\\p{Nd}_]+', 'uy')));
  return wide.length > name.length && scanner.ask('unicodeNames', wide.length) ? wide : name;
}

/** Consumes a name, which line continuations may interrupt. */
export function readName(scanner: Scanner): string {
  let name = nameAhead(scanner);
  scanner.position += name.length;
  while (name !== '' && scanner.ahead(0) === '\\' && scanner.ahead(1) === '\n') {
    scanner.peekJoined();
    name += scanner.takeMatch(NAME_REST);
  }
  return name;
}

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** From `[` to after `]`. Undefined if one of the `stops`, or the end, comes first. The key in `([key]=value)` `isWord`. */
export function readSubscript(scanner: Scanner, quoting: Quoting, stops = '', isWord = false): Word | undefined {
  scanner.position++;
  const hasQuotes = !isWord && scanner.match(QUOTE_IN_SUBSCRIPT) !== '';
  const keepsQuotes = hasQuotes && !scanner.ask('quotesInSubscripts');
  const word = readEnclosed(scanner, {
    stops: `]${stops}`,
    pairs: '[]',
    quoting,
    style: 'literal',
    keepsQuotes,
    escapes: '$`',
  });
  return scanner.take(']') ? word : undefined;
}

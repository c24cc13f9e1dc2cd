import type { Span } from '../../base/span';
import type { Scanner } from '../scanner';
import { closesAsArithmetic } from '../tokens';
import type { WordPart } from '../word-tree';
import { readBareParameter } from './bare-parameter';
import { readBracedParameter } from './braced-parameter';
import { addText } from './parts';
import { readDollarQuotes, readDoubleQuotes, removesQuotes, type Enclosure } from './quotes';
import { readArithmetic, readCommandSubstitution } from './substitution';

/** Reads whatever starts with `$`. */
export function readDollar(scanner: Scanner, parts: WordPart[], enclosure: Enclosure): void {
  const span = scanner.spanAhead(1);
  scanner.position++;
  if (scanner.peek() === '\\' && scanner.ahead(1) === '\n' && !scanner.ask('continuationAfterDollar', span))
    return addText(parts, enclosure.style, '$', span);
  const next = scanner.peekJoined();
  const opening = { ...span, end: Math.min(span.start + 2, span.source.text.length) };
  if ((next === "'" || next === '"') && takesDollarQuotes(scanner, enclosure, opening)) {
    if (next === "'" && scanner.ask('dollarSingleQuotes', opening)) return readDollarQuotes(scanner, parts, span);
    if (next === '"' && scanner.ask('dollarDoubleQuotes', opening)) return readDoubleQuotes(scanner, parts, span);
  }
  scanner.descend();
  const part = readExpansion(scanner, next, span, opening, enclosure);
  scanner.depth--;
  if (part) parts.push(part);
  else addText(parts, enclosure.style, '$', span);
}

function takesDollarQuotes(scanner: Scanner, enclosure: Enclosure, opening: Span): boolean {
  if (removesQuotes(enclosure) || (enclosure.nestsQuotes === 'by-rule' && scanner.peek() === '"')) return true;
  const isQuotedDefault = enclosure.pairsSingleQuotes === true && enclosure.quoting === 'double';
  return isQuotedDefault && scanner.ask('singleQuotesPairInQuotedDefault', opening);
}

function readCommands(scanner: Scanner, span: Span, { quoting }: Enclosure): WordPart {
  const outer = scanner.substitutionKind;
  scanner.substitutionKind = quoting === 'none' ? 'plain' : 'quoted';
  const part = readCommandSubstitution(scanner, span, ')');
  scanner.substitutionKind = outer;
  return part;
}

function readExpansion(
  scanner: Scanner,
  next: string,
  span: Span,
  opening: Span,
  enclosure: Enclosure,
): WordPart | undefined {
  if (next === '(') {
    scanner.position++;
    const isArithmetic =
      scanner.peekJoined() === '(' &&
      (closesAsArithmetic(scanner, scanner.position + 1) || scanner.ask('dollarParentheses', opening) === 'arithmetic');
    if (!isArithmetic) return readCommands(scanner, span, enclosure);
    scanner.position++;
    const expression = readArithmetic(scanner, span, '))');
    return { kind: 'arithmetic', span: scanner.close(span), expression };
  }
  if (next === '[' && scanner.ask('bracketArithmetic', opening)) {
    scanner.position++;
    const expression = readArithmetic(scanner, span, ']');
    return { kind: 'arithmetic', span: scanner.close(span), expression };
  }
  if (next !== '{') return readBareParameter(scanner, span, enclosure);
  scanner.position++;
  const first = scanner.peekJoined();
  if (first !== '' && ' \t\n(<|;&'.includes(first) && scanner.ask('currentShellSubstitution', opening)) {
    return readCommandSubstitution(scanner, span, '}');
  }
  return readBracedParameter(scanner, span, enclosure.quoting);
}

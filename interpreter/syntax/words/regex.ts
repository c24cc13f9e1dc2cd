import { UNCLOSED_SUBSTITUTION } from '../../dialect/wording/syntax';
import { unclosed } from '../mistakes';
import type { Scanner } from '../scanner';
import type { Word, WordPart } from '../word-tree';
import { takeText } from './parts';
import { readSpecial } from './quotes';

/** A repeat count, or the start of a bracket expression whose first member is `]`. */
const ATOM = /\{[\d,]*\}|\[\^?\]|[^]/y;

/**
 * ksh's operand of `=~`. It counts brackets of every kind as one: a blank ends the word where none is open, and an
 * operator only where too many have been closed.
 */
export function readCountedRegex(scanner: Scanner): Word {
  const span = scanner.open();
  const parts: WordPart[] = [];
  for (let depth = 0; ;) {
    const character = scanner.peek();
    if (character === '' && depth > 0) throw unclosed(scanner, UNCLOSED_SUBSTITUTION, '(', ')', span);
    if (character === '' || (depth <= 0 && ' \t\n'.includes(character)) || (depth < 0 && ';&|<>)'.includes(character)))
      return { span: scanner.close(span), parts };
    if ('\\\'"`$'.includes(character)) readSpecial(scanner, parts);
    else {
      depth += '(['.includes(character) ? 1 : ')]}'.includes(character) ? -1 : 0;
      takeText(scanner, parts, 'literal', scanner.match(ATOM).length);
    }
  }
}

import { UNCLOSED_SUBSTITUTION } from '../../dialect/wording/syntax';
import { unclosed } from '../mistakes';
import type { Scanner } from '../scanner';
import type { Word, WordPart } from '../word-tree';
import { takeText } from './parts';
import { readSpecial } from './quotes';

/** In `{}` and `[]`, the second bracket closes nothing. */
const ATOM = /\{\}|\[\]|[^]/y;

/**
 * ksh's operand of `=~`, or a pattern that starts with `~(E)`. It counts brackets of every kind as one: a blank ends the word where none is open, and an
 * operator only where too many have been closed. A `{` opens nothing, so `(a{2})|b` is a syntax error.
 */
export function readCountedRegex(scanner: Scanner): Word {
  const span = scanner.open();
  const parts: WordPart[] = [];
  // No tilde is expanded here.
  if (scanner.match(/~(?!\()/y)) takeText(scanner, parts, 'backslash');
  for (let depth = 0; ;) {
    const character = scanner.peek();
    if (character === '' && depth > 0) throw unclosed(scanner, UNCLOSED_SUBSTITUTION, '(', ')', span);
    if (character === '' || (depth <= 0 && ' \t\n'.includes(character)) || (depth < 0 && ';&|<>)'.includes(character)))
      return { span: scanner.close(span), parts };
    if ('\\\'"`$'.includes(character)) readSpecial(scanner, parts);
    else {
      if (character === '(' || (character === '[' && depth >= 0)) depth++;
      else if (depth >= 0 && ')]}'.includes(character)) depth--;
      takeText(scanner, parts, 'literal', scanner.match(ATOM).length);
    }
  }
}

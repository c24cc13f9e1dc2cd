import type { Dialect } from '../../interpreter/dialect/dialects';
import { parseScript } from '../../interpreter/syntax/check';
import { walk } from '../../interpreter/syntax/walk';

/** Stands in for a character that the shell takes as data. */
const HIDDEN = '_';

const QUOTED_OR_COMMENT = /'[^'\n]*'|"(?:[^"\\\n]|\\.)*"|(?<!\S)#.*/g;

/**
 * The script with its quoted text, comments and here-documents hidden, and every offset unchanged. An odd character
 * is a mistake only in what is left.
 */
export function bareText(text: string, dialect: Dialect): string {
  const { list, error } = parseScript(text, dialect);
  const isBare = new Uint8Array(text.length);
  let parsedUpTo = 0;
  walk(list, {
    part({ kind, span }) {
      if (span.source.origin) return;
      if (kind === 'literal') isBare.fill(1, span.start, span.end);
      parsedUpTo = Math.max(parsedUpTo, span.end);
    },
  });
  const restStart = error ? parsedUpTo : text.length;
  const parsed = text
    .slice(0, restStart)
    .replace(/[^\n \t]/g, (character, index) => (isBare[index] ? character : HIDDEN));
  // What does not parse has no tree, so there the quotes are paired line by line.
  return parsed + text.slice(restStart).replace(QUOTED_OR_COMMENT, (match) => HIDDEN.repeat(match.length));
}

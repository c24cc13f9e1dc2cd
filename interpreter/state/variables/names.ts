const PLAIN = /[A-Za-z_]\w*/y;
const DOTTED = /\.?[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*/y;

/** The variable name that starts at `offset`, or ''. `allows` is asked only when the text calls for it. */
export function nameAt(
  text: string,
  offset: number,
  allows: (rule: 'compoundVariables' | 'unicodeNames') => boolean,
): string {
  const match = (pattern: RegExp): string => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0] ?? '';
  };
  const plain = match(PLAIN);
  const next = text.charAt(offset + plain.length);
  if (next !== '.' && next < '\x80') return plain;
  // Patterns with Unicode classes are slow to make, so they wait until a name needs them.
  const isAscii = text.charAt(offset + match(DOTTED).length) < '\x80' && !/\.[^\0-\x7f]/.test(text);
  const dotted = match(isAscii ? DOTTED : /\.?[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/uy);
  if (dotted.includes('.') && allows('compoundVariables')) return dotted;
  return next !== '.' && allows('unicodeNames') ? match(/[\p{L}_][\p{L}\p{N}_]*/uy) : plain;
}

export const PLAIN_NAME = /^[A-Za-z_]\w*$/;

const NAMES = {
  plain: /[A-Za-z_]\w*/y,
  wide: /[\p{L}_][\p{L}\p{N}_]*/uy,
  dotted: /\.?[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/uy,
};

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
  const plain = match(NAMES.plain);
  const next = text.charAt(offset + plain.length);
  if (next !== '.' && next < '\x80') return plain;
  const dotted = match(NAMES.dotted);
  if (dotted.includes('.') && allows('compoundVariables')) return dotted;
  return next !== '.' && allows('unicodeNames') ? match(NAMES.wide) : plain;
}

export const PLAIN_NAME = /^[A-Za-z_]\w*$/;

// ksh's `%R` and `%P`, which translate between patterns and regular expressions.

const BRACKET = String.raw`\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]`;

export function patternAsRegex(pattern: string): string {
  const repeats: string[] = [];
  const tokens = new RegExp(String.raw`\\.|${BRACKET}|(?:[?*+@!]|\{[\d,]+\})\(|[*?.+^$){}]`, 'gs');
  const body = pattern.replace(tokens, (token) => {
    if (token.endsWith('(') && token[0] !== '\\') {
      repeats.push(token.slice(0, -1).replace('@', ''));
      return '(';
    }
    if (token === ')') return repeats.length > 0 ? `)${repeats.pop()}` : '\\)';
    if (token.length > 1) return token.replace(/^\[!/, '[^');
    return token === '*' ? '.*' : token === '?' ? '.' : `\\${token}`;
  });
  return `^${body}$`.replace(/^\^\.\*|\.\*\$$/g, '');
}

function repeated(atom: string, repeat: string): string {
  const isGroup = atom.length > 1 && atom.startsWith('(');
  if (atom === '?' && (repeat === '*' || repeat === '+')) return repeat === '*' ? '*' : '?*';
  return isGroup ? (repeat || '@') + atom : repeat ? `${repeat}(${atom})` : atom;
}

export function regexAsPattern(regex: string): string {
  const isOpenAtStart = !/^(\^|\.\*)/.test(regex);
  const isOpenAtEnd = !/(?<!\\)(\$|\.\*)$/.test(regex);
  const tokens = new RegExp(String.raw`(\\.|${BRACKET}|.)((?<!\()(?:[*+?]|\{[\d,]+\}))?`, 'gsu');
  // The text of each group that is still open.
  const open = [''];
  let hasBranches = false;
  for (const [, token, repeat = ''] of regex.replace(/^\^|(?<!\\)\$$/g, '').matchAll(tokens)) {
    hasBranches ||= token === '|' && open.length === 1;
    if (token === '(') {
      open.push('');
      continue;
    }
    const isClosing = token === ')' && open.length > 1;
    const atom = isClosing ? `(${open.pop()})` : token === '.' ? '?' : token.replace(/^\[\^/, '[!');
    open[open.length - 1] += repeated(atom, repeat);
  }
  const body = open.join('(');
  return (isOpenAtStart ? '*' : '') + (hasBranches ? `@(${body})` : body) + (isOpenAtEnd ? '*' : '');
}

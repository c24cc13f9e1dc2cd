// A pattern is a string in which a backslash quotes the next character.

const SPECIAL = /[\\*?[\]()|&!@+^#~<>{}%:-]/;
const SPECIALS = new RegExp(SPECIAL, 'g');

export function escapePattern(text: string): string {
  return SPECIAL.test(text) ? text.replace(SPECIALS, '\\$&') : text;
}

export function unescapePattern(pattern: string): string {
  return pattern.includes('\\') ? pattern.replace(/\\([^])/g, '$1') : pattern;
}

const BRACKET = /\[[!^]?\]?(?:\[:\w+:\]|\\[^]|(?!\[:\w+:\])[^\]\\]){0,1000}\]/y;

/** The position after the bracket expression that starts at `start`, or -1. */
export function bracketEnd(pattern: string, start: number): number {
  BRACKET.lastIndex = start;
  return pattern.includes(']', start) && BRACKET.test(pattern) ? BRACKET.lastIndex : -1;
}

/** The position of the `)` for each `(` that has one. */
export function closingParentheses(pattern: string): Map<number, number> {
  const closings = new Map<number, number>();
  const open: number[] = [];
  for (let index = pattern.includes('(') ? 0 : pattern.length; index < pattern.length; index++) {
    const character = pattern[index];
    if (character === '\\') index++;
    else if (character === '[') index = Math.max(index, bracketEnd(pattern, index) - 1);
    else if (character === '(') open.push(index);
    else if (character === ')' && open.length > 0) closings.set(open.pop()!, index);
  }
  return closings;
}

/** Cuts a pattern at each `separator` that is outside parentheses and brackets. A slash ends brackets too. */
export function splitPattern(pattern: string, separator: string): string[] {
  const closings = closingParentheses(pattern);
  const pieces: string[] = [];
  let start = 0;
  for (let index = 0; index < pattern.length; index++) {
    const character = pattern[index];
    if (character === '\\') index++;
    else if (character === '[' && separator !== '/') index = Math.max(index, bracketEnd(pattern, index) - 1);
    else if (character === '(') index = closings.get(index) ?? index;
    else if (character === separator) {
      pieces.push(pattern.slice(start, index));
      start = index + 1;
    }
  }
  return [...pieces, pattern.slice(start)];
}

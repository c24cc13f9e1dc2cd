// A hole stands for one expansion in an expression that is parsed once. Its mark is a lone high surrogate, which no
// shell string holds.

const FIRST_MARK = 0xd810;
export const MOST_HOLES = 64;

/** What fills the holes of the expression that is being evaluated. */
export const holes: { texts: readonly string[] } = { texts: [] };

export function holeMark(index: number): string {
  return String.fromCharCode(FIRST_MARK + index);
}

/** The number of the hole whose mark is at `offset`, or -1. */
export function holeAt(text: string, offset: number): number {
  const index = (text.codePointAt(offset) ?? 0) - FIRST_MARK;
  return index >= 0 && index < MOST_HOLES ? index : -1;
}

export function fillHoles(text: string, texts = holes.texts): string {
  if (text.length === 1) return texts[holeAt(text, 0)] ?? text;
  return text.replace(/[\ud810-\ud84f]/gu, (mark) => texts[holeAt(mark, 0)]);
}

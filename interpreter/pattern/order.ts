/** By code point, which is the order of the bytes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Where two texts first differ inside a number, the numbers decide. */
export function compareNumerically(a: string, b: string, isSigned = false): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (start > 0 && /\d/.test(a[start - 1])) start--;
  if (isSigned && a[start - 1] === '-') start--;
  const [x, y] = [a, b].map((text) => (isSigned ? /^-?\d+/ : /^\d+/).exec(text.slice(start))?.[0]);
  return x && y && BigInt(x) !== BigInt(y) ? (BigInt(x) < BigInt(y) ? -1 : 1) : compareText(a, b);
}

let collator: { language: string; compare(a: string, b: string): number } | undefined;

/** The order of the script's locale: a dictionary's in `en_US.UTF-8`, and the bytes' in `C` and `C.UTF-8`. */
export function localeOrder(variables: {
  isMultibyte: boolean;
  text(name: string): string | undefined;
}): (a: string, b: string) => number {
  const locale = variables.text('LC_ALL') || variables.text('LC_COLLATE') || variables.text('LANG') || '';
  const language = /^[a-z]{2,3}(?=_)/.exec(locale)?.[0];
  if (!language || !variables.isMultibyte) return compareText;
  if (collator?.language !== language) collator = { language, compare: new Intl.Collator(language).compare };
  const { compare } = collator;
  return (a, b) => compare(a, b) || compareText(a, b);
}

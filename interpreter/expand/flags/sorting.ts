import type { Evaluation } from '../parameter/evaluation';

export function applyOrder(value: Evaluation): void {
  const flag = value.flag('oOian-');
  if (!flag || typeof value.content === 'string') return;
  const isDescending = value.flag('O') !== undefined;
  if (value.flag('a')) value.replace(isDescending ? value.content.slice().reverse() : value.content);
  else {
    const isSigned = value.flag('-') !== undefined;
    const compare = value.flag('n-') ? (a: string, b: string): number => compareNumerically(a, b, isSigned) : compareText;
    const ignoresCase = value.flag('i') !== undefined;
    const keyed = value.content.map((text) => ({ text, key: ignoresCase ? text.toLowerCase() : text }));
    value.replace(keyed.sort((a, b) => compare(a.key, b.key) * (isDescending ? -1 : 1)).map(({ text }) => text));
  }
  value.stage('flag', flag.span);
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Where two texts first differ inside a number, the numbers decide. */
function compareNumerically(a: string, b: string, isSigned: boolean): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (start > 0 && /\d/.test(a[start - 1])) start--;
  if (isSigned && a[start - 1] === '-') start--;
  const [x, y] = [a, b].map((text) => (isSigned ? /^-?\d+/ : /^\d+/).exec(text.slice(start))?.[0]);
  return x && y && BigInt(x) !== BigInt(y) ? (BigInt(x) < BigInt(y) ? -1 : 1) : compareText(a, b);
}

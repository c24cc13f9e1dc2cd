import { compareNumerically, localeOrder } from '../../pattern/order';
import type { Evaluation } from '../parameter/evaluation';

export function applyOrder(value: Evaluation): void {
  const flag = value.flag('oOian-');
  if (!flag || typeof value.content === 'string') return;
  const isDescending = value.flag('O') !== undefined;
  if (value.flag('a')) value.replace(isDescending ? value.content.slice().reverse() : value.content);
  else {
    const isSigned = value.flag('-') !== undefined;
    const compare = value.flag('n-')
      ? (a: string, b: string): number => compareNumerically(a, b, isSigned)
      : localeOrder(value.shell.variables);
    const ignoresCase = value.flag('i') !== undefined;
    const keyed = value.content.map((text) => ({ text, key: ignoresCase ? text.toLowerCase() : text }));
    value.replace(keyed.sort((a, b) => compare(a.key, b.key) * (isDescending ? -1 : 1)).map(({ text }) => text));
  }
  value.stage('flag', flag.span);
}

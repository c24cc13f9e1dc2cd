import { BAD_DESCRIPTOR, BAD_DESCRIPTOR_NUMBER, NO_COPROCESS } from '../dialect/wording/builtins/input';
import type { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import { misuse } from './mistakes';

/** The number that `-u` gives. In ksh and zsh, `p` is the co-process. */
export function descriptorNumber(shell: Shell, unit: string, use: 'read' | 'write'): number {
  if (/^\s*[-+]?\d+\s*$/.test(unit)) return Number(unit);
  if ((unit !== 'p' && unit !== '') || !shell.rules.unitNamesCoprocess) throw misuse(BAD_DESCRIPTOR_NUMBER, unit);
  const number = unit === '' ? 0 : shell.process.coprocess?.[use];
  if (number === undefined) throw misuse(NO_COPROCESS);
  return number;
}

/** The open descriptor that `-u` names. */
export function chooseDescriptor(
  shell: Shell,
  unit: string,
  use: 'read' | 'write',
): { number: number; file: OpenFile } {
  const number = descriptorNumber(shell, unit, use);
  const file = shell.descriptors.get(number);
  if (!file) throw misuse(BAD_DESCRIPTOR, unit);
  return { number, file };
}

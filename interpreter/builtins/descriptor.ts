import { BAD_DESCRIPTOR, BAD_DESCRIPTOR_NUMBER, NO_COPROCESS } from '../dialect/wording/builtins/input';
import type { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import { misuse } from './mistakes';

/** The open descriptor that `-u` names. In ksh and zsh, `p` is the co-process. */
export function chooseDescriptor(
  shell: Shell,
  unit: string,
  use: 'read' | 'write',
): { number: number; file: OpenFile } {
  const isCoprocess = unit === 'p' && shell.rules.hasPrint;
  const number = isCoprocess ? shell.process.coprocess?.[use] : Number(unit);
  if (number === undefined) throw misuse(NO_COPROCESS);
  if (!isCoprocess && !/^\s*\d+\s*$/.test(unit)) throw misuse(BAD_DESCRIPTOR_NUMBER, unit);
  const file = shell.descriptors.get(number);
  if (!file) throw misuse(BAD_DESCRIPTOR, unit);
  return { number, file };
}

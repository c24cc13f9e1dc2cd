import { decode } from '../../base/bytes';
import { keyOf } from '../../expand/assignment/keys';
import type { Shell } from '../../state/shell';
import { Attribute } from '../../state/variables';
import { fromBase64 } from '../../state/variables/binary';
import { compoundText } from '../../state/variables/compound-text';

/** ksh's `print -v`, `print -C` and `%B`: a variable's value, with its structure if it has one. */
export function variableText(shell: Shell, name: string, onOneLine: boolean): string {
  const variable = shell.variables.lookup(name);
  const isStructured = variable?.has(Attribute.compound) || typeof variable?.value === 'object';
  if (variable && isStructured) return compoundText(shell, variable, onOneLine ? 'line' : 'lines');
  if (variable?.has(Attribute.binary)) return decode(fromBase64(shell.variables.text(name) ?? ''));
  const [, array, subscript] = /^(\w+)\[(.*)\]$/s.exec(name) ?? [];
  if (variable || array === undefined) return shell.variables.text(name) ?? '';
  return shell.variables.element(array, keyOf(shell, array, subscript) ?? 0) ?? '';
}

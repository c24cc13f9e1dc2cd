import type { Shell } from '../../state/shell';
import { compoundText } from '../../state/variables/compound-text';

/** ksh's `print -v`, `print -C` and `%B`: a variable's value, with its structure if it has one. */
export function variableText(shell: Shell, name: string, onOneLine: boolean): string {
  const variable = shell.variables.lookup(name);
  if (variable?.value === undefined) return '';
  return typeof variable.value === 'string'
    ? variable.value
    : compoundText(shell, variable, onOneLine ? 'line' : 'lines');
}

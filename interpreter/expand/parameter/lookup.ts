import { decimal } from '../../base/decimal';
import { optionLetters } from '../../dialect/option-names';
import type { Shell } from '../../state/shell';
import { Attribute, IndexedArray, type Value } from '../../state/variables';

export type Reader = (shell: Shell) => string | undefined;

const SPECIALS = new Map<string, Reader>([
  ['#', (shell) => decimal(shell.positional.count)],
  ['?', (shell) => String(shell.status)],
  ['$', (shell) => String(shell.system.identity().pid)],
  ['!', (shell) => shell.lastBackgroundPid?.toString() ?? (shell.rules.backgroundPidStartsAtZero ? '0' : undefined)],
  ['-', optionLetters],
]);

/** What `${name[@]}` is when there is no such variable. */
export const NO_ARRAY = listOf([]);

export function isPositional(name: string): boolean {
  const code = name.charCodeAt(0);
  return code >= 0x30 && code <= 0x39;
}

export function isAllArguments(name: string): boolean {
  return name === '@' || name === '*';
}

export function isVariableName(name: string): boolean {
  return name !== '' && !isPositional(name) && !isAllArguments(name) && !SPECIALS.has(name);
}

export function valueOf(shell: Shell, name: string): Value | undefined {
  if (isPositional(name)) return Number(name) === 0 ? shell.zero : shell.positional.at(Number(name));
  if (isAllArguments(name)) return listOf(shell.positional.all());
  const special = SPECIALS.get(name);
  if (special || name === '') return special?.(shell);
  const variable = shell.variables.lookup(name);
  return variable && (variable.isSet ? variable.value : shell.variables.text(name));
}

/** Nothing changes the result, so it can share the list. */
export function listOf(items: readonly string[]): IndexedArray {
  return new IndexedArray(items as string[]);
}

const COMPUTED = Attribute.watched | Attribute.nameref | Attribute.disciplined | Attribute.nested;

/** Reads a parameter if it holds one string and reading it has no effect. */
export function compileScalar(name: string): Reader {
  const position = Number(name);
  if (isAllArguments(name) || name === '' || position > 9) return () => undefined;
  if (isPositional(name)) return position === 0 ? (shell) => shell.zero : (shell) => shell.positional.at(position);
  const readVariable: Reader = (shell) => {
    const value = storedValue(shell, name);
    return typeof value === 'string' ? value : undefined;
  };
  return SPECIALS.get(name) ?? readVariable;
}

/** Undefined for a variable that has to be computed. */
export function storedValue(shell: Shell, name: string): Value | undefined {
  const variable = shell.variables.binding(name);
  return variable?.has(COMPUTED) ? undefined : variable?.value;
}

// Assignments to one element, and zsh's to a range of elements or characters.
import { LimitError } from '../../base/limits';
import { ShellError } from '../../dialect/errors';
import {
  ARRAY_INTO_SCALAR,
  BAD_SUBSCRIPT,
  SLICE_OF_ASSOCIATION,
  SLICE_OF_NUMBER,
} from '../../dialect/wording/variables';
import type { Shell } from '../../state/shell';
import { AssociativeArray } from '../../state/variables';
import { NUMERIC, type Key } from '../../state/variables/variable';
import { resolveRange } from '../subscript';
import { requireKey, storedValue } from './keys';

function replaceCharacters(shell: Shell, name: string, old: string, start: number, end: number, text: string): void {
  const characters = [...old];
  shell.variables.set(name, characters.slice(0, start).join('') + text + characters.slice(end).join(''));
}

export function assignKey(shell: Shell, name: string, key: Key, text: string, append: boolean): void {
  const old = storedValue(shell, name);
  if (typeof old !== 'string' || !shell.rules.scalarSubscriptIsCharacter)
    return shell.variables.setElement(name, key, text, append);
  replaceCharacters(shell, name, old, Number(key) + (append ? 1 : 0), Number(key) + 1, text);
}

/** zsh: `a[2,4]=...`, `a[(r)x]=...` and `a[2]=(x y)`. With `append`, the new goes after the range. */
export function assignRange(
  shell: Shell,
  name: string,
  subscript: string,
  value: string | readonly string[],
  append: boolean,
): void {
  const old = storedValue(shell, name);
  if (typeof old === 'object' && old.kind === 'associative')
    throw new ShellError('assignment', SLICE_OF_ASSOCIATION, [name]);
  const items = typeof old === 'string' ? old : (old?.values() ?? []);
  const isAll = subscript === '@' || subscript === '*';
  if (isAll && append && typeof items !== 'string') return shell.variables.setArray(name, items.concat(value));
  const range = resolveRange(shell, items, isAll ? '1,-1' : subscript);
  if (
    range.end <= 0 &&
    range.start <= 0 &&
    (!subscript.includes(',') || /^0+,/.test(subscript)) &&
    !subscript.includes('-')
  ) {
    throw new ShellError('assignment', BAD_SUBSCRIPT, [name, subscript]);
  }
  const end = Math.max(append ? 0 : range.start, range.end, 0);
  const start = append ? end : Math.max(range.start, 0);
  if (typeof items === 'string') {
    if (typeof value !== 'string') throw new ShellError('assignment', ARRAY_INTO_SCALAR, [name]);
    // A range that ends before it starts repeats the characters in between.
    return replaceCharacters(shell, name, items, start, append ? end : Math.max(range.end, 0), value);
  }
  if (typeof value === 'string' && append) return shell.variables.setElement(name, Math.max(end - 1, 0), value, true);
  if (start > shell.world.limits.fields) throw new LimitError('fields', shell.world.limits.fields);
  const before = Array.from({ length: start }, (_, index) => items[index] ?? '');
  shell.variables.setArray(name, before.concat(value, items.slice(end)));
}

/** zsh: what a range or a search gives to arithmetic. */
export function rangeText(shell: Shell, name: string, subscript: string): string | undefined {
  const value = storedValue(shell, name);
  if (value === undefined) return undefined;
  const subject = typeof value === 'string' ? value : value.values(shell.rules);
  const { start, end } = resolveRange(shell, subject, subscript === '@' || subscript === '*' ? '1,-1' : subscript);
  if (/^\([^)]*[iI]/.test(subscript)) return String(Math.max(start + shell.rules.firstArrayIndex, 0));
  return [...subject].slice(Math.max(start, 0), Math.max(end, 0)).join(typeof subject === 'string' ? '' : ' ');
}

/** Whether zsh may read the subscript as a range or a search, rather than as one index. */
export function isRange(shell: Shell, name: string, subscript: string): boolean {
  if (!/^[(@*-]|,/.test(subscript) || !shell.rules.subscriptRanges) return false;
  const value = storedValue(shell, name);
  return typeof value !== 'object' || value.kind === 'indexed';
}

export function assignElement(shell: Shell, name: string, subscript: string, text: string, append: boolean): void {
  const isNumeric = shell.variables.binding(name)?.has(NUMERIC) && typeof storedValue(shell, name) === 'string';
  if (append && isNumeric && shell.rules.scalarSubscriptIsCharacter)
    throw new ShellError('assignment', SLICE_OF_NUMBER);
  if (!append && isNumeric && shell.rules.scalarSubscriptIsCharacter) {
    // The whole number is replaced, but the subscript must still be valid.
    if (!isRange(shell, name, subscript)) requireKey(shell, name, subscript || '0');
    return shell.variables.set(name, text);
  }
  if (isRange(shell, name, subscript)) return assignRange(shell, name, subscript, text, append);
  // zsh's `(e)` only says that the key is exact.
  const exact = subscript.startsWith('(e)') && shell.rules.subscriptRanges ? subscript.slice(3) : subscript;
  const isBlankIndex = exact === '' && !(storedValue(shell, name) instanceof AssociativeArray);
  assignKey(shell, name, requireKey(shell, name, isBlankIndex ? '0' : exact), text, append);
}

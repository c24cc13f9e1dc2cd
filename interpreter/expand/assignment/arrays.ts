// `name=( ... )` and `name+=( ... )`.
import { resolve } from '../../state/variables/references';
import { LimitError } from '../../base/limits';
import { ShellError } from '../../dialect/errors';
import { BAD_LIST_SUBSCRIPT, KEY_NEEDED, NOT_AN_INDEX, ODD_PAIRS } from '../../dialect/wording/variables';
import type { ExpandedElement, ExpandedValue } from '../../state/expanded-assignment';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { AssociativeArray, Attribute, IndexedArray, type Key } from '../../state/variables';
import { FLOAT } from '../../state/variables/variable';
import { indexFrom, storedValue, subscriptIndex } from './keys';

export interface Entry {
  key: Key;
  element: ExpandedElement;
}

function pairUp(shell: Shell, name: string, elements: readonly ExpandedElement[]): Entry[] {
  const style = shell.rules.associativePairs;
  if (style === 'none') throw new ShellError('assignment', KEY_NEEDED, [name, String(elements[0].value)]);
  if (style === 'even' && (elements.length % 2 === 1 || elements.some(({ key }) => key !== undefined))) {
    throw new ShellError('assignment', ODD_PAIRS, [name]);
  }
  const texts = elements.map(({ key, value }) => (key === undefined ? String(value) : `[${key}]=${String(value)}`));
  return texts.flatMap((key, index) => (index % 2 ? [] : { key, element: { value: texts[index + 1] ?? '' } }));
}

function associativeEntries(shell: Shell, name: string, elements: readonly ExpandedElement[]): Entry[] {
  const isPairs = elements.length > 0 && elements[0].key === undefined;
  const entries = isPairs
    ? pairUp(shell, name, elements)
    : elements.flatMap((element) => {
        if (element.key !== undefined) return { key: element.key, element };
        if (shell.rules.associativePairs !== 'any')
          throw new ShellError('assignment', KEY_NEEDED, [name, String(element.value)]);
        warn(shell, KEY_NEEDED, name, String(element.value));
        return [];
      });
  return entries.filter(({ key, element }) => {
    if (key !== '' || shell.rules.emptyKeys) return true;
    warn(shell, BAD_LIST_SUBSCRIPT, key, String(element.value));
    return false;
  });
}

function appendedTo(old: AssociativeArray, entries: Iterable<Entry>): Entry[] {
  return Array.from(entries, ({ key, element }) => ({
    key,
    element: element.append ? { value: (old.get(String(key)) ?? '') + String(element.value) } : element,
  }));
}

/** An element without a subscript follows the one before it. Subscripts are evaluated as the elements go in. */
function* indexedEntries(
  shell: Shell,
  name: string,
  elements: readonly ExpandedElement[],
  start: number,
): Generator<Entry> {
  let next = start;
  let end = start;
  for (const element of elements) {
    const { key: subscript, value } = element;
    if ((subscript === '' || subscript === '*' || subscript === '@') && shell.rules.indexBeforeStart === 'warning') {
      warn(shell, subscript ? NOT_AN_INDEX : BAD_LIST_SUBSCRIPT, subscript, String(value));
      continue;
    }
    const key = subscript === undefined ? next : indexFrom(shell, subscriptIndex(shell, name, subscript), () => end);
    if (key === undefined) {
      if (!shell.rules.sparseArrays)
        throw new ShellError('assignment', BAD_LIST_SUBSCRIPT, [subscript ?? '', String(value)]);
      warn(shell, BAD_LIST_SUBSCRIPT, subscript ?? '', String(value));
      continue;
    }
    yield { key, element };
    next = key + 1;
    end = Math.max(end, next);
  }
}

export function plainValues(elements: readonly ExpandedElement[]): string[] | undefined {
  const values: string[] = [];
  for (const { key, value } of elements) {
    if (key !== undefined || typeof value !== 'string') return undefined;
    values.push(value);
  }
  return values;
}

/** zsh: the values of a list that goes into a range, with any gaps between its indices filled. */
export function listedValues(shell: Shell, value: ExpandedValue): string[] {
  if (typeof value === 'string' || value.kind === 'compound') return [];
  const values: string[] = [];
  for (const { key, element } of indexedEntries(shell, '', value.elements, 0)) {
    if (Number(key) > shell.world.limits.fields) throw new LimitError('fields', shell.world.limits.fields);
    values[Number(key)] = (element.append ? (values[Number(key)] ?? '') : '') + String(element.value);
  }
  return Array.from(values, (text) => text ?? '');
}

function appendAt(shell: Shell, array: IndexedArray): number {
  return array.wasEmptied && array.size === 0 && shell.rules.emptiedArraySkipsZero ? 1 : array.end;
}

/** Assigns the list. Returns the elements that are lists or compounds themselves, for the caller to assign. */
export function assignArray(
  shell: Shell,
  name: string,
  elements: readonly ExpandedElement[],
  append: boolean,
  isDeclared: boolean,
): Entry[] {
  const { variables } = shell;
  const old = storedValue(shell, name);
  const [first] = elements;
  // ksh starts afresh when the first thing to add is itself in parentheses.
  if (append && first && first.key === undefined && typeof first.value !== 'string') {
    variables.declare(name, { details: { holdsCompounds: false } });
    return assignArray(shell, name, elements, false, isDeclared);
  }
  const isPush = append && elements.length === 1 && first.key === undefined && old instanceof IndexedArray;
  if (isPush && typeof first.value === 'string') {
    variables.setElement(name, appendAt(shell, old), first.value);
    return [];
  }
  const startsWithKey = first?.key !== undefined && !isDeclared && !(append && typeof old === 'object');
  const isAssociative = old instanceof AssociativeArray || (startsWithKey && shell.rules.keysMakeAssociative);
  if (
    append &&
    elements[0]?.key !== undefined &&
    !isDeclared &&
    old instanceof IndexedArray &&
    shell.rules.keysMakeAssociative
  ) {
    const words = elements.map(({ key, value }) => ({
      value: key === undefined ? value : `[${key}]=${String(value)}`,
    }));
    return assignArray(shell, name, words, true, isDeclared);
  }
  let entries: Iterable<Entry>;
  if (isAssociative) {
    entries = associativeEntries(shell, name, elements);
    if (
      !append &&
      old instanceof AssociativeArray &&
      elements.some((each) => each.append) &&
      shell.rules.keyedAppendSeesOld
    )
      entries = appendedTo(old, entries);
    if (!append || typeof old !== 'object') variables.setValue(name, new AssociativeArray());
  } else {
    const kept = append && typeof old === 'string' ? [old] : [];
    // An empty ksh compound counts as element 0, and then goes.
    const skipped = append && old === undefined && resolve(shell, name).variable?.has(Attribute.compound) ? 1 : 0;
    // Floats go in one at a time, so that each keeps its exact value.
    const goesSingly =
      (append && (old !== undefined || skipped)) ||
      (typeof old === 'object' && resolve(shell, name).variable?.has(FLOAT));
    const values = goesSingly ? undefined : plainValues(elements);
    if (!append || typeof old !== 'object' || (old.size === 0 && variables.binding(name)?.has(Attribute.unassigned))) {
      variables.setValue(name, new IndexedArray(values ?? kept));
    }
    if (values) return [];
    entries = indexedEntries(
      shell,
      name,
      elements,
      append && old instanceof IndexedArray ? appendAt(shell, old) : kept.length + skipped,
    );
  }
  const nested: Entry[] = [];
  // An array of unique values may not grow by each element.
  const grows = (): Key => (storedValue(shell, name) as IndexedArray).end;
  const isUnique = !isAssociative && variables.binding(name)?.has(Attribute.unique);
  for (const entry of entries) {
    const { key, value, append: adds } = entry.element;
    if (typeof value !== 'string') nested.push(entry);
    else variables.setElement(name, isUnique && key === undefined ? grows() : entry.key, value, adds);
  }
  return nested;
}

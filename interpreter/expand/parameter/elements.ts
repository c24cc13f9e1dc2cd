// One subscript, applied to what the name has led to so far.
import { textOf } from '../../base/span';
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_SUBSCRIPT, EMPTY_INDEX } from '../../dialect/wording/expansion';
import { warn } from '../../state/io';
import { AssociativeArray, elementOf, IndexedArray } from '../../state/variables';
import type { Word } from '../../syntax/word-tree';
import { evaluateInteger } from '../arithmetic';
import { subscriptIndex } from '../assignment';
import { sliceText } from '../characters';
import { fieldText, maskOf } from '../piece';
import { locate, parseSubscript, searchKeys, type Bound } from '../subscript';
import { bareText } from '../template';
import type { Evaluation } from './evaluation';
import { isVariableName, listOf, NO_ARRAY } from './lookup';

type Indexable = string | IndexedArray | undefined;

export function* applySubscript(value: Evaluation, word: Word): Task<void> {
  const { shell } = value;
  const bare = bareText(word);
  if (bare === '@' || bare === '*') return takeAll(value, bare);
  const source = value.source ?? declaredTable(value);
  const field = bare === undefined ? yield* settle(value.word.innerField(word, 'subscript', false)) : [];
  const text = bare ?? fieldText(field);
  const mask = bare ?? maskOf(field, (piece) => piece.isBare);
  const isOwn = value.subscripts === '' && isVariableName(value.name) && !value.flag('t');
  value.subscripts += `[${text}]`;
  if (bare === '' && !shell.rules.emptySubscriptIsZero) throw value.badSubstitution();
  const dots =
    text.includes('..') && textOf(word.span).includes('..') && shell.rules.subscriptDotRanges ? text.indexOf('..') : -1;
  if (dots >= 0) return takeBetween(value, text.slice(0, dots), text.slice(dots + 2));
  if (typeof source === 'object' && source.kind === 'associative') {
    const isFlagged = /^\(|\\/.test(mask) && shell.rules.subscriptRanges;
    const [bound] = isFlagged ? parseSubscript(text, mask, false) : [];
    return bound?.search
      ? searchTable(value, source, bound)
      : takeKey(
          value,
          source,
          bound && value.quoted && mask.includes('\\"') ? bound.text.replaceAll('\\"', '"') : (bound?.text ?? text),
          isOwn,
        );
  }
  if (text.trim() === '' && source !== undefined && !shell.rules.blankIndexIsZero)
    throw new ShellError('arithmetic', EMPTY_INDEX);
  const isCharacter = typeof source === 'string' && shell.rules.scalarSubscriptIsCharacter;
  if (isCharacter || ((/^\(|,/.test(text) || value.flag('k')) && shell.rules.subscriptRanges)) {
    return takeRange(value, source, parseSubscript(text, mask, true));
  }
  const keepsQuotes =
    word.parts.some((part) => part.kind === 'quoted' && part.style === 'single') &&
    !shell.rules.singleQuotesInIndexAreRemoved;
  const written = keepsQuotes ? `'${text}'` : text;
  const mayBeConstant = isOwn && shell.variables.hasCompounds;
  takeIndex(
    value,
    source,
    mayBeConstant ? subscriptIndex(shell, value.name, written) : evaluateInteger(shell, written),
    isOwn,
  );
}

/** An associative array that has never been assigned still takes keys, not numbers. */
function declaredTable({ shell, name, subscripts }: Evaluation): AssociativeArray | undefined {
  const declared = subscripts === '' && isVariableName(name) ? shell.variables.lookup(name)?.value : undefined;
  return declared instanceof AssociativeArray ? declared : undefined;
}

function takeAll(value: Evaluation, how: '@' | '*'): void {
  const { shell, source } = value;
  value.subscripts += `[${how}]`;
  value.separate = how === '@';
  if (typeof source === 'object') return;
  if (shell.rules.scalarSubscriptIsCharacter) {
    value.separate &&= source === undefined;
    return;
  }
  const isSliced =
    source !== undefined && value.part.operator?.kind === 'slice' && shell.rules.sliceOfScalarListCutsText;
  if (!isSliced) value.source = source === undefined ? NO_ARRAY : listOf([source]);
}

/** `isOwn`: the table is the named variable's own value, whose elements may be computed. */
function takeKey(value: Evaluation, table: AssociativeArray, key: string, isOwn: boolean): void {
  if (key === '') outOfRange(value);
  const text = isOwn ? value.shell.variables.element(value.name, key) : table.get(key);
  value.key = key;
  value.source = text !== undefined && value.flag('k') && !value.flag('v') ? key : text;
}

function takeIndex(value: Evaluation, source: Indexable, written: number, isOwn: boolean): void {
  const { shell } = value;
  let index =
    written < 0 ? written + (typeof source === 'object' ? source.end : 0) : written - shell.rules.firstArrayIndex;
  if (written === 0 && shell.options.has('kshzerosubscript')) index = 0;
  value.source = undefined;
  if (index < 0)
    return written < 0 && ((typeof source === 'object' && source.size > 0) || shell.rules.indexOfStringCountsBack)
      ? outOfRange(value)
      : undefined;
  value.key = index;
  value.source = isOwn ? shell.variables.element(value.name, index) : elementOf(source, index);
}

function outOfRange({ shell, name, subscripts, part }: Evaluation): void {
  const effect = shell.rules.subscriptBeforeStart;
  if (effect === 'warns' && (part.prefix !== 'length' || !shell.variables.lookup(name)))
    warn(shell, BAD_SUBSCRIPT, name);
  else if (effect !== 'empty' && subscripts !== '[]') throw new ShellError('expansion', BAD_SUBSCRIPT, [name]);
}

/** ksh: `${a[1..3]}` and `${table[a..c]}`. The first element from the start on is taken wherever the range ends. */
function takeBetween(value: Evaluation, first: string, last: string): void {
  const { shell, source } = value;
  if (value.part.prefix === 'length') throw value.badSubstitution();
  const between = <T>(keys: readonly T[], from: T, to: T): T[] =>
    keys.filter((key) => key >= from).filter((key, nth) => nth === 0 || key <= to);
  value.separate = value.isRange = true;
  if (typeof source === 'object' && source.kind === 'associative') {
    const keys = between(source.keys(shell.rules), first, last);
    value.source =
      keys.length > 0 ? new AssociativeArray(keys.map((key) => [key, source.get(key)!] as const)) : NO_ARRAY;
    return;
  }
  const array = typeof source === 'object' ? source : listOf(source === undefined ? [] : [source]);
  const [from, to] = [first, last]
    .map((text) => evaluateInteger(shell, text))
    .map((index) => (index < 0 ? index + array.end : index));
  const chosen = new IndexedArray([]);
  for (const index of between(array.indices(), from, to)) chosen.set(index, array.get(index)!);
  value.source = chosen.size > 0 ? chosen : NO_ARRAY;
}

function takeRange(value: Evaluation, source: Indexable, bounds: Bound[]): void {
  if (source === undefined) return;
  const { shell } = value;
  const subject = typeof source === 'string' ? source : source.values();
  const { start, end, isRange, position } = locate(shell, subject, bounds);
  const wantsIndex =
    (/[iI]/.test(bounds[0].search) || (typeof source === 'object' && value.flag('k'))) && !value.flag('v');
  if (wantsIndex && !isRange) value.source = String(position);
  else if (typeof subject === 'string') value.source = sliceText(shell, subject, Math.max(start, 0), Math.max(end, 0));
  else if (isRange) value.source = listOf(elementsBetween(subject, start, end));
  else {
    value.source = subject[start];
    if (start >= 0) value.key = start;
  }
}

/** A range that lies outside the array may still give one empty element. */
function elementsBetween(items: readonly string[], start: number, end: number): string[] {
  if (start >= 0 && start < items.length) return items.slice(start, Math.max(end, 0));
  return end - start > (start < 0 ? 0 : 1) ? [''] : [];
}

function searchTable(value: Evaluation, table: AssociativeArray, bound: Bound): void {
  const [wantsKeys, wantsValues] = [value.flag('k'), value.flag('v')];
  const isKeyed = wantsKeys || (!wantsValues && /[iI]/.test(bound.search));
  const found = searchKeys(value.shell, table, bound).flatMap((key) =>
    wantsKeys && wantsValues ? [key, table.get(key)!] : [isKeyed ? key : table.get(key)!],
  );
  value.source = /[rik]/.test(bound.search) && found.length < 2 ? (found[0] ?? '') : listOf(found);
}

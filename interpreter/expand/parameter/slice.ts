// `${name:offset:length}`.
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { NEGATIVE_LENGTH } from '../../dialect/wording/expansion';
import type { ParameterOperator, Word } from '../../syntax/word-tree';
import { evaluateInteger } from '../arithmetic';
import { lengthOf, sliceText } from '../characters';
import { fieldText } from '../piece';
import { ifsOf, splitForRead } from '../split';
import { literalText, templateOf } from '../template';
import type { Evaluation } from './evaluation';
import { isAllArguments } from './lookup';

type Slice = ParameterOperator & { kind: 'slice' };

export function hasPatternCharacters(bound: Word | undefined): boolean {
  return bound !== undefined && templateOf(bound).pieces.some(({ part, text }) => !part && /[()*?&|[\]]/.test(text));
}

function* boundText(value: Evaluation, word: Word): Task<string> {
  const text = literalText(word) ?? (yield* settle(value.word.innerText(word)));
  const isRefused = !value.word.isSingle && hasPatternCharacters(word) && !value.shell.rules.sliceTakesAnyArithmetic;
  // ksh protects these from globbing, and then cannot read its own backslashes.
  return isRefused ? text.replace(/[()*?&|[\]]/g, '\\$&') : text;
}

/** The offset and the length, or in ksh what splitting leaves of them. */
function afterSplitting(value: Evaluation, texts: string[]): string[] {
  const { shell, word, slot, quoted } = value;
  const written = texts.join(':');
  const ifs = ifsOf(shell);
  if (quoted || word.isSingle || !ifs.occursIn(written)) return texts;
  const before = fieldText(word.fieldSoFar ?? []).length;
  const words = splitForRead(shell, written, undefined);
  if (before > 0 && ifs.skipWhite(written, 0) > 0) words.unshift('');
  const last = (ifs.occursIn(written.slice(-1)) ? '' : words.pop()) ?? '';
  if (words.length === 0 || before > last.length || !shell.rules.sliceBoundsAreSplit) return texts;
  // ksh looks for the bounds where they began in the first field, so the last field loses that many characters to the result.
  value.wordsBefore = [...words, last.slice(0, before)].map((text) => [word.valuePiece(slot, text, false, false)]);
  return last.slice(before).split(':');
}

function* readBounds(value: Evaluation, operator: Slice): Task<[number, number | undefined]> {
  const { shell } = value;
  const texts = [yield* boundText(value, operator.offset)];
  if (operator.length) texts.push(yield* boundText(value, operator.length));
  const [offset, length]: (string | undefined)[] = afterSplitting(value, texts);
  const numberOf = (text = ''): number => (text.trim() === '' ? 0 : evaluateInteger(shell, text));
  if (length !== undefined && offset?.trim() === '' && !shell.rules.sliceOffsetMayBeEmpty)
    numberOf(`${offset}:${length}`);
  return [numberOf(offset), length === undefined ? undefined : numberOf(length)];
}

export function* applySlice(value: Evaluation, operator: Slice): Task<void> {
  const { shell, source, content } = value;
  const [offset, length] = yield* readBounds(value, operator);
  if (value.trace) value.trace.operator = { kind: 'slice', offset, length };
  if (typeof content === 'string') {
    return value.replace(sliceText(shell, content, ...bounds(value, offset, length, lengthOf(shell, content))));
  }
  let items = content;
  let start = offset;
  const isArgv = value.name === 'argv' && shell.variables.lookup('argv')?.details.special !== undefined;
  if ((isAllArguments(value.name) || isArgv) && value.isWhole) {
    // Offset 0 is `$0`.
    if (offset === 0 || (offset < -content.length && shell.rules.negativeOffsetReachesZero))
      items = [shell.zero, ...content];
    if (offset > 0) start--;
  } else if (typeof source === 'object' && source.kind === 'associative') {
    if (offset > 0 && shell.rules.associativeSliceCountsFromOne) start--;
  } else if (typeof source === 'object' && source.isSparse && value.isWhole) {
    const index = offset < 0 ? offset + source.end : offset;
    start = index < 0 ? index - content.length : source.rank(index);
  }
  value.replace(items.slice(...bounds(value, start, length, items.length)));
}

function bounds(
  { shell, content }: Evaluation,
  offset: number,
  length: number | undefined,
  size: number,
): [number, number] {
  let start = offset < 0 ? offset + size : offset;
  if (start < 0 && shell.rules.offsetBeforeStartGivesAll) start = 0;
  if (start < 0 || start > size) return [0, 0];
  if (length === undefined || length >= 0) return [start, length === undefined ? size : start + length];
  const meaning = shell.rules.negativeSliceLength;
  if (meaning === 'empty' || (size === 0 && meaning === 'text-only')) return [0, 0];
  const end = size + length;
  if (end < start || (meaning === 'text-only' && typeof content !== 'string')) {
    throw new ShellError('expansion', NEGATIVE_LENGTH, [length, end, start]);
  }
  return [start, end];
}

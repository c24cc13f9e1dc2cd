// `${a-word}`, `${a=word}`, `${a?word}`, `${a+word}` and their forms with a colon.
import { textOf } from '../../base/span';
import { andThen, settle, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import {
  BAD_SUBSCRIPT,
  CANNOT_ASSIGN,
  NULL_OR_NOT_SET,
  ODD_PAIRS,
  REQUIRED,
  REQUIRED_BUT_EMPTY,
  REQUIRED_WITH_MESSAGE,
} from '../../dialect/wording/expansion';
import { Positional } from '../../state/positional';
import { AssociativeArray } from '../../state/variables';
import type { ParameterOperator, Word } from '../../syntax/word-tree';
import { assignTo } from '../assignment';
import { checkCount } from '../builder';
import { splitValue } from '../flags/splitting';
import { wildPiece } from '../globbing';
import { fieldText, hasSubstance, Piece } from '../piece';
import { ifsJoiner } from '../split';
import { resolveRange } from '../subscript';
import { hasInnerQuotes, templateOf, withQuotesToggled } from '../template';
import type { Evaluation } from './evaluation';
import { isPositional, isVariableName, valueOf } from './lookup';
import { distributes } from './output';
import { settleSource } from './resolve';

type Default = ParameterOperator & { kind: 'default' };

export function applyDefault(value: Evaluation, operator: Default): MaybeTask<void> {
  const { test, colon, word, always } = operator;
  const { flags, prefix, split } = value.part;
  if (!value.isSet && typeof value.key === 'string' && (test === '=' || test === '?'))
    value.isSet = value.shell.rules.missingKeyCountsAsSet;
  const state = !value.isSet ? 'unset' : (colon || value.content === '') && isEmpty(value, test) ? 'empty' : 'set';
  const isMissing = state === 'unset' || (colon && state === 'empty');
  const used = always === true || isMissing !== (test === '+');
  if (value.trace) value.trace.operator = { kind: 'default', test, colon, state, used };
  if (!used) return test === '+' && value.isSet ? value.replace('') : undefined;
  if (test === '?') return fail(value, operator);
  if (test === '=') return assign(value, word);
  return flags || prefix === 'length' || (split && (value.quoted || distributes(value)))
    ? takeAsValue(value, word)
    : takeAsPieces(value, word);
}

function isEmpty({ content, shell, separate, quoted, word }: Evaluation, test: Default['test']): boolean {
  if (content.length === 0) return true;
  if (typeof content === 'string' || content[0] !== '') return false;
  const when = shell.rules.listIsEmptyWhen;
  if (when === 'first-empty') return true;
  if (when === 'joined-empty' && !quoted && word.role === 'assignment') return false;
  const isJoined = (quoted && !separate) || (when === 'no-text' && test === '+');
  if (when === 'no-elements' && !isJoined) return false;
  return content.length === 1 || (isJoined && content.join(ifsJoiner(shell)) === '');
}

/** The word keeps its own quoting: `${a:-"b c" d}` is two fields. */
function takeAsPieces(value: Evaluation, word: Word): MaybeTask<void> {
  const { word: outer, quoted, slot, shell, part } = value;
  const isToggled = quoted && !outer.isSingle && hasInnerQuotes(word) && shell.rules.innerQuotesEndQuoting;
  const inner = outer.inner(
    isToggled ? withQuotesToggled(word) : word,
    outer.isSingle ? outer.mode : 'operand',
    quoted && !isToggled,
  );
  inner.isDefault = true;
  inner.expandsBraces = templateOf(word).hasBrace && !outer.isSingle && !quoted;
  inner.forcesSplit = outer.isSingle ? undefined : part.split;
  return andThen(inner.run(), (result) => {
    const fields = quoted
      ? result
      : result.map((field) => field.map((piece) => (part.glob ? asPattern(piece) : asValue(value, piece))));
    outer.hasList ||= inner.hasList;
    outer.distributes = fields.length > 1 && distributes(value);
    const last = fields.at(-1) ?? [];
    while (
      !quoted &&
      !inner.hasList &&
      last.at(-1)?.text === '' &&
      last.at(-1)?.solid &&
      !shell.rules.quotedEmptyDefaultStays
    )
      last.pop();
    const isBlank = fields.length <= 1 && !hasSubstance(last);
    value.operand = isBlank ? [[new Piece('', slot.span, 'parameter', quoted)]] : fields;
  });
}

/** The groups of a default find files only where those of a value do. */
function asValue({ shell, word }: Evaluation, piece: Piece): Piece {
  const isTamed = piece.isBare && piece.text.includes('(') && !word.isSingle && !shell.rules.groupsInValuesGlob;
  return isTamed ? piece.with(piece.text, piece.span, 'parameter') : piece;
}

function asPattern(piece: Piece): Piece {
  return Object.assign(piece.with(piece.text), { globs: true });
}

/** For zsh's flags to work on. */
function* takeAsValue(value: Evaluation, word: Word): Task<void> {
  const inner = value.word.inner(word, 'nested', value.quoted);
  inner.forcesSplit = value.quoted ? undefined : value.part.split;
  inner.expandsBraces = true;
  inner.isDefault = value.part.operator?.kind === 'default' && value.part.operator.test !== '=';
  const fields = yield* settle(inner.run());
  const texts = fields.map(fieldText);
  value.replace(inner.hasList || texts.length > 1 ? texts : (texts[0] ?? ''));
  value.isSet = true;
  value.separate ||= value.quoted && texts.length > 1;
  value.keepsEmpty ||= texts.length > 1 && texts.includes('');
  if (!value.quoted && !value.flag('sf0')) value.splitBy = 'ifs';
  if (fields.some(wildPiece) && !value.flag('qb')) value.globs ??= true;
}

function* fail(value: Evaluation, { colon, word }: Default): Task<void> {
  const { fullName } = value;
  if (word.parts.length === 0) {
    throw new ShellError('unset', !colon ? REQUIRED : value.isSet ? REQUIRED_BUT_EMPTY : NULL_OR_NOT_SET, [fullName], {
      isRequested: true,
    });
  }
  const message = yield* settle(value.word.innerText(word, value.quoted));
  throw new ShellError('unset', REQUIRED_WITH_MESSAGE, [fullName, message, textOf(word.span)], { isRequested: true });
}

function* assign(value: Evaluation, word: Word): Task<void> {
  const { shell, name, part } = value;
  const isArgument = isPositional(name) && Number(name) > 0 && shell.rules.defaultAssignsArgument;
  if (!isVariableName(name) && !isArgument) throw new ShellError('expansion', CANNOT_ASSIGN, [name, textOf(part.span)]);
  if (value.flag('A')) return yield* assignArray(value, word);
  const text = yield* settle(value.word.innerText(word, value.quoted));
  let stored: string | undefined;
  try {
    stored = yield* store(value, text);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    throw new ShellError(error.kind, error.wording, error.values, {
      ...error.outcome,
      status: shell.rules.failedDefaultAssignmentStatus,
    });
  }
  value.replace(stored !== undefined && stored !== text && shell.rules.assignedDefaultIsReadBack ? stored : text);
  value.isSet = true;
  const list = isList(value) ? valueOf(shell, name) : undefined;
  if (typeof list === 'object' && list.size > 1) value.replace(list.values(shell.rules));
}

function isList({ subscripts }: Evaluation): boolean {
  return /^\[[@*]\]$/.test(subscripts);
}

/** Returns what the variable or element holds afterwards, where that is known. */
function* store(value: Evaluation, text: string): Task<string | undefined> {
  const { shell, name, key } = value;
  const { variables } = shell;
  const isArgument = isPositional(name);
  let stored: string | undefined;
  if (key !== undefined) {
    variables.setElement(name, key, text);
    stored = variables.element(name, key);
  } else if (value.subscripts === '' && !isArgument) {
    variables.set(name, text);
    stored = variables.text(name);
  } else if (isList(value)) storeInList(value, text);
  else if (!isArgument) yield* settle(assignTo(shell, value.fullName, text));
  else {
    const { positional } = shell;
    const at = (position: number): string => (position === Number(name) ? text : (positional.at(position) ?? ''));
    checkCount(shell.world.limits, Number(name));
    shell.setPositional(
      new Positional(Array.from({ length: Math.max(positional.count, Number(name)) }, (_, index) => at(index + 1))),
    );
  }
  return stored;
}

function storeInList({ shell, name, fullName, subscripts, source }: Evaluation, text: string): void {
  const how = shell.rules.defaultAssignedToList;
  if (how === 'string') shell.variables.set(name, text);
  else if (how === 'element') shell.variables.setArray(name, [text]);
  else if (typeof source === 'object' && source.kind === 'associative')
    shell.variables.setElement(name, subscripts[1], text);
  else throw new ShellError('expansion', BAD_SUBSCRIPT, [fullName]);
}

/** zsh: `${(A)name=word}` and `${(AA)name=word}`. */
function* assignArray(value: Evaluation, word: Word): Task<void> {
  const { shell, name } = value;
  yield* takeAsValue(value, word);
  splitValue(value);
  const items = value.content === '' && value.count('A') > 1 ? [] : value.items;
  value.replace(items);
  if (value.count('A') === 1) return shell.variables.setArray(name, value.subscripts ? spliced(value, items) : items);
  if (items.length % 2 === 1) throw new ShellError('assignment', ODD_PAIRS);
  const table = new AssociativeArray(
    items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1]] as const])),
  );
  shell.variables.setValue(name, table);
  value.source = table;
  settleSource(value, false);
}

/** The array with `items` in place of what the subscript names. */
function spliced({ shell, name, subscripts }: Evaluation, items: readonly string[]): string[] {
  const stored = valueOf(shell, name);
  const old = typeof stored === 'object' ? stored.values(shell.rules) : [];
  const range = resolveRange(shell, old, subscripts.slice(1, -1));
  const start = Math.max(range.start, 0);
  checkCount(shell.world.limits, start);
  const head = Array.from({ length: start }, (_, index) => old[index] ?? '');
  return [...head, ...items, ...old.slice(Math.max(range.end, start))];
}

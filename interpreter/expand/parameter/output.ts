// From a parameter's value to pieces.
import { MOST_FIELDS } from '../../trace/words';
import type { Field, Piece } from '../piece';
import { ifsJoiner, ifsOf } from '../split';
import type { Evaluation } from './evaluation';
import { isAllArguments } from './lookup';

export function fieldsOf(value: Evaluation): Field[] {
  const { content, word, trace, quoted, separate, splitBy } = value;
  if (typeof content === 'string') return [[pieceOf(value, content, trace && labelOf(value))]];
  if (word.isSingle || (quoted && !separate && !splitBy)) {
    const joiner = content.length > 1 ? joinerOf(value) : '';
    if (trace?.list) trace.list.joinedBy = joiner;
    return [[pieceOf(value, toJoin(value, content).join(joiner), trace && labelOf(value))]];
  }
  word.hasList = true;
  word.distributes = word.mode !== 'nested' && distributes(value);
  if (content.length === 0) {
    const isEmptyWord = quoted && value.name === '@' && word.shell.rules.emptyAtGivesOneWord;
    return isEmptyWord ? [[pieceOf(value, '', '$@')]] : [];
  }
  const labels = trace && value.isWhole ? elementLabels(value) : undefined;
  const pieces = content.map((text, index) => pieceOf(value, text, labels?.[index]));
  if (!quoted && !splitBy && pieces.length > 1) markUnquoted(value, pieces);
  if (value.keepsEmpty) for (const piece of pieces) piece.solid = true;
  for (const end of value.softEnds) pieces.at(end)!.solid = quoted;
  const isKept = ({ text }: Piece, index: number): boolean =>
    text !== '' || (word.mode !== 'nested' && (word.distributes || index === 0 || index === pieces.length - 1));
  return (splitBy === 'flag' && !separate ? pieces.filter(isKept) : pieces).map((piece) => [piece]);
}

/** zsh: whether each element takes the text around the expansion. */
export function distributes({ part, shell }: Evaluation): boolean {
  return part.distribute ?? shell.options.has('rcexpandparam');
}

function pieceOf({ word, slot, part, globs, splitBy }: Evaluation, text: string, label: string | undefined): Piece {
  const piece = word.valuePiece(slot, text, splitBy || part.split !== undefined ? false : undefined, globs);
  piece.label = label;
  return piece;
}

/** Where only one string will do, `$*` is joined by IFS, and `$@` by IFS or a space. */
function joinerOf({ shell, separate, word, name, part, quoted, subscripts }: Evaluation): string {
  const joiner = ifsJoiner(shell);
  if (joiner === ' ') return joiner;
  const kind = part.operator?.kind ?? (part.prefix === 'indirect' && subscripts === '' ? undefined : part.prefix);
  const isTrimmed =
    kind === 'remove' ||
    kind === 'transform' ||
    kind === 'names@' ||
    (quoted && kind !== undefined && kind !== 'default');
  if (separate)
    return (
      isTrimmed && joiner !== '' && !word.isInDocument
        ? shell.rules.trimmedListJoinsWithIfs
        : shell.rules.atJoinsWithIfs
    )
      ? joiner
      : ' ';
  const when = word.isInDocument ? shell.rules.documentJoinsWithIfs : 'always';
  return when === 'always' || (when === 'arrays' && name !== '*') ? joiner : ' ';
}

function toJoin({ shell, word, quoted, separate }: Evaluation, items: readonly string[]): readonly string[] {
  if (items.length < 2) return items;
  if (quoted && separate && word.mode === 'case' && shell.rules.casePatternTakesFirstArgument) return [items[0]];
  const dropsEmpty = word.isDefault && !quoted && items.includes('') && shell.rules.defaultDropsEmptyElements;
  return dropsEmpty ? items.filter((text) => text !== '') : items;
}

function markUnquoted({ shell, separate, part, word }: Evaluation, pieces: Piece[]): void {
  if (ifsOf(shell).hasHard && (part.split ?? word.forcesSplit) === undefined && shell.rules.splitsUnquotedParameters) {
    for (const piece of pieces) piece.follows = piece.splits = true;
    pieces[0].follows = false;
  }
  const last = pieces[pieces.length - 1];
  if (
    separate &&
    last.splits &&
    ifsOf(shell).skipWhite(last.text, 0) === last.text.length &&
    last.text !== '' &&
    shell.rules.lastEmptyElementStays
  ) {
    pieces[pieces.length - 1] = Object.assign(last.with(''), { solid: true });
  }
  if (last.text !== '') return;
  const endsInSeparator = last.follows && ifsOf(shell).startsHard && shell.rules.unquotedListSplitting === 'joined';
  last.solid = endsInSeparator
    ? shell.rules.trailingSeparatorGivesField
    : separate && shell.rules.lastEmptyElementStays;
}

function labelOf({ name, subscripts }: Evaluation): string | undefined {
  return name === '' ? undefined : subscripts === '' ? `$${name}` : name + subscripts;
}

function elementLabels({ shell, name, source, items }: Evaluation): string[] | undefined {
  if (isAllArguments(name)) return items.slice(0, MOST_FIELDS).map((_, index) => `$${index + 1}`);
  if (typeof source !== 'object') return undefined;
  // The unwatched rules, since a label decides nothing.
  const { rules } = shell.options;
  const keys = source.kind === 'indexed' ? source.indices() : source.keys(rules);
  return keys
    .slice(0, MOST_FIELDS)
    .map((key) => `${name}[${typeof key === 'number' ? key + rules.firstArrayIndex : key}]`);
}

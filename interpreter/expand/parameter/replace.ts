// `${name/pattern/replacement}`.
import { textOf } from '../../base/span';
import { settle, type Task } from '../../base/task';
import type { Shell } from '../../state/shell';
import type { ParameterOperator, Word } from '../../syntax/word-tree';
import { checkLength } from '../builder';
import { inUnits } from '../characters';
import { isAfterBackslash, isEscapedLetter } from '../globbing';
import { fieldText, sliceField, type Field, type Piece } from '../piece';
import { clip } from '../recording';
import { templateOf } from '../template';
import type { Evaluation } from './evaluation';
import { Matcher, type Match } from './matcher';

type Replace = ParameterOperator & { kind: 'replace' };

/** Text, and the numbers of the groups that go between it. The whole match is 0. */
type Replacement = (string | number)[];

export function* applyReplacement(value: Evaluation, operator: Replace): Task<void> {
  const { shell, word } = value;
  const pattern = word.inner(operator.pattern, 'pattern', false);
  const tildes = templateOf(operator.pattern).hasTilde ? shell.rules.tildeInReplacePattern : 'always';
  pattern.expandsTildes =
    tildes === 'always' || (tildes === 'unanchored' && (operator.mode === 'first' || operator.mode === 'all'));
  let [field] = yield* settle(pattern.run());
  let { mode } = operator;
  const first = field.find((piece) => piece.text !== '');
  if (
    mode === 'first' &&
    first &&
    !first.isBare &&
    !first.quoted &&
    /^[#%]/.test(first.text) &&
    shell.rules.replaceAnchorFromValue
  ) {
    mode = first.text[0] === '#' ? 'prefix' : 'suffix';
    field = sliceField(field, 1);
  }
  if (!value.isSet && (mode === 'prefix' || mode === 'suffix') && shell.rules.anchoredReplaceOfUnsetGivesOperand)
    return giveOperand(value, operator, fieldText(field));
  const matcher = new Matcher(value, field);
  const isSkipped = (text: string): boolean =>
    (!value.isSet && !shell.rules.replacesInUnset) ||
    (matcher.source === '' && !matchesEmptyPattern(shell, mode, text));
  // zsh's `(#m)` and `(#b)` set variables for the replacement to use, so it is expanded for each match.
  const isRepeated =
    matcher.setsVariables || (hasEffects(operator.replacement) && shell.rules.replacementExpandsForEachMatch);
  let pieces = isRepeated ? [] : yield* expandReplacement(value, operator);
  let replacement = parseReplacement(shell, pieces);
  const results: string[] = [];
  for (const item of value.items) {
    const text = inUnits(shell, item);
    let result = '';
    let end = 0;
    for (const match of isSkipped(text) ? [] : find(matcher, text, mode, !value.flag('S'))) {
      matcher.note(text, results.length, match);
      if (isRepeated) {
        matcher.showFirstMatch();
        replacement = parseReplacement(shell, (pieces = yield* expandReplacement(value, operator)));
      }
      result += text.slice(end, match.start);
      for (const part of replacement)
        result += typeof part === 'string' ? part : (matcher.group(text, match, part) ?? '');
      checkLength(shell.world.limits, result.length);
      end = match.end;
    }
    results.push(result + text.slice(end));
  }
  matcher.edit((_, index) => results[index]);
  if (!value.trace) return;
  const [sought, shown] = [field, pieces].map((part) => clip(fieldText(part)));
  value.trace.operator = { kind: 'replace', mode, pattern: sought, replacement: shown, matches: matcher.found };
}

function* expandReplacement({ word, quoted, shell }: Evaluation, { replacement }: Replace): Task<Field> {
  if (!replacement) return [];
  const inner = word.inner(replacement, 'text', false);
  inner.expandsTildes = !quoted || !templateOf(replacement).hasTilde || shell.rules.tildeInQuotedReplacement;
  return (yield* settle(inner.run()))[0];
}

/** Whether expanding a word again could give something else. */
function hasEffects(word: Word | undefined): boolean {
  return (
    word !== undefined &&
    templateOf(word).pieces.some(({ part, text }) => part && (!/^\$\{?\w+\}?$/.test(text) || text.includes('RANDOM')))
  );
}

function giveOperand(value: Evaluation, { mode, replacement }: Replace, pattern: string): void {
  const written = replacement ? `/${textOf(replacement.span).replace(/\\(.)/gs, '$1')}` : '';
  value.replace((mode === 'prefix' ? '#' : '%') + pattern + written);
  value.splitBy = 'ifs';
  value.globs = false;
}

function matchesEmptyPattern(shell: Shell, mode: Replace['mode'], text: string): boolean {
  const where = shell.rules.emptyPatternMatches;
  return (
    where === 'anywhere' ||
    (where === 'empty-text' && text === '') ||
    (where === 'anchored' && mode !== 'first' && mode !== 'all')
  );
}

function find(matcher: Matcher, text: string, mode: Replace['mode'], longest: boolean): Match[] {
  if (mode === 'all') return matcher.all(text, longest);
  const match =
    mode === 'first' || matcher.pattern.placement?.floatsLeft
      ? matcher.within(text, longest)
      : matcher[mode](text, longest);
  return match ? [match] : [];
}

function parseReplacement(shell: Shell, written: Field): Replacement {
  const last = written.findIndex((piece) => !piece.quoted && !piece.isBare && /\\[\d\\]/.test(piece.text));
  const isCut = last >= 0 && last < written.length - 1 && shell.rules.replacementEndsAfterValueReference;
  const field = (isCut ? written.slice(0, last + 1) : written).map((piece) =>
    piece.text.includes('/') && isEscapedRun(piece) && shell.rules.replacementKeepsEscapedSlash
      ? piece.with(piece.text.replaceAll('/', '\\/'))
      : piece,
  );
  const marker = field.some(mayNameMatch) ? shell.rules.replacementNamesMatch : 'none';
  if (marker === 'none') return [fieldText(field)];
  return field.flatMap((piece): Replacement => {
    if (!mayNameMatch(piece)) return [piece.text];
    if (piece.quoted) return [marker === 'backslash-digit' ? Number(piece.text) : piece.text];
    const tokens = piece.text.split(marker === 'ampersand' ? /(\\[&\\]|&)/ : /(\\[\d\\])/);
    return tokens.map((token, index) =>
      index % 2 === 0 ? token : token === '&' ? 0 : /\d/.test(token) ? Number(token[1]) : token[1],
    );
  });
}

/** Text of which every character was written after a backslash. */
function isEscapedRun(piece: Piece): boolean {
  return isAfterBackslash(piece) && piece.span.end - piece.span.start === 2 * piece.text.length;
}

/** An unquoted `&` or backslash, or a digit that was written after a backslash. */
function mayNameMatch(piece: Piece): boolean {
  const { text, origin, quoted } = piece;
  if (!quoted) return origin !== 'tilde' && /[&\\]/.test(text);
  return isEscapedLetter(piece) && /\d/.test(text);
}

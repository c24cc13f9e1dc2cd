// The operators that remove, filter or change the case of what a pattern matches.
import { andThen, type MaybeTask } from '../../base/task';
import type { ParameterOperator, Word } from '../../syntax/word-tree';
import { changeCase, inUnits, lengthOf } from '../characters';
import { fieldText, hasSubstance } from '../piece';
import { clip } from '../recording';
import { ifsJoiner } from '../split';
import type { Evaluation } from './evaluation';
import { Matcher, type Match } from './matcher';

export function applyRemoval(
  value: Evaluation,
  { side, longest, pattern }: ParameterOperator & { kind: 'remove' },
): MaybeTask<void> {
  return andThen(value.word.innerField(pattern, 'pattern', false), (field) => {
    const matcher = new Matcher(value, field);
    const { content, shell } = value;
    const isJoined = typeof content !== 'string' && content.length > 1 && shell.rules.listOperatorTarget === 'joined';
    const joiner = isJoined && value.word.isSingle ? ifsJoiner(shell) : '\0';
    if (isJoined) value.replace(content.join(joiner));
    const isSearch = value.flag('S') !== undefined;
    matcher.edit((text, index) => {
      const match = isSearch ? matcher.within(text, longest, side === 'suffix') : matcher[side](text, longest);
      if (match) matcher.note(text, index, match);
      if (value.flag('MRBEN')) return describeMatch(value, text, match ?? { start: 0, end: 0 });
      return match ? text.slice(0, match.start) + text.slice(match.end) : text;
    });
    if (isJoined && joiner === '\0') value.replace(value.items[0].split(joiner));
    if (value.trace) {
      value.trace.operator = {
        kind: 'remove',
        side,
        longest,
        pattern: clip(fieldText(field)),
        matches: isJoined ? [] : matcher.found,
      };
    }
  });
}

/** zsh's flags for the match, the rest, the beginning, the end and the length. */
function describeMatch(value: Evaluation, text: string, { start, end }: Match): string {
  const [before, length] = [text.slice(0, start), text.slice(start, end)].map((part) => lengthOf(value.shell, part));
  const answers = {
    M: text.slice(start, end),
    R: text.slice(0, start) + text.slice(end),
    B: before + 1,
    E: before + length + 1,
    N: length,
  };
  return Object.entries(answers)
    .flatMap(([letter, answer]) => (value.flag(letter) ? [answer] : []))
    .join(' ');
}

/** zsh: `${a:#pattern}` drops what matches, and with `(M)` keeps only that. */
export function applyFilter(value: Evaluation, pattern: Word): MaybeTask<void> {
  return andThen(value.word.innerField(pattern, 'pattern', false), (field) => {
    const matcher = new Matcher(value, field);
    const keepsMatches = value.flag('M') !== undefined;
    const kept = value.items.filter((text, index) => {
      const match = matcher.whole(inUnits(value.shell, text));
      if (match) matcher.note(text, index, match);
      return (match !== undefined) === keepsMatches;
    });
    value.replace(typeof value.content === 'string' ? (kept[0] ?? '') : kept);
    if (value.trace) value.trace.operator = { kind: 'filter', pattern: clip(fieldText(field)) };
  });
}

export function applyCase(
  value: Evaluation,
  { change, all, pattern }: ParameterOperator & { kind: 'case' },
): MaybeTask<void> {
  const { shell } = value;
  if (value.trace) value.trace.operator = { kind: 'case', change, all };
  const convert = (text: string): string => {
    const upper = change === ',' ? text : changeCase(shell, text, 'upper');
    return change === '^' || upper !== text ? upper : changeCase(shell, text, 'lower');
  };
  const characters = all ? /./gsu : /./su;
  if (pattern.parts.length === 0)
    return value.map((text) => (all && change !== '~' ? convert(text) : text.replace(characters, convert)));
  return andThen(value.word.innerField(pattern, 'pattern', false), (field) => {
    const chosen = hasSubstance(field) ? new Matcher(value, field).pattern : undefined;
    value.map((text) =>
      text.replace(characters, (character) => (chosen?.matches(character) === false ? character : convert(character))),
    );
  });
}

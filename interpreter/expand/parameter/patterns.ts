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
    const { content, shell, trace, word } = value;
    if (trace)
      trace.operator = { kind: 'remove', side, longest, pattern: clip(fieldText(field)), matches: matcher.found };
    const isOne = typeof content !== 'string' && content.length > 1 && shell.rules.listOperatorTarget === 'joined';
    if (isOne && word.isSingle) value.replace(content.join(ifsJoiner(shell)));
    const chosen = isOne && !word.isSingle ? keepAroundMatch(value, matcher, side, longest) : undefined;
    const isSearch = value.flag('S') !== undefined;
    matcher.edit((text, index) => {
      if (chosen !== undefined && index !== chosen) return text;
      const match = isSearch ? matcher.within(text, longest, side === 'suffix') : matcher[side](text, longest);
      if (match) matcher.note(text, index, match);
      if (value.flag('MRBEN')) return describeMatch(value, text, match ?? { start: 0, end: 0 });
      return match ? text.slice(0, match.start) + text.slice(match.end) : text;
    });
  });
}

/** sh trims one argument of `$@`, and drops those that the match passes over. Returns which one. */
function keepAroundMatch(value: Evaluation, matcher: Matcher, side: 'prefix' | 'suffix', longest: boolean): number {
  const { items } = value;
  if (side === 'prefix') {
    // Only a star reaches past the first argument.
    const reach = matcher.source.startsWith('*') ? items : [];
    const first = reach[longest ? 'findLastIndex' : 'findIndex']((text) => matcher.prefix(text, false));
    if (first > 0) value.replace(items.slice(first));
    else if (longest && matcher.whole(items[0])) value.replace(items.slice(0, 1));
    return 0;
  }
  const index = items[longest ? 'findIndex' : 'findLastIndex']((text) => matcher.suffix(text, false));
  if (index >= 0) value.replace(items.slice(0, index + 1));
  return index;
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
    if (value.flag('BEN'))
      return matcher.edit((text) => describeMatch(value, text, matcher.whole(text) ?? { start: 0, end: 0 }));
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

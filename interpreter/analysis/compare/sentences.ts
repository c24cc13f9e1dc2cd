// What a difference is called, and what happened in it, in this run's values.
import type { Dialect } from '../../dialect/dialects';
import type { RuleValue } from '../../dialect/rule';
import { RULES, type RuleId } from '../../dialect/table';
import type { WordTrace } from '../../trace/words';
import { groupBy, smallestGroup } from '../collections';
import { code, codeList, count, list } from '../phrases';
import type { Cell, Row, Witness } from './report';

/** "splits a word" as said of several shells, and with `not`. */
export function conjugated(phrase: string, isPlural: boolean, isNegated: boolean): string {
  const [, adverb = '', verb, rest] = /^((?:also|only|always|still|\w+ly) )?(\S+)(.*)$/s.exec(phrase) ?? [];
  if (verb === 'is') return `${isPlural ? 'are' : 'is'}${isNegated ? ' not' : ''}${rest}`;
  if (verb === 'can') return `${isNegated ? 'cannot' : 'can'}${rest}`;
  if (!isPlural && !isNegated) return phrase;
  if (verb === 'does' && rest.startsWith(' not '))
    return `${isPlural ? 'do' : 'does'}${isNegated ? rest.slice(4) : rest}`;
  const base = verb === 'has' ? 'have' : verb.replace(/ies$/, 'y').replace(/(?<=ss|sh|ch|x|o)es$|(?<!s)s$/, '');
  return `${isNegated ? (isPlural ? 'do not ' : 'does not ') : ''}${adverb}${base}${rest}`;
}

/** A clause about some dialects, from one that is written about a single shell. */
export function saidOf(dialects: readonly Dialect[], phrase: string, isNegated = false): string {
  return `${list([...dialects])} ${conjugated(phrase, dialects.length > 1, isNegated)}`;
}

export function isYesNo(id: RuleId): boolean {
  return typeof RULES[id].values.bash === 'boolean';
}

/** Names the dialects that stand out: "zsh does not split an unquoted parameter". */
export function ruleHeadline(id: RuleId, values: ReadonlyMap<Dialect, RuleValue>): string {
  const { title } = RULES[id];
  if (!isYesNo(id)) {
    const groups = [...groupBy(values.keys(), (dialect) => values.get(dialect)).values()];
    const odd = groups.length === 2 && groups[0].length !== groups[1].length ? smallestGroup(groups) : undefined;
    return `${odd ? saidOf(odd, 'differs') : 'The shells differ'} in ${title}`;
  }
  const having = (value: boolean): Dialect[] => [...values.keys()].filter((dialect) => values.get(dialect) === value);
  const [yes, no] = [having(true), having(false)];
  if (yes.length === 0 || no.length === 0) return `Whether a shell ${title}`;
  // A second verb cannot be told from a noun, so such a title is left as it was written.
  const hasSecondVerb = /(?:,| and| but| n?or) (?!(?:its|as|is|this)\b)[a-z]+s (?!that|in|of|together)/.test(title);
  if (hasSecondVerb && (yes.length > 1 || no.length < yes.length)) {
    return `Unlike ${list(no)}, ${yes.includes('bash') ? 'bash' : yes[0]} ${title}`;
  }
  return no.length < yes.length ? saidOf(no, title, true) : saidOf(yes, title);
}

function values({ fields = [], count: total = fields.length }: Cell): string {
  return codeList(
    fields.map(({ text }) => text),
    total,
  );
}

/** What a dialect did, as said of one shell. */
export function cellPhrase({ aspect, subject, cells }: Row, cell: Cell): string {
  if (cell.note) return cell.error ? `${cell.note} (${code(cell.error)})` : cell.note;
  if (cell.output === '') return 'prints nothing';
  if (cell.output !== undefined) {
    const from = cell.fromLine ? ` from line ${cell.fromLine}` : '';
    // A final newline is worth showing only where it is what differs.
    const isTelling = Object.values(cells).some(({ output }) => output && !output.endsWith('\n'));
    return `prints ${code(isTelling ? cell.output : cell.output.replace(/(?<=.)\n$/s, ''))}${from}`;
  }
  const total = cell.count ?? cell.fields?.length ?? 0;
  const isEmpty = total === 1 && cell.fields?.[0].text === '';
  if (aspect === 'variable') {
    return isEmpty ? `leaves ${code(subject)} empty` : `leaves ${values(cell)} in ${code(subject)}`;
  }
  if (aspect === 'arguments') return total === 0 ? 'leaves no arguments' : `leaves the arguments ${values(cell)}`;
  if (total === 0) return 'gives no word at all';
  if (total === 1) return isEmpty ? 'gives an empty word' : `gives ${values(cell)}`;
  return `gives ${count(total, 'word')} (${values(cell)})`;
}

export function rowSentence(row: Row): string {
  const clauses = row.groups.map((group) => saidOf(group, cellPhrase(row, row.cells[group[0]] ?? {})));
  const isNamed = row.isOutcome || row.aspect === 'variable';
  const opening = row.isOutcome ? 'In the end, ' : isNamed ? `After line ${row.line}, ` : `For ${code(row.subject)}, `;
  return `${opening}${clauses.join('; ')}.`;
}

/** The cuts and matches that made a word's fields: "cuts `a b` in 2 and matches `*.c` against files". */
export function wordWork(word: WordTrace): string[] {
  const cut = word.steps.flatMap(({ split }) => split?.cuts ?? []).find(({ count: parts }) => parts > 1);
  const glob = word.globs?.find(({ outcome }) => outcome === 'matched');
  const separator = cut?.piece.text.slice(cut.separators[0]?.start, cut.separators[0]?.end);
  const where =
    separator === ' ' ? `at its ${cut?.count === 2 ? 'space' : 'spaces'}` : `into ${count(cut?.count ?? 0, 'word')}`;
  return [
    ...(cut ? [`cuts ${code(cut.piece.text)} ${where}`] : []),
    ...(glob ? [`matches ${code(glob.pattern)} against files`] : []),
  ];
}

/** How a flip could be had in the real shell: "`lastpipe` on". */
export function optionFor(id: RuleId, dialect: Dialect, value: RuleValue | undefined): string | undefined {
  const option = RULES[id].options?.find((other) => other.dialect === dialect && other.value === value);
  return option && `${code(option.option)} ${option.when === false ? 'off' : 'on'}`;
}

export function witnessLabel(witness: Witness): string {
  switch (witness.state) {
    case 'not-installed':
      return 'not installed';
    case 'not-comparable':
      return `not checked: ${witness.reason}`;
    case 'matches':
      return `matches ${witness.shell}`;
    case 'differs':
      return `the real one differs (${witness.shell})`;
  }
}

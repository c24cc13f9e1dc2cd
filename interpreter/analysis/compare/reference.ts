// The rule table as people read it, in the app and in docs/differences.md.
import { DIALECTS, type Dialect } from '../../dialect/dialects';
import type { RuleValue } from '../../dialect/rule';
import { RULE_AREAS, RULES, type RuleId } from '../../dialect/table';
import { capitalised, code } from '../phrases';
import { block, prose, table } from './markdown';
import { isYesNo, ruleHeadline } from './sentences';

export const AREA_TITLES: Record<keyof typeof RULE_AREAS, string> = {
  syntax: 'Syntax',
  expansion: 'Expansion',
  pattern: 'Patterns',
  variables: 'Variables',
  arithmetic: 'Arithmetic',
  execution: 'Running commands',
  builtins: 'Builtins',
};

export interface RuleEntry {
  id: RuleId;
  area: string;
  headline: string;
  /** Lower case, for searching. */
  text: string;
}

export function valueLabel(value: RuleValue): string {
  return value === true ? 'yes' : value === false ? 'no' : String(value) || 'none';
}

/** Every value that a rule has in some shell, under some option, or had in the Bourne shell. */
export function valuesOf(id: RuleId): RuleValue[] {
  const { values, options = [], bourne } = RULES[id];
  if (isYesNo(id)) return [true, false];
  return [
    ...new Set([
      ...Object.values(values),
      ...options.map(({ value }) => value),
      ...(bourne === undefined ? [] : [bourne]),
    ]),
  ];
}

/** "With `lastpipe` on, bash does." */
export function optionSentences(id: RuleId): string[] {
  const outcome = (value: RuleValue): string =>
    value === true ? 'does' : value === false ? 'does not' : `has ${code(valueLabel(value))}`;
  return (RULES[id].options ?? []).map(
    ({ dialect, option, when = true, value }) =>
      `With ${code(option)} ${when ? 'on' : 'off'}, ${dialect} ${outcome(value)}.`,
  );
}

export const BOURNE_CAVEAT = 'This is history: no installed shell can confirm it.';

export function ruleEntries(): RuleEntry[] {
  return Object.entries(RULE_AREAS).flatMap(([area, rules]) =>
    (Object.keys(rules) as RuleId[]).map((id) => {
      const { title, values, explanation, advice, options = [], bourne } = RULES[id];
      const headline = isYesNo(id)
        ? ruleHeadline(id, new Map(DIALECTS.map((dialect: Dialect) => [dialect, values[dialect]])))
        : capitalised(title);
      const words = [
        id,
        headline,
        explanation,
        advice,
        ...options.map(({ option }) => option),
        bourne === undefined ? '' : 'bourne',
      ];
      return { id, area: AREA_TITLES[area as keyof typeof RULE_AREAS], headline, text: words.join(' ').toLowerCase() };
    }),
  );
}

/** The entries that have every word of the search, those that have them in their headline first. */
export function searchRules(entries: readonly RuleEntry[], search: string): RuleEntry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const isNamed = ({ id, headline }: RuleEntry): number =>
    Number(words.every((word) => `${id} ${headline}`.toLowerCase().includes(word)));
  return entries
    .filter(({ text }) => words.every((word) => text.includes(word)))
    .sort((left, right) => isNamed(right) - isNamed(left));
}

function ruleSection({ id, headline }: RuleEntry): string {
  const { title, values, explanation, advice, example, bourne } = RULES[id];
  const history = bourne === undefined ? [] : [`In the old Bourne shell: ${valueLabel(bourne)}. ${BOURNE_CAVEAT}`];
  return [
    `### ${prose(headline)}`,
    table([
      [`\`${id}\``, ...DIALECTS],
      [prose(title), ...DIALECTS.map((dialect) => prose(valueLabel(values[dialect])))],
    ]),
    ...[optionSentences(id).join(' '), [explanation, ...history].join(' ')].filter(Boolean).map(prose),
    block(example, 'sh'),
    `Portably: ${prose(advice)}`,
  ].join('\n\n');
}

export function differencesPage(): string {
  const entries = ruleEntries();
  const areas = Object.values(AREA_TITLES).map((area) => ({
    area,
    rules: entries.filter((entry) => entry.area === area),
  }));
  const introduction =
    `Nacre knows ${entries.length} rules in which sh (dash 0.5.12), bash 5.2, ksh 93u+m and zsh 5.9 differ. ` +
    '`npm run docs:differences` makes this page from the table in `interpreter/dialect/rules`, which the interpreter itself obeys. ' +
    'A test runs every example on the four real shells.';
  const contents = areas.map(
    ({ area, rules }) => `- [${area}](#${area.toLowerCase().replaceAll(' ', '-')}) (${rules.length})`,
  );
  const sections = areas.flatMap(({ area, rules }) => [`## ${area}`, ...rules.map(ruleSection)]);
  return `${['# Where the shells differ', introduction, contents.join('\n'), ...sections].join('\n\n')}\n`;
}

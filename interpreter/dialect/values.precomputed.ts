// The rule table without its prose, which is all that a run needs.
import { DIALECTS, type Dialect, type PerDialect } from './dialects';
import { RULES, type RuleId } from './table';

export const RULE_IDS = Object.keys(RULES) as RuleId[];

function perDialect<T>(make: (dialect: Dialect) => T): PerDialect<T> {
  return Object.fromEntries(DIALECTS.map((dialect) => [dialect, make(dialect)])) as PerDialect<T>;
}

/** In the order of `RULE_IDS`. */
export const DEFAULT_VALUES = perDialect((dialect) => RULE_IDS.map((id) => RULES[id].values[dialect]));

/** Of a rule's switches, the one that takes precedence comes last. */
export const SWITCHES = perDialect((dialect) =>
  RULE_IDS.flatMap((id) =>
    (RULES[id].options ?? [])
      .filter((each) => each.dialect === dialect)
      .map(({ option, when = true, value }) => ({ id, option, when, value }))
      .reverse(),
  ),
);

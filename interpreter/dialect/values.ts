import { DIALECTS, type Dialect } from './dialects';
import type { RuleValue } from './rule';
import type { RuleId, RuleOverrides, Rules } from './table';
import { BLANK_RULES, DEFAULT_VALUES, SWITCHES } from './values.precomputed';

export const RULE_IDS = Object.keys(BLANK_RULES) as RuleId[];

export function isRuleId(id: string): id is RuleId {
  return Object.hasOwn(BLANK_RULES, id);
}

/** What the dialects have for a rule when no option is changed. */
export function defaultValuesOf(id: RuleId): RuleValue[] {
  return DIALECTS.map((dialect) => DEFAULT_VALUES[dialect][RULE_IDS.indexOf(id)]);
}

export function resolveRules(dialect: Dialect, optionsOn: ReadonlySet<string>, overrides: RuleOverrides): Rules {
  const rules = { ...BLANK_RULES };
  const defaults = DEFAULT_VALUES[dialect];
  for (let index = 0; index < RULE_IDS.length; index++) rules[RULE_IDS[index]] = defaults[index];
  for (const { id, option, when, value } of SWITCHES[dialect]) if (optionsOn.has(option) === when) rules[id] = value;
  for (const id of Object.keys(overrides) as RuleId[]) rules[id] = overrides[id] ?? rules[id];
  return rules as Rules;
}

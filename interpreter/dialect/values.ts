import type { Dialect } from './dialects';
import type { RuleValue } from './rule';
import type { RuleId, RuleOverrides, Rules } from './table';
import { DEFAULT_VALUES, RULE_IDS, SWITCHES } from './values.precomputed';

export { RULE_IDS };

let knownIds: Set<string> | undefined;

export function isRuleId(id: string): id is RuleId {
  return (knownIds ??= new Set(RULE_IDS)).has(id);
}

/** A rule's value when no option is changed. */
export function defaultValue<Id extends RuleId>(id: Id, dialect: Dialect): Rules[Id] {
  return DEFAULT_VALUES[dialect][RULE_IDS.indexOf(id)] as Rules[Id];
}

export function resolveRules(dialect: Dialect, optionsOn: ReadonlySet<string>, overrides: RuleOverrides): Rules {
  // As a plain object this would take milliseconds to fill, a shape at a time.
  const rules: Record<RuleId, RuleValue> = Object.create(null);
  const defaults = DEFAULT_VALUES[dialect];
  for (let index = 0; index < RULE_IDS.length; index++) rules[RULE_IDS[index]] = defaults[index];
  for (const { id, option, when, value } of SWITCHES[dialect]) if (optionsOn.has(option) === when) rules[id] = value;
  for (const id of Object.keys(overrides) as RuleId[]) rules[id] = overrides[id] ?? rules[id];
  // V8 gives a prototype fast, constant properties in one step.
  Object.create(rules);
  return rules as Rules;
}

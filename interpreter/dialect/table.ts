import type { Dialect } from './dialects';
import type { Rule, RuleValue } from './rule';
import { arithmeticRules } from './rules/arithmetic';
import { builtinsRules } from './rules/builtins';
import { executionRules } from './rules/execution';
import { expansionRules } from './rules/expansion';
import { patternRules } from './rules/pattern';
import { syntaxRules } from './rules/syntax';
import { variablesRules } from './rules/variables';

export const RULE_AREAS = {
  syntax: syntaxRules,
  expansion: expansionRules,
  pattern: patternRules,
  variables: variablesRules,
  arithmetic: arithmeticRules,
  execution: executionRules,
  builtins: builtinsRules,
};

const table = {
  ...syntaxRules,
  ...expansionRules,
  ...patternRules,
  ...variablesRules,
  ...arithmeticRules,
  ...executionRules,
  ...builtinsRules,
};

export type RuleId = keyof typeof table;

/** The value that each rule has in one shell now. A traced run records every read. */
export type Rules = { readonly [Id in RuleId]: (typeof table)[Id]['values'][Dialect] };

export type YesNoRuleId = { [Id in RuleId]: Rules[Id] extends boolean ? Id : never }[RuleId];

/** Values that replace the dialect's own, to prove a difference or to try a habit of another shell. */
export type RuleOverrides = Readonly<Partial<Record<RuleId, RuleValue>>>;

export const RULES: Readonly<Record<RuleId, Rule>> = table;

import type { Rules, YesNoRuleId } from '../dialect/table';

/** Each reserved word, with the rule that says where it is one. */
export const RESERVED_WORDS: ReadonlyMap<string, YesNoRuleId | true> = new Map<string, YesNoRuleId | true>([
  ['if', true],
  ['then', true],
  ['else', true],
  ['elif', true],
  ['fi', true],
  ['case', true],
  ['esac', true],
  ['for', true],
  ['select', 'selectLoop'],
  ['while', true],
  ['until', true],
  ['do', true],
  ['done', true],
  ['in', 'inIsReserved'],
  ['function', 'functionKeyword'],
  ['time', 'timeKeyword'],
  ['{', true],
  ['}', true],
  ['!', true],
  ['[[', 'doubleBrackets'],
  [']]', 'closingBracketsAreReserved'],
  ['coproc', 'coprocKeyword'],
  ['namespace', 'namespaceBlock'],
  ['repeat', 'repeatLoop'],
  ['foreach', 'foreachLoop'],
  ['end', 'foreachLoop'],
  ['nocorrect', 'nocorrectKeyword'],
]);

export function isReservedWord(name: string, rules: Rules): boolean {
  const rule = RESERVED_WORDS.get(name);
  return rule === true || (rule !== undefined && rules[rule]);
}

export function reservedWords(rules: Rules): string[] {
  return [...RESERVED_WORDS.keys()].filter((name) => isReservedWord(name, rules));
}

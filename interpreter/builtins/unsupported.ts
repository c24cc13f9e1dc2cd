import { UnsupportedError } from '../base/limits';
import type { YesNoRuleId } from '../dialect/table';
import type { Builtin } from '../state/world';

/** Line editing, completion, history, modules and the like, by the rule that says which shell has them. */
const LEFT_OUT: readonly (readonly [YesNoRuleId, string])[] = [
  ['hasBashBuiltins', 'bind complete compopt fc help history suspend'],
  ['hasKshBuiltins', 'fc hist stop suspend'],
  [
    'hasZshBuiltins',
    `bindkey compadd comparguments compcall compctl compdescribe compfiles compgroups compquote compset comptags comptry
     compvalues echotc echoti fc history log private r sched suspend ttyctl vared zcompile zle zregexparse`,
  ],
];

function leftOut(name: string, rule: YesNoRuleId): Builtin {
  const run = (): never => {
    throw new UnsupportedError(`the builtin \`${name}\``);
  };
  return { name, rule, run };
}

export const unsupportedBuiltins: Builtin[] = LEFT_OUT.flatMap(([rule, names]) =>
  names.split(/\s+/).map((name) => leftOut(name, rule)),
);

import { UnsupportedError } from '../base/limits';
import type { YesNoRuleId } from '../dialect/table';
import { HAS_MATH_MODULE } from '../expand/arithmetic/calls';
import type { Builtin } from '../state/world';

/** Line editing, completion, history, modules and the like, by the rule that says which shell has them. */
const LEFT_OUT: readonly (readonly [YesNoRuleId, string])[] = [
  ['hasBashBuiltins', 'bind compgen complete compopt fc help history suspend'],
  ['hasKshBuiltins', 'fc hist stop suspend'],
  [
    'hasZshBuiltins',
    `bindkey compadd comparguments compcall compctl compdescribe compfiles compgroups compquote compset comptags comptry
     compvalues echotc echoti fc getln history limit log private r sched suspend ttyctl unlimit vared zcompile zformat
     zle zregexparse zstyle`,
  ],
];

/** zsh modules whose builtins and parameters are here already. */
const BUILT_IN_MODULES = ['zsh/main', 'zsh/parameter', 'zsh/regex', 'zsh/zutil', 'zsh/mathfunc'];

function leftOut(name: string, rule: YesNoRuleId): Builtin {
  const run = (): never => {
    throw new UnsupportedError(`the builtin \`${name}\``);
  };
  return { name, rule, run };
}

const zmodload: Builtin = {
  name: 'zmodload',
  rule: 'hasZshBuiltins',
  run(shell, { args }) {
    const names = args.filter((argument) => !/^-[eisF]+$|^[+]?[bcfp]:/.test(argument));
    const missing = names.length === 0 ? '' : names.find((name) => !BUILT_IN_MODULES.includes(name));
    if (missing !== undefined) throw new UnsupportedError(`\`${`zmodload ${missing}`.trim()}\``);
    if (names.includes('zsh/mathfunc')) shell.remember(HAS_MATH_MODULE, true);
    return 0;
  },
};

export const unsupportedBuiltins: Builtin[] = [
  zmodload,
  ...LEFT_OUT.flatMap(([rule, names]) => names.split(/\s+/).map((name) => leftOut(name, rule))),
];

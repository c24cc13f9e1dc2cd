import { only, rule } from '../../rule';

export const aliasRules = {
  expandsAliases: rule({
    values: only('sh', 'ksh', 'zsh'),
    options: [
      { dialect: 'bash', option: 'expand_aliases', value: true },
      { dialect: 'bash', option: 'posix', value: true },
      { dialect: 'zsh', option: 'aliases', when: false, value: false },
    ],
    title: 'expands aliases in a script',
    explanation: 'bash ignores aliases in a script unless `shopt -s expand_aliases` is on.',
    advice: 'Use a function.',
    example: "alias greet='echo hello'\ngreet",
  }),
  aliasesHideKeywords: rule({
    values: only('bash', 'zsh'),
    options: [
      { dialect: 'bash', option: 'posix', value: false },
      { dialect: 'zsh', option: 'posixaliases', value: false },
    ],
    title: 'lets an alias replace a keyword',
    explanation: 'sh and ksh look for keywords first, so an alias named `if` or `until` is never used.',
    advice: 'Do not name an alias after a keyword.',
    example: "alias until='echo hello'\nuntil",
  }),
  anyTokenMayBeAlias: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'posixaliases', value: false }],
    title: 'lets an operator or a quoted word be an alias',
    explanation: 'zsh looks up the text as it is written, so even `&&` and `\\name` can be aliases.',
    advice: 'Give aliases plain names.',
    example: "alias '\\greet=echo hello'\n\\greet",
  }),
  aliasBeforeParentheses: rule({
    values: { sh: 'expanded', bash: 'expanded', ksh: 'ignored', zsh: 'error' },
    options: [{ dialect: 'zsh', option: 'aliasfuncdef', value: 'expanded' }],
    title: "what happens when a function is defined under an alias's name",
    explanation:
      "After `alias ls='ls -l'`, sh and bash expand the alias in `ls() { ...; }`, and so fail or define another name. zsh refuses, and ksh leaves the name alone.",
    advice: 'Use `unalias` before defining the function.',
    example: 'alias one=two\none() { echo hello; }\ntwo',
  }),
  aliasEndsToken: rule({
    values: { sh: 'never', bash: 'word', ksh: 'never', zsh: 'always' },
    title: "whether an alias's text can join an operator that touches its name",
    explanation:
      "After `alias one='echo 1'`, sh and ksh read `one>file` as `echo 1>file`, in which the 1 is a descriptor. bash and zsh end the word first, and zsh an operator too.",
    advice: "Put a blank after the alias's name.",
    example: "alias one='echo 1'\none>file; cat file",
  }),
  substitutionAliasesExpandLate: rule({
    values: only('bash', 'ksh', 'zsh'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'looks for aliases in `$(...)` when it runs',
    explanation: 'sh expands them once, when it reads the command around the substitution.',
    advice: 'Use a function.',
    example: 'alias greet=\'echo hello\'; echo "$(greet)"',
  }),
  documentInsideAlias: rule({
    values: only('sh', 'ksh', 'zsh'),
    title: "reads a here-document's lines from an alias's text",
    explanation:
      "bash takes them from the script, after the line that uses the alias, and runs the rest of the alias's text as commands.",
    advice: 'Use a function.',
    example: "shopt -s expand_aliases 2>/dev/null\nalias show='cat <<END\necho inside\nEND\n'\nshow\noutside\nEND",
  }),
  aliasesInLoopHeader: rule({
    values: { sh: 'both', bash: 'both', ksh: 'keyword', zsh: 'variable' },
    title: "whether a loop's variable and its `in` can be aliases",
    explanation:
      'After an alias for `for ` that ends in a blank, sh and bash look up the next words too. ksh leaves the variable alone, and zsh the word after it.',
    advice: 'Write the loop out.',
    example: "alias each='for ' name='item '\neach name in a; do echo \"[$item]\"; done",
  }),
};

import { only, rule } from '../../rule';

export const tildeRules = {
  tildeExpansion: rule({
    values: { sh: 'first', bash: 'first', ksh: 'loose', zsh: 'last' },
    options: [{ dialect: 'zsh', option: 'shfileexpansion', value: 'first' }],
    title: 'when `~` is expanded',
    explanation:
      'sh and bash expand `~user` first, and only if none of it is quoted. ksh and zsh also take a name from a variable or from quotes, as in `~$user`.',
    advice: 'Write `"$HOME/path"`.',
    example: 'HOME=/home/me; echo ~"/notes"',
  }),
  colonEndsTilde: rule({
    values: only('bash', 'ksh'),
    title: 'ends `~` at a colon in any word',
    explanation:
      'In an assignment a colon ends the name after `~` in every shell. bash and ksh do the same in an argument.',
    advice: 'Write `"$HOME:..."`.',
    example: 'HOME=/home/me; echo ~:a',
  }),
  tildeAfterEqualsInArgument: rule({
    values: { sh: 'never', bash: 'names', ksh: 'never', zsh: 'never' },
    options: [
      { dialect: 'bash', option: 'posix', value: 'never' },
      { dialect: 'zsh', option: 'magicequalsubst', value: 'any' },
    ],
    title: '`~` after `=` in an argument',
    explanation:
      'bash expands the tilde in an argument that looks like an assignment, such as `prefix=~/bin`, but not in `--prefix=~/bin`. The others leave both alone.',
    advice: 'Write `prefix="$HOME/bin"`.',
    example: 'HOME=/home/me; echo prefix=~/bin',
  }),
  tildeDirectories: rule({
    values: { sh: 'none', bash: 'stack', ksh: 'current', zsh: 'stack' },
    title: '`~+`, `~-` and `~1`',
    explanation:
      '`~+` is the current directory and `~-` the previous one, except in sh. bash and zsh also number the directories that `pushd` saved.',
    advice: 'Write `"$PWD"` and `"$OLDPWD"`.',
    example: 'cd /; echo ~+ ~0',
  }),
  tildeWithoutHome: rule({
    values: { sh: 'kept', bash: 'account', ksh: 'account', zsh: 'empty' },
    title: '`~` when HOME is unset',
    explanation:
      'bash and ksh look up the home directory of the account. sh leaves the tilde, and zsh gives an empty string.',
    advice: 'Keep `HOME` set.',
    example: 'unset HOME; case $(echo ~) in "~") echo kept;; "") echo empty;; *) echo found;; esac',
  }),
  emptyHomeGivesWord: rule({
    values: only('bash', 'zsh'),
    title: 'makes an empty word of `~` when HOME is empty',
    explanation: 'bash and zsh pass an empty argument. In sh and ksh it vanishes.',
    advice: 'Write `"$HOME"`.',
    example: 'count() { echo "$# arguments"; }; HOME=; count ~',
  }),
  tildeAvoidsDoubleSlash: rule({
    values: only('ksh'),
    title: 'makes `/a` of `~/a` when HOME is `/`',
    explanation: 'The others give `//a`, which names the same file.',
    advice: 'Do not compare such paths as text.',
    example: 'HOME=/; echo ~/a',
  }),
  unknownTildeIsError: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'nomatch', when: false, value: false }],
    title: 'stops at `~name` when there is no such user',
    explanation:
      'zsh reports an error for a `~name` or `=name` that it cannot expand. The others leave the word as it is.',
    advice: 'Quote a word that starts with `~` or `=`.',
    example: 'echo ~no_such_user; echo after',
  }),
  variablesNameDirectories: rule({
    values: only('zsh'),
    title: 'reads `~name` from a variable that holds a path',
    explanation: 'In zsh any variable whose value starts with `/` names a directory.',
    advice: 'Write `"$name"`.',
    example: 'work=/srv/work; echo ~work',
  }),
  equalsFindsCommand: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'equals', when: false, value: false }],
    title: 'replaces `=name` with the path of that command',
    explanation:
      'In zsh a word that starts with `=` names a command. That is why `[ a == b ]` fails there: it looks for a command called `=`.',
    advice: 'Use a single `=` in `[ ]`, and quote other words that start with `=`.',
    example: '[ a == a ] && echo same; echo ==',
  }),
  tildeAfterColonInDefault: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'expands `~` after a colon in `path=${other:-~/a:~/b}`',
    explanation:
      'In an assignment a tilde counts after each colon. ksh does not carry that into the word of a default.',
    advice: 'Write `"$HOME"`.',
    example: 'HOME=/home/me; list=${missing:-~:~}; echo "$list"',
  }),
  tildeFunction: rule({
    values: { sh: 'none', bash: 'none', ksh: '.sh.tilde', zsh: 'zsh_directory_name' },
    title: 'which function can give `~` new meanings',
    explanation:
      'ksh calls `.sh.tilde.get` or `.sh.tilde.set` for every tilde. zsh calls `zsh_directory_name` for `~[name]`.',
    advice: 'Keep directories in variables.',
    example: 'zsh_directory_name() { reply=(/srv); }; echo ~[work]',
  }),
  tildeInQuotedReplacement: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'expands the `~` of `"${name/pattern/~}"`',
    explanation: 'bash and ksh put the home directory there in spite of the double quotes. zsh keeps the tilde.',
    advice: "Hold the text in a variable: `tilde='~'`.",
    example: 'HOME=/home/me; file=/home/me/notes; echo "${file/#$HOME/~}"',
  }),
};

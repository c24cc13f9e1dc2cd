import { only, rule } from '../../rule';

export const argumentRules = {
  emptyAtGivesOneWord: rule({
    values: only(),
    title: 'makes one empty word of `"$@"` when there are no arguments',
    explanation:
      'With no arguments, `"$@"` is nothing at all in every shell of today. The old Bourne shell made one empty word of it, so a wrapper passed on an argument that it was never given.',
    advice:
      '`"$@"` is right today. Old scripts write `${1+"$@"}`, which is `"$@"` only when there is a first argument.',
    example: 'count() { echo "$# arguments"; }; set --; count "$@"',
    bourne: true,
  }),
  bracedPositionalPastNine: rule({
    values: only('sh', 'bash', 'ksh', 'zsh'),
    title: 'reaches the tenth and later arguments with `${10}`',
    explanation:
      'Every shell of today reads `${10}` as the tenth argument. The old Bourne shell had only `$1` to `$9` and reported a bad substitution.',
    advice: '`${10}` is right today. Old scripts use `shift` to bring later arguments within reach.',
    example: 'set -- a b c d e f g h i j; echo "${10}"',
    bourne: false,
  }),
  atJoinsWithIfs: rule({
    values: only('sh', 'zsh'),
    title: 'joins `$@` with the first character of IFS where one string is needed',
    explanation:
      'An assignment such as `all="$@"` needs one string, so the arguments are joined. sh and zsh put the first character of `IFS` between them; bash and ksh always put a space.',
    advice: 'Write `"$*"` when you want one string: every shell joins it with the first character of `IFS`.',
    example: 'set -- a b; IFS=,; all="$@"; echo "$all"',
  }),
  emptyListInQuotes: rule({
    values: { sh: 'stays', bash: 'takes-all', ksh: 'takes-all', zsh: 'takes-earlier' },
    title: '`"$@"` without arguments, beside an empty value',
    explanation:
      '`"$@"` alone is nothing when there are no arguments. With an empty value in the same quotes, as in `"$empty$@"`, sh still passes one empty word. bash and ksh pass none, and zsh passes none unless the value comes after `$@`.',
    advice: 'Give `"$@"` its own pair of quotes.',
    example: 'count() { echo "$# arguments"; }; empty=; set --; count "$empty$@"; count "$@$empty"',
  }),
  unquotedListSplitting: rule({
    values: { sh: 'as-space', bash: 'joined', ksh: 'separately', zsh: 'joined' },
    title: 'splitting `$@` and `$*` with an unusual IFS',
    explanation:
      'Without quotes, bash joins the arguments with the first character of `IFS` and splits the result, so with `IFS=:` an empty argument survives. ksh splits each argument on its own, and sh treats the gap between two as a space.',
    advice: 'Write `"$@"`, which passes each argument on unchanged.',
    example: 'set -- a "" b :c; IFS=:; printf \'<%s>\' $@',
  }),
  lastEmptyElementStays: rule({
    values: only('ksh'),
    title: 'keeps an empty last argument in an unquoted `$@`',
    explanation: 'Without quotes, empty arguments vanish from `$@`. ksh keeps one if it is the last of several.',
    advice: 'Write `"$@"` to keep every empty argument.',
    example: 'count() { echo "$# arguments"; }; set -- a ""; count $@',
  }),
  emptyListIsSet: rule({
    values: only('sh', 'zsh'),
    title: 'counts `$@` as set when there are no arguments',
    explanation:
      '`${@-word}` uses the word only when `$@` is unset. With no arguments, bash and ksh call it unset, while sh and zsh call it set and empty. The same goes for an empty array.',
    advice: 'Test the count: `[ "$#" -eq 0 ]`.',
    example: 'set --; echo "[${@-none}]"',
  }),
  listIsEmptyWhen: rule({
    values: { sh: 'no-text', bash: 'joined-empty', ksh: 'first-empty', zsh: 'no-elements' },
    title: 'when `${@:-word}` finds the arguments empty',
    explanation:
      'sh and bash use the word when the arguments, joined, make an empty string. ksh looks only at the first argument, and zsh uses the word only when there are none.',
    advice: 'Test `"$#"` or `"$1"`, whichever you mean.',
    example: 'set -- ""; echo "[${@:-none}]"; set -- "" b; echo "[${@:-none}]"',
  }),
  listOperatorTarget: rule({
    values: { sh: 'joined', bash: 'each', ksh: 'each', zsh: 'joined-in-quotes' },
    title: 'what `${@#pattern}` and `${*%pattern}` work on',
    explanation:
      'bash and ksh trim every argument. sh trims the list as if it were one string, so only one argument changes and those that the match passes over are lost. zsh trims each, except in `"${*#pattern}"`, which it joins first.',
    advice: 'Loop over `"$@"` and trim one argument at a time.',
    example: 'set -- -a -b; echo "${@#-}"; echo "${*#-}"',
  }),
  lengthOfArgumentsCountsText: rule({
    values: only('sh'),
    title: 'counts characters in `${#@}` and `${#*}`',
    explanation:
      'bash, ksh and zsh give the number of arguments. sh gives the length of all of them joined into one string.',
    advice: 'Write `$#` for the number of arguments.',
    example: 'set -- one two; echo "${#@}"',
  }),
  negativeOffsetReachesZero: rule({
    values: only('bash', 'ksh'),
    title: 'reaches `$0` by counting back in `${@: -1}`',
    explanation:
      '`${@: -1}` is the last argument. When there are none, bash and ksh step back to `$0` and give the name of the script; zsh gives nothing.',
    advice: 'Get the last argument with `for last do :; done`, and check `$#` first.',
    example: 'set --; for word in "${@: -1}"; do echo "a word"; done',
  }),
  defaultAssignsArgument: rule({
    values: only('zsh'),
    title: 'lets `${1:=word}` set an argument',
    explanation: 'In zsh the arguments can be assigned like variables. The other shells report an error.',
    advice: 'Write `name=${1:-word}`, or `set -- "${1:-word}"`.',
    example: 'set --; echo "${1:=word} $#"',
  }),
  backgroundPidStartsAtZero: rule({
    values: only('zsh'),
    title: 'gives 0 for `$!` before any background job',
    explanation:
      '`$!` is the process id of the last background job. Before there is one, it is 0 in zsh and unset in the others.',
    advice: 'Save `$!` straight after the command that ends in `&`.',
    example: 'echo "[$!]"',
  }),
  documentJoinsWithIfs: rule({
    values: { sh: 'always', bash: 'arrays', ksh: 'never', zsh: 'always' },
    title: 'what joins `$*` in a here-document',
    explanation:
      'Inside a here-document, sh and zsh join the arguments with the first character of `IFS`, as they do in `"$*"`. bash and ksh use a space there; bash still uses `IFS` for an array.',
    advice: 'Assign `all="$*"` first, and put `$all` in the here-document.',
    example: 'set -- a b; IFS=,\ncat <<END\n$*\nEND',
  }),
  casePatternTakesFirstArgument: rule({
    values: only('bash'),
    title: 'uses only the first argument for the pattern `"$@"` in `case`',
    explanation:
      'A pattern is one string. The other shells join the arguments to make it; bash drops all but the first.',
    advice: 'Write `"$*"`, or loop over the arguments.',
    example: 'set -- a b; case a in "$@") echo first;; *) echo joined;; esac',
  }),
  defaultDropsEmptyElements: rule({
    values: only('zsh'),
    title: 'drops empty arguments from `name=${other:-$@}`',
    explanation:
      'Without quotes, zsh removes the empty arguments of `$@` in a default before it joins them. The other shells join them all.',
    advice: 'Write `name=${other:-"$*"}`.',
    example: 'set -- a "" b; all=${missing:-$*}; echo "[$all]"',
  }),
  trimmedListJoinsWithIfs: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'joins `${@%pattern}` with the first character of IFS where one string is needed',
    explanation:
      'bash joins a plain `$@` with spaces in an assignment, but uses `IFS` once it has trimmed the arguments. ksh keeps to spaces.',
    advice: 'Write `"${*%pattern}"` when you want one string.',
    example: 'set -- a b; IFS=,; all=${@%.c}; echo "$all"',
  }),
};

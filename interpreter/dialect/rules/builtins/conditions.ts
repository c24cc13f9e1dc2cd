import { only, rule } from '../../rule';

export const conditionRules = {
  testDoubleEquals: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'takes `==` in `[ ]`',
    explanation: 'POSIX compares with one `=`. dash does not know `==`, and fails with "unexpected operator".',
    advice: 'Write `[ "$a" = "$b" ]`.',
    example: "[ a '==' a ]; echo $?",
  }),
  testExtraOperators: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `-v`, `-o`, `-a`, `-N` and `-R` as tests in `[ ]`',
    explanation: 'dash cannot test whether a variable is set or an option is on in this way.',
    advice: 'Write `[ "${name+set}" ]` for `-v`, and `-e` for `-a`.',
    example: 'name=1; [ -v name ]; echo $?',
  }),
  testMatchesRegex: rule({
    values: only('ksh', 'zsh'),
    title: 'takes `=~` in `[ ]`',
    explanation: 'bash has `=~` only in `[[ ]]`, and dash not at all.',
    advice: 'Use `case` with a pattern, or `grep -Eq`.',
    example: "[ abc '=~' b ]; echo $?",
  }),
  testOrdersText: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'takes `<` and `>` in `[ ]`',
    explanation: 'zsh orders text only in `[[ ]]`.',
    advice: 'Use `expr` or `sort`.',
    example: "[ a '<' b ]; echo $?",
  }),
  testNumbers: rule({
    values: { sh: 'integer', bash: 'integer', ksh: 'arithmetic', zsh: 'integer-or-empty' },
    title: 'what `[ ]` takes as a number',
    explanation:
      'dash and bash need an integer, so an empty value is an error. zsh takes an empty value as 0, and ksh evaluates arithmetic.',
    advice: 'Give a default, as in `[ "${count:-0}" -gt 0 ]`.',
    example: "[ '' -eq 0 ]; echo $?",
  }),
  testGrammar: rule({
    values: { sh: 'lookahead', bash: 'counted', ksh: 'lenient', zsh: 'as-condition' },
    title: 'how `[ ]` reads a long or incomplete expression',
    explanation:
      'POSIX fixes the meaning of only the shortest forms. With `-a`, `-o`, brackets, or a value that was split or lost for want of quotes, each shell guesses in its own way.',
    advice: 'Quote every value, and join simple tests with `&&` and `||`.',
    example: '[ a = a b ]; echo $?',
  }),
  missingFileIsOlder: rule({
    values: only('bash', 'ksh'),
    title: 'takes a missing file as older than any other',
    explanation: 'For `-nt` and `-ot`, dash and zsh need both files to exist.',
    advice: 'Test with `-e` first.',
    example: '[ / -nt missing ]; echo $?',
  }),
  untouchedFileIsUnread: rule({
    values: only('zsh'),
    title: 'takes `-N` as true when a file was read and changed at the same moment',
    explanation: 'bash and ksh need the change to be later than the last read.',
    advice: 'Compare with a marker file and `-nt`.',
    example: 'touch -d 2020-01-01 file; [ -N file ]; echo $?',
  }),
  unknownOptionTest: rule({
    values: { sh: 'false', bash: 'false', ksh: 'query', zsh: 'error' },
    title: 'what `-o` gives for an option that does not exist',
    explanation: 'bash gives false, and zsh complains and gives 3. In ksh, `-o ?name` asks whether the option exists.',
    advice: 'Test `$-` for the options that all shells have.',
    example: '[[ -o nonsense ]]; echo $?',
  }),
  regexGroups: rule({
    values: { sh: 'BASH_REMATCH', bash: 'BASH_REMATCH', ksh: '.sh.match', zsh: 'match' },
    options: [{ dialect: 'zsh', option: 'bashrematch', value: 'BASH_REMATCH' }],
    title: 'where `=~` leaves what it matched',
    explanation: 'bash fills BASH_REMATCH, ksh `.sh.match`, and zsh MATCH and `match`.',
    advice: 'Take text apart with `${name#pattern}` and `${name%pattern}`, or with `sed`.',
    example: '[[ ab =~ a(b) ]]; echo "${BASH_REMATCH[1]}"',
  }),
  badRegex: rule({
    values: { sh: 'status-2', bash: 'status-2', ksh: 'false', zsh: 'warns' },
    title: 'what `=~` does with a malformed expression',
    explanation: 'bash gives the status 2, ksh gives false, and zsh also complains.',
    advice: 'Put a backslash before brackets that stand for themselves.',
    example: "regex='('; [[ a =~ $regex ]]; echo $?",
  }),
  conditionArithmeticErrorExits: rule({
    values: only('ksh', 'zsh'),
    title: 'ends the script when a number in `[[ ]]` is wrong',
    explanation: 'Both sides of `-eq` are arithmetic. When one is malformed, bash only fails the test.',
    advice: 'Check the value with `case` first.',
    example: '[[ 1/0 -eq 1 ]]; echo after',
  }),
  conditionTrace: rule({
    values: { sh: 'plain', bash: 'plain', ksh: 'quoted', zsh: 'whole' },
    title: 'how `set -x` shows `[[ ]]`',
    explanation: 'bash and ksh print a line for each test, and zsh one for the whole condition.',
    advice: 'Do not parse the output of `set -x`.',
    example: "PS4='+ '; { set -x; [[ -n a && -n 'b c' ]]; } 2>&1",
  }),
};

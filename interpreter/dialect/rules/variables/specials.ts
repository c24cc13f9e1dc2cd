import { only, rule } from '../../rule';

export const specialVariableRules = {
  randomAndSeconds: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `$RANDOM` and `$SECONDS`',
    explanation: 'In sh they are ordinary variables, and empty.',
    advice: 'Use `awk` for random numbers and `date +%s` for time.',
    example: 'echo "${RANDOM:+set} ${SECONDS:+set}"',
  }),
  randomGenerator: rule({
    values: { sh: 'park-miller', bash: 'park-miller', ksh: 'congruential', zsh: 'additive' },
    title: 'the numbers that `$RANDOM` gives after a seed',
    explanation: 'The same seed gives each shell a sequence of its own.',
    advice: 'Write a small generator in arithmetic if the sequence matters.',
    example: 'RANDOM=1; echo $RANDOM $RANDOM',
  }),
  subshellRepeatsRandom: rule({
    values: only('zsh'),
    title: 'gives every subshell the same `$RANDOM`',
    explanation: 'In zsh a subshell goes on from where its parent stands, so `$(echo $RANDOM)` twice gives one number.',
    advice: 'Read `$RANDOM` outside the subshell.',
    example: 'RANDOM=1\ninner=$(echo $RANDOM$RANDOM)\n[ "$inner" = "$RANDOM$RANDOM" ] && echo same',
  }),
  secondsHaveFraction: rule({
    values: only('ksh'),
    title: 'counts `$SECONDS` in thousandths',
    explanation: 'In ksh `$SECONDS` looks like `1.250`. bash and zsh count whole seconds.',
    advice: 'Write `${SECONDS%.*}`.',
    example: 'case $SECONDS in *.*) echo fraction;; esac',
  }),
  lineNumberVariable: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `$LINENO`',
    explanation: "Debian's dash is built without it.",
    advice: 'Write the place into the message yourself.',
    example: 'echo "[$LINENO]"',
  }),
  lastArgumentVariable: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'keeps the last argument of the previous command in `$_`',
    explanation: 'In a script, sh does not.',
    advice: 'Keep the value in a variable of your own.',
    example: ': one two\n[ "$_" = two ] && echo kept',
  }),
  pipeStatusVariable: rule({
    values: { sh: 'none', bash: 'PIPESTATUS', ksh: 'none', zsh: 'pipestatus' },
    title: "the statuses of a pipeline's stages",
    explanation: 'bash keeps them in `PIPESTATUS` and zsh in `pipestatus`. sh and ksh keep only the last.',
    advice: 'Use `set -o pipefail`, or have each stage write its status to a file.',
    example: 'false | true; echo "[$PIPESTATUS]"',
  }),
  callStackVariables: rule({
    values: only('bash'),
    title: 'has `FUNCNAME`, `BASH_SOURCE` and `BASH_LINENO`',
    explanation: 'ksh has `.sh.fun` and `.sh.file` instead, and zsh has `funcstack` and `$0`.',
    advice: 'Use `$0` for the script, and pass names as arguments.',
    example: 'f() { echo "[$FUNCNAME]"; }\nf',
  }),
  machineVariables: rule({
    values: only('bash', 'zsh'),
    title: 'has `$UID`, `$EUID`, `$OSTYPE` and `$MACHTYPE`',
    explanation: 'In sh and ksh they are empty, so a test such as `[ $EUID = 0 ]` breaks.',
    advice: 'Use `id -u` and `uname`.',
    example: 'echo "[${EUID:+set}]"',
  }),
  optindIsInteger: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'keeps `OPTIND` as an integer variable',
    explanation: 'sh refuses an `OPTIND` that is not a number.',
    advice: 'Reset with `OPTIND=1`.',
    example: 'OPTIND=1+1; echo $OPTIND',
  }),
  statusVariable: rule({
    values: only('zsh'),
    title: 'has the read-only variable `status`',
    explanation: 'In zsh `status` is another name for `$?`, so assigning it is an error.',
    advice: 'Call the variable `rc` or `result`.',
    example: 'status=1; echo $status',
  }),
  tiedPathArrays: rule({
    values: only('zsh'),
    title: 'ties `path` to `PATH`',
    explanation:
      'In zsh `path`, `cdpath`, `fpath` and `manpath` are arrays that mirror their upper-case names, so `path=x` makes commands vanish.',
    advice: 'Call the variable `file` or `dir`.',
    example: 'PATH=/bin; path=/nowhere; echo $PATH',
  }),
  bashVariables: rule({
    values: only('bash'),
    title: "has bash's own variables",
    explanation:
      '`BASH_VERSION`, `BASHPID`, `HOSTNAME`, `SHELLOPTS`, `EPOCHSECONDS` and their kin are empty in other shells.',
    advice: 'Use `uname -n`, `date +%s` and `$$`.',
    example: 'echo "[${BASH_VERSION:+set}]"',
  }),
  kshVariables: rule({
    values: only('ksh'),
    title: "has ksh's own variables",
    explanation: '`KSH_VERSION` and the names that start with `.sh.` exist only in ksh.',
    advice: 'Use them only after testing `$KSH_VERSION`.',
    example: 'echo "[${KSH_VERSION:+set}]"',
  }),
  zshVariables: rule({
    values: only('zsh'),
    title: "has zsh's own variables",
    explanation:
      '`argv`, `options`, `commands`, `functions`, `HOST`, `USERNAME`, `ZSH_VERSION` and their kin have a meaning only in zsh.',
    advice: 'Do not use these names for variables of your own.',
    example: 'echo "[${ZSH_VERSION:+set}]"',
  }),
  multibyteCharacters: rule({
    values: only('bash', 'ksh', 'zsh'),
    options: [{ dialect: 'zsh', option: 'multibyte', when: false, value: false }],
    title: 'reads UTF-8 text as characters',
    explanation: 'sh counts and matches bytes in every locale, so `\u00e9` has the length 2.',
    advice: 'Use `wc -m` or `awk` for text that is not ASCII.',
    example: 'word=café; echo ${#word}',
  }),
  functionsOwnOptind: rule({
    values: { sh: 'none', bash: 'none', ksh: 'keyword', zsh: 'all' },
    options: [{ dialect: 'zsh', option: 'posixbuiltins', value: 'none' }],
    title: 'which functions have an `OPTIND` of their own',
    explanation:
      'zsh starts every function with `OPTIND=1` and restores it afterwards. ksh does so for a `function name`; sh and bash never.',
    advice: 'Set `OPTIND=1` at the start of a function that uses `getopts`.',
    example: 'f() { OPTIND=3; }\nf; echo $OPTIND',
  }),
  testSeesPositional: rule({
    values: only('bash', 'zsh'),
    title: 'tests a positional parameter with `-v 1`',
    explanation: 'In ksh `-v` knows only named variables.',
    advice: 'Test `$#`, or `${1+set}`.',
    example: 'set -- a; test -v 1; echo $?',
  }),
  ifsHasNul: rule({
    values: only('zsh'),
    title: 'starts with a NUL byte in `IFS`',
    explanation:
      'Besides space, tab and newline, zsh also splits at NUL. The others cannot hold that byte in a variable.',
    advice: 'Set `IFS` yourself where it matters.',
    example: 'echo ${#IFS}',
  }),
  countsShellLevel: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'adds one to `SHLVL` when it starts',
    explanation: 'sh passes `SHLVL` on unchanged.',
    advice: 'Keep a counter of your own in the environment.',
    example: 'echo "[${SHLVL:+set}]"',
  }),
  missingLocale: rule({
    values: { sh: 'ignored', bash: 'warning', ksh: 'own-list', zsh: 'ignored' },
    title: 'assigning a locale that is not installed',
    explanation:
      'bash warns and keeps the locale that it had, and zsh keeps it silently. ksh knows the usual names by itself.',
    advice: 'Use `C.UTF-8` or `C`, or check with `locale -a`.',
    example: 'LC_ALL=nowhere; echo done',
  }),
};

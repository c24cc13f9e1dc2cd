import { only, rule } from '../../rule';

export const processRules = {
  lastPipeStageInShell: rule({
    values: only('ksh', 'zsh'),
    options: [
      { dialect: 'bash', option: 'lastpipe', value: true },
      { dialect: 'zsh', option: 'emulate sh', value: false },
    ],
    title: "runs a pipeline's last stage in the current shell",
    explanation:
      'Each stage of a pipeline normally runs in a subshell, a copy of the shell whose variables are lost when it ends. ksh and zsh run the last stage in the shell itself, so what it sets stays set.',
    advice: 'Use the value inside the pipeline, with `{ read x; ...; }`, or capture it with `x=$(...)`.',
    example: 'n=0\necho 5 | read n\necho $n',
  }),
  backgroundKeepsRedirectedInput: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'lets a background command read input that was redirected',
    explanation:
      "A command started with `&` reads from /dev/null instead of the script's input. dash does that even when a pipe or `<` around the command gave it other input.",
    advice: 'Redirect the background command itself: `cmd <file &`.',
    example: 'echo in | { cat & wait; }',
  }),
  signalStatusBase: rule({
    values: { sh: 128, bash: 128, ksh: 256, zsh: 128 },
    title: 'the status of a command that a signal ended',
    explanation: "The status is the signal's number plus 128, or plus 256 in ksh.",
    advice: 'Test `[ $? -gt 128 ]`, and name the signal with `kill -l $?`.',
    example: "sh -c 'kill -PIPE $$'\necho $?",
  }),
  reportsSignalDeath: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'prints a message when a signal ends a command',
    explanation:
      'When a signal other than INT or PIPE ends a command, these shells say so on standard error. zsh says nothing in a script.',
    advice: 'Look at `$?` instead of the message.',
    example: "sh -c 'kill -TERM $$'\necho done",
  }),
  waitReportsSignalDeath: rule({
    values: only('sh', 'ksh'),
    title: 'prints a message when `wait` finds a terminated job',
    explanation: 'dash and ksh say that a job was terminated when `wait` collects it.',
    advice: 'Write `wait $! 2>/dev/null`.',
    example: 'sleep 5 &\nsleep 0.1\nkill $!\nwait $!\necho done',
  }),
  waitReportsUnknownPid: rule({
    values: only('bash', 'zsh'),
    title: 'complains when `wait` is given a process that is not its child',
    explanation: 'The status is 127 in every shell, but only bash and zsh print a message.',
    advice: 'Wait only for ids that came from `$!`.',
    example: 'wait 99999\necho $?',
  }),
  unknownJobStatus: rule({
    values: { sh: 2, bash: 127, ksh: 0, zsh: 127 },
    title: 'the status of `wait` for a job that does not exist',
    explanation:
      'A job such as `%5` that does not exist is an error in dash, bash and zsh, each with its own status. ksh ignores it.',
    advice: 'Wait for ids that came from `$!`.',
    example: 'wait %5\necho $?',
  }),
  badPidStatus: rule({
    values: { sh: 2, bash: 1, ksh: 1, zsh: 127 },
    title: 'the status of `wait` for something that is no process id',
    explanation: 'Each shell rejects such an argument with its own status.',
    advice: 'Wait only for ids that came from `$!`.',
    example: 'wait x\necho $?',
  }),
  waitTakesNext: rule({
    values: only('bash'),
    title: 'has `wait -n`',
    explanation: '`wait -n` returns as soon as any one job ends.',
    advice: 'Wait for each id in turn.',
    example: '(exit 3) &\nwait -n 2>/dev/null\n[ $? = 3 ] && echo got it',
  }),
  jobsListing: rule({
    values: { sh: 'dash', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `jobs` lists jobs',
    explanation: "Each shell has its own layout and its own words for a job's state.",
    advice: 'Keep each `$!` in a variable instead of reading the output of `jobs`.',
    example: 'sleep 0.2 &\njobs\nwait',
  }),
  signalListing: rule({
    values: { sh: 'dash', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    options: [{ dialect: 'bash', option: 'posix', value: 'zsh' }],
    title: 'how `kill -l` lists signals',
    explanation: 'Each shell lays the list out in its own way.',
    advice: 'Ask for one signal at a time: `kill -l 15`.',
    example: 'kill -l | head -n 1 | cut -c1-12',
  }),
  signalNames: rule({
    values: { sh: 'bare', bash: 'any', ksh: 'any', zsh: 'upper' },
    title: "which spellings of a signal's name are accepted",
    explanation: "dash does not accept the SIG prefix. zsh's `trap` does not accept lower case.",
    advice: 'Write names in capitals without SIG: `INT`.',
    example: 'trap : SIGINT; echo $?\ntrap : int; echo $?',
  }),
  killUsageStatus: rule({
    values: { sh: 2, bash: 2, ksh: 2, zsh: 1 },
    title: 'the status of `kill` without a process',
    explanation: 'It is a usage error, which zsh reports with 1 and the others with 2.',
    advice: 'Check that the variable with the id is not empty.',
    example: 'kill\necho $?',
  }),
  disownBuiltin: rule({
    values: only('bash', 'zsh'),
    title: 'has `disown` in scripts',
    explanation:
      '`disown` makes the shell forget a background job. dash lacks it, and ksh has it only with job control.',
    advice: 'Start the command in a subshell: `(cmd &)`.',
    example: 'sleep 0.1 &\ndisown\necho $?',
  }),
  timeReport: rule({
    values: { sh: 'dash', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `time` reports',
    explanation:
      'bash and ksh print three lines and obey TIMEFORMAT. zsh prints one line, obeys TIMEFMT, and says nothing for a builtin.',
    advice: 'Use `command time -p`, which runs the program of that name.',
    example: '{ time :; } 2>&1 | tr 0-9 0 | grep real',
  }),
  processSubstitutionPath: rule({
    values: { sh: 'high', bash: 'high', ksh: 'low', zsh: 'proc' },
    title: 'the path that `<(...)` becomes',
    explanation: 'bash counts down from /dev/fd/63, ksh counts up from /dev/fd/3, and zsh counts up from 11.',
    advice: 'Pass the path on without looking at it.',
    example: 'echo <(:) | cut -c1-9',
  }),
  coprocessVariables: rule({
    values: only('bash'),
    title: "puts a coprocess's descriptors in an array",
    explanation:
      "bash's `coproc` sets COPROC to the two descriptors. ksh and zsh reach a coprocess with `read -p`, `print -p`, `<&p` and `>&p`.",
    advice: 'Use two named pipes from `mkfifo`.',
    example: "eval 'coproc cat'\necho ${#COPROC[@]}",
  }),
  substitutionNulBytes: rule({
    values: { sh: 'dropped', bash: 'warned', ksh: 'cut', zsh: 'kept' },
    title: 'what `$(...)` does with NUL bytes',
    explanation:
      'dash drops them, bash drops them with a warning, ksh ends the text at the first one, and zsh keeps them.',
    advice: "Keep binary data in files or pipes, or change the bytes with `tr '\\0' '\\n'`.",
    example: "x=$(printf 'a\\0b')\necho ${#x}",
  }),
  substitutionReadsFile: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'reads a file with `$(<file)`',
    explanation:
      '`$(<file)` is short for `$(cat file)`. In dash it opens the file, runs nothing and gives an empty string.',
    advice: 'Write `$(cat file)`.',
    example: 'echo hello >f\necho "[$(<f)]"',
  }),
  substitutionSetsStatusAtOnce: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'sets `$?` as soon as a command substitution ends',
    explanation:
      'In `echo $(false) $?`, bash, ksh and zsh show the status of `false`. dash shows that of the previous command.',
    advice: 'Save `$?` in a variable first.',
    example: 'true\necho $(exit 3) $?',
  }),
  compoundResetsPipeStatus: rule({
    values: only('zsh'),
    title: "replaces a pipeline's statuses when a loop or `{ }` ends",
    explanation:
      "zsh's `pipestatus` then holds the compound command's status, but survives an assignment or `[[ ]]`. With bash's PIPESTATUS it is the other way round.",
    advice: 'Copy the statuses straight after the pipeline.',
    example: "{ false | true; }\neval 'echo ${PIPESTATUS[*]} ${pipestatus[*]}'",
  }),
  stageWordsExpandBeforePipe: rule({
    values: only('zsh'),
    title: "expands a stage's words before connecting its pipe",
    explanation:
      'In `a | b "$(cat)"`, zsh\'s `cat` reads the script\'s own input. In other shells it reads the output of `a`.',
    advice: 'Put the stage in braces: `a | { b "$(cat)"; }`.',
    example: 'exec </dev/null\necho piped | echo "[$(cat)]"',
  }),
  killReachesJobs: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'lets `kill %1` signal a job in a script',
    explanation: "dash signals the job's process group, which exists only under job control, so it fails.",
    advice: 'Use the id from `$!`.',
    example: 'sleep 0.2 &\nkill %1\necho $?\nwait',
  }),
  waitTakesOptions: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'reads an argument of `wait` that starts with a dash as an option',
    explanation: 'zsh looks for a job of that name.',
    advice: 'Wait only for ids that came from `$!`.',
    example: 'wait -z\necho $?',
  }),
  programGetsOwnPath: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: "sets `_` in a program's environment",
    explanation: "It holds the program's path. dash passes on whatever it was given.",
    advice: 'Use `$0` in the program.',
    example: "env | grep -c '^_=.*env$'",
  }),
  waitRemembersStatus: rule({
    values: only('sh', 'bash'),
    title: 'can `wait` for the same process twice',
    explanation: 'ksh and zsh forget a job once it has been waited for, and then give 127.',
    advice: 'Keep the status in a variable.',
    example: '(exit 3) &\nwait $!\nwait $! 2>/dev/null\necho $?',
  }),
  interruptedWaitNamesSignal: rule({
    values: only('sh', 'bash', 'zsh'),
    title: "gives a signal's status when a trap cuts `wait` short",
    explanation: 'ksh gives 1.',
    advice: 'Set a variable in the trap and test that.',
    example: 'trap : USR1\n(sleep 0.2; kill -USR1 $$) &\nsleep 1 &\nwait $!\necho $?\nkill $!',
  }),
};

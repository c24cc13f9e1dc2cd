import { only, rule } from '../../rule';

export const commandRules = {
  specialBuiltinKeepsAssignments: rule({
    values: only('sh', 'ksh'),
    options: [
      { dialect: 'bash', option: 'posix', value: true },
      { dialect: 'zsh', option: 'posixbuiltins', value: true },
    ],
    title: 'keeps a variable that is assigned before a special builtin',
    explanation:
      'In `x=1 eval ...` or `x=1 . file`, POSIX has the assignment stay afterwards. bash and zsh undo it, as for any command.',
    advice: 'Assign on a line of its own, or use a subshell.',
    example: 'x=1 eval :\necho "[$x]"',
  }),
  functionKeepsAssignments: rule({
    values: only('ksh'),
    options: [{ dialect: 'zsh', option: 'posixbuiltins', value: true }],
    title: 'keeps a variable that is assigned before a function call',
    explanation: 'After `x=1 f`, ksh leaves `x` set if `f` was defined as `f()`.',
    advice: 'Pass the value as an argument, or use a subshell.',
    example: 'f() { :; }\nx=1 f\necho "[$x]"',
  }),
  redirectsBeforeAssignments: rule({
    values: only('sh', 'zsh'),
    title: 'performs redirections before assignments',
    explanation:
      'In `x=$(cmd) 2>/dev/null`, dash and zsh redirect first, which hides the errors of `cmd`. bash and ksh run `cmd` first.',
    advice: 'Put the redirection inside: `x=$(cmd 2>/dev/null)`.',
    example: 'x=$(echo oops >&2) 2>/dev/null\necho done',
  }),
  nullCommandRuns: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'shnullcmd', value: false }],
    title: 'runs `cat` for a redirection without a command',
    explanation:
      "`>file` alone empties the file in other shells. zsh runs `$NULLCMD`, which copies the script's input into it, and `<file` alone shows the file.",
    advice: 'Write `: >file`.',
    example: 'echo text >f\nREADNULLCMD=cat\n<f\necho end',
  }),
  commandRunsBuiltins: rule({
    values: only('sh', 'bash', 'ksh'),
    options: [{ dialect: 'zsh', option: 'posixbuiltins', value: true }],
    title: 'lets `command` run a builtin',
    explanation: "`command cd` runs the builtin in other shells. zsh's `command` looks only for programs.",
    advice: 'Use `command` only for programs, or with `-v`.',
    example: 'command cd /\necho $?',
  }),
  precommandModifiers: rule({
    values: only('zsh'),
    title: 'has `noglob` and `-` before a command',
    explanation: '`noglob cmd *` passes the pattern on as it is.',
    advice: 'Quote the pattern.',
    example: 'noglob echo *',
  }),
  execOptions: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'lets `exec` take options',
    explanation:
      "`exec -a name` sets the program's own name and `-c` empties its environment. dash takes the option for the command.",
    advice: 'Use `env -i`, or a link with the wanted name.',
    example: "exec -a other sh -c 'echo $0'",
  }),
  execRunsFunctions: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'posixbuiltins', value: false }],
    title: 'lets `exec` run a function or builtin',
    explanation: 'zsh runs the function and then ends. The others look only for a program.',
    advice: 'Write `f; exit`.',
    example: 'f() { echo function; }\nexec f',
  }),
  sourceBuiltin: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `source`',
    explanation: '`source` is another name for `.`, which dash does not know.',
    advice: 'Write `. ./file`.',
    example: "echo 'echo loaded' >lib\nsource ./lib",
  }),
  sourceTakesArguments: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'passes arguments to a file read with `.`',
    explanation:
      "In `. ./file a b`, the file sees `a` and `b` as `$1` and `$2`. dash ignores them and shows it the script's own.",
    advice: 'Set variables before `.`, or call it inside a function.',
    example: 'echo \'echo "[$1]"\' >lib\n. ./lib a',
  }),
  sourceKeepsSetArguments: rule({
    values: only('bash'),
    title: 'keeps the arguments that a file read with `.` sets',
    explanation:
      'When a file that was given arguments runs `set --`, bash keeps the new ones afterwards. ksh and zsh bring the old ones back.',
    advice: 'Do not pass arguments to `.`.',
    example: "echo 'set -- new' >lib\nset -- old\n. ./lib x\necho $1",
  }),
  sourceSearchesCurrentFolder: rule({
    values: { sh: 'never', bash: 'last', ksh: 'never', zsh: 'source' },
    options: [
      { dialect: 'bash', option: 'posix', value: 'never' },
      { dialect: 'bash', option: 'sourcepath', when: false, value: 'only' },
    ],
    title: 'whether `. file` looks in the current folder',
    explanation:
      'A name without a slash is looked for on PATH. bash then tries the current folder, and zsh tries it first, but only for `source`.',
    advice: 'Write `. ./file`.',
    example: "echo 'echo loaded' >lib\n. lib",
  }),
  missingSourceStatus: rule({
    values: { sh: 2, bash: 1, ksh: 1, zsh: 127 },

    title: 'the status when `.` cannot find its file',
    explanation: 'dash gives 2, bash and ksh 1, and zsh 127.',
    advice: 'Test the file with `[ -r file ]` first.',
    example: '(. ./missing)\necho $?',
  }),
  sourceOfNothingFails: rule({
    values: only('bash', 'ksh'),
    title: 'fails when `.` is given a folder',
    explanation: 'bash and ksh report an error. dash and zsh read nothing and succeed.',
    advice: 'Test the file with `[ -f file ]` first.',
    example: '. /\necho $?',
  }),
  bareSourceStatus: rule({
    values: { sh: 0, bash: 2, ksh: 2, zsh: 1 },
    title: 'the status of `.` without a file',
    explanation: 'dash does nothing. The others report an error.',
    advice: 'Quote the variable that names the file.',
    example: '(.)\necho $?',
  }),
  sourceRunsFunctions: rule({
    values: only('ksh'),
    options: [{ dialect: 'ksh', option: 'posix', value: false }],
    title: 'lets `.` run a function',
    explanation:
      "`. f` runs a function that was defined with `function` as if it were `f()`, sharing the caller's variables.",
    advice: 'Call the function by its name.',
    example: "eval 'function f { echo ran; }'\n. f",
  }),
  evalTakesOptions: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'lets `eval` skip `--`',
    explanation: 'dash takes `--` for the start of the text.',
    advice: 'Put a space before the text instead: `eval " $text"`.',
    example: "eval -- 'echo ran'",
  }),
  evalRestartsLineNumbers: rule({
    values: only('sh', 'ksh', 'zsh'),
    options: [{ dialect: 'zsh', option: 'evallineno', when: false, value: false }],
    title: 'counts lines inside `eval` from 1',
    explanation: 'bash goes on from the line of the `eval` itself.',
    advice: 'Read `$LINENO` outside the `eval`.',
    example: "\n\neval 'echo $LINENO'",
  }),
  evalParsesWholeText: rule({
    values: only('ksh', 'zsh'),
    title: 'reads all the text of `eval` before running any',
    explanation:
      'An alias that the text defines does not apply later in it, and a syntax error anywhere means that nothing runs.',
    advice: 'Use one `eval` for each command.',
    example: "eval 'echo first\nfi'",
  }),
  xtraceStyle: rule({
    values: { sh: 'dash', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `set -x` shows a command',
    explanation:
      'dash prints words without quotes. bash quotes them and repeats the + for each level. ksh adds redirections, and zsh the file and line.',
    advice: 'Read the trace; do not parse it.',
    example: "exec 2>&1\nset -x\nx='a b' echo 'c d'",
  }),
  selectMenu: rule({
    values: { sh: 'bash', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `select` shows its menu',
    explanation:
      "bash and ksh list one item to a line while they fit, and zsh uses columns. ksh prompts only on a terminal. zsh's loop succeeds at the end of input.",
    advice: 'Print the menu yourself, and use `read` and `case`.',
    example: "eval 'select x in a b; do :; done' </dev/null 2>&1\necho $?",
  }),
  callerBuiltin: rule({
    values: only('bash'),
    title: 'has `caller`',
    explanation: '`caller` prints the line and file from which a function was called.',
    advice: 'Pass `$LINENO` as an argument.',
    example: 'f() { caller; }\nf',
  }),
  trustsRememberedPath: rule({
    values: only('bash'),
    options: [
      { dialect: 'bash', option: 'checkhash', value: false },
      { dialect: 'bash', option: 'posix', value: false },
    ],
    title: "keeps using a program's remembered path after the file is gone",
    explanation:
      'A shell remembers where it found a program. When that file is removed, bash fails, and the others search PATH again.',
    advice: 'Run `hash -r` after moving or removing a program.',
    example:
      "mkdir a b\necho 'echo a' >a/t; echo 'echo b' >b/t; chmod +x a/t b/t\nPATH=$PWD/a:$PWD/b:$PATH\nt\nrm a/t\nt",
  }),
  pathSearchFindsFolders: rule({
    values: only('sh', 'ksh', 'zsh'),
    title: 'takes a folder on PATH for a command that cannot be run',
    explanation:
      'bash passes over a folder with the command\'s name and says "command not found". The others say that it cannot be run.',
    advice: 'Treat 126 and 127 alike.',
    example: 'mkdir tool\nPATH=. tool\necho $?',
  }),
  notFoundHandler: rule({
    values: { sh: '', bash: 'command_not_found_handle', ksh: '', zsh: 'command_not_found_handler' },
    title: 'the function that is called for a missing command',
    explanation: 'bash and zsh call a function with a set name, which differs by one letter. dash and ksh have none.',
    advice: 'Test with `command -v` first.',
    example: 'command_not_found_handle() { echo handled; }\nno_such_command',
  }),
  importsFunctions: rule({
    values: only('bash'),
    title: 'takes functions from its environment',
    explanation: 'A function marked with `export -f` is defined in every bash that is started later.',
    advice: 'Put shared functions in a file and read it with `.`.',
    example:
      "echo f >s; chmod +x s\nenv 'BASH_FUNC_f%%=() { echo imported; }' true\nf() { echo imported; }\n(export -f f && ./s)",
  }),
  verboseEchoesEval: rule({
    values: only('bash', 'ksh'),
    title: 'shows the text of `eval` under `set -v`',
    explanation: 'dash and zsh show only what they read from files.',
    advice: 'Use `set -x` to see what ran.',
    example: "exec 2>&1\nset -v\neval 'echo ran'",
  }),
  hasBuiltinCommand: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `builtin`',
    explanation: '`builtin cd` runs the builtin and skips a function of that name. dash does not have it.',
    advice: 'Use `command`.',
    example: 'builtin echo\necho $?',
  }),
  builtinCommandLoads: rule({
    values: only('ksh'),
    title: 'takes `builtin` to load builtins, not to run one',
    explanation: 'In ksh each argument of `builtin` names a builtin to load.',
    advice: 'Use `command`.',
    example: 'builtin echo hello',
  }),
  evalRejectsOptions: rule({
    values: only('bash', 'ksh'),
    title: 'rejects text for `eval` that starts with a dash',
    explanation: 'bash and ksh read it as an option. dash and zsh run it as a command.',
    advice: 'Put a space before the text: `eval " $text"`.',
    example: '(eval -z)\necho $?',
  }),
  sourceParsesWholeFile: rule({
    values: only('ksh'),
    title: 'reads all of a file for `.` before running any',
    explanation:
      'In ksh an alias that the file defines does not apply later in it, and a syntax error anywhere means that nothing runs.',
    advice: 'Use functions instead of aliases.',
    example: "printf 'echo first\\nfi\\n' >lib\n. ./lib",
  }),
  commandDescribesSeveral: rule({
    values: { sh: 'first', bash: 'any', ksh: 'all', zsh: 'all' },
    title: 'what `command -v` does with several names',
    explanation: 'dash looks only at the first. bash succeeds if it finds any, and ksh and zsh only if they find all.',
    advice: 'Ask for one name at a time.',
    example: 'command -v cd no_such_command true\necho $?',
  }),
  byeBuiltin: rule({
    values: only('zsh'),
    title: 'has `bye`',
    explanation: 'It is another name for `exit`.',
    advice: 'Use `exit`.',
    example: 'bye 3\necho went on',
  }),
  logoutBuiltin: rule({
    values: only('bash', 'zsh'),
    title: 'has `logout`',
    explanation: 'It ends a login shell, and fails in a script.',
    advice: 'Use `exit`.',
    example: '(logout)\necho $?',
  }),
  bareCommandDescription: rule({
    values: { sh: 0, bash: 0, ksh: 2, zsh: 1 },
    title: 'the status of `command -v` without a name',
    explanation: 'dash and bash succeed, so `command -v $empty` seems to find something. ksh and zsh fail.',
    advice: 'Quote the name: `command -v "$name"`.',
    example: 'command -v 2>/dev/null\necho $?',
  }),
  unsetPathSearches: rule({
    values: { sh: 'nothing', bash: 'current', ksh: 'standard', zsh: 'nothing' },
    title: 'where programs are looked for when PATH is unset',
    explanation: 'ksh uses the standard folders and bash the current one. dash and zsh find nothing.',
    advice: 'Set PATH instead of unsetting it.',
    example: 'unset PATH\nls -d /',
  }),
  lastArgumentOnlyAtTopLevel: rule({
    values: only('ksh'),
    title: 'sets `$_` only after a command that stands alone on its line',
    explanation: 'bash and zsh set it after every simple command.',
    advice: 'Keep the value in a variable.',
    example: ': first\n: second; [ "$_" = first ] && echo earlier',
  }),
};

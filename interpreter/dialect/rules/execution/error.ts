import { only, rule } from '../../rule';

export const errorRules = {
  errorDiscardsLine: rule({
    values: only('bash'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'goes on with the next line after an expansion error',
    explanation:
      'A bad substitution, an arithmetic error or an assignment to a read-only variable ends the script in dash, ksh and zsh. bash drops the rest of the current top-level command and goes on.',
    advice: 'Check values before they are used in arithmetic, or try the command in a subshell.',
    example: 'echo $((1/0)); echo same line\necho next line',
  }),
  errorStatus: rule({
    values: { sh: 2, bash: 1, ksh: 1, zsh: 1 },
    title: 'the status after the shell itself finds an error',
    explanation: 'dash uses 2 for a failed redirection, expansion or builtin. The others use 1.',
    advice: 'Test for a status that is not 0, not for a particular one.',
    example: 'cat <missing\necho $?',
  }),
  syntaxErrorStatus: rule({
    values: { sh: 2, bash: 2, ksh: 3, zsh: 1 },
    title: 'the status after a syntax error',
    explanation: 'dash and bash use 2, ksh 3 and zsh 1.',
    advice: 'Test for a status that is not 0.',
    example: 'echo before\nfi',
  }),
  specialBuiltinErrorsExit: rule({
    values: only('sh', 'ksh'),
    options: [
      { dialect: 'bash', option: 'posix', value: true },
      { dialect: 'zsh', option: 'posixbuiltins', value: true },
    ],
    title: 'ends the script when a special builtin fails',
    explanation:
      'POSIX calls a few builtins special: `.`, `:`, `eval`, `exec`, `export`, `set`, `shift` and others. An error in one, or in its redirections, ends the script.',
    advice:
      'Put `command` before the builtin to make the error harmless, or add `|| exit` to make it fatal everywhere.',
    example: ': >/no/such/file\necho still here',
  }),
  evalContainsErrors: rule({
    values: only('ksh', 'zsh'),
    title: 'lets a fatal error end only the `eval` or `.` that it is in',
    explanation: 'In ksh and zsh an error that would end the script only makes the enclosing `eval` or `.` fail.',
    advice: 'Run the text in a subshell: `(eval "$text")`.',
    example: "set -u\neval 'echo $unset'\necho still here",
  }),
  arithmeticCommandError: rule({
    values: { sh: 'exit', bash: 'status1', ksh: 'exit', zsh: 'status2' },
    title: 'what an error inside `(( ))` does',
    explanation: 'bash gives the status 1 and zsh 2, and both go on. ksh ends the script.',
    advice: 'Check the values first.',
    example: '((1/0))\necho $?',
  }),
  prefixAssignmentError: rule({
    values: { sh: 'exit', bash: 'ignored', ksh: 'fail', zsh: 'exit' },
    options: [{ dialect: 'bash', option: 'posix', value: 'exit' }],
    title: 'what assigning a read-only variable before a command does',
    explanation: 'dash and zsh end the script, ksh fails the command, and bash complains and runs the command anyway.',
    advice: 'Use `env NAME=value command`.',
    example: 'readonly r\nr=1 echo ran\necho $?',
  }),
  substitutionInheritsErrexit: rule({
    values: only('sh', 'ksh', 'zsh'),
    options: [
      { dialect: 'bash', option: 'inherit_errexit', value: true },
      { dialect: 'bash', option: 'posix', value: true },
    ],
    title: 'keeps `set -e` on inside `$(...)`',
    explanation:
      'bash turns `set -e` off inside a command substitution, so a failure there does not stop the commands after it.',
    advice: 'Join the commands with `&&`, or write `set -e` again inside.',
    example: 'set -e\nx=$(false; echo went on)\necho "$x"',
  }),
  compoundRedirectionTripsErrexit: rule({
    values: only('sh', 'bash', 'zsh'),
    title: "lets `set -e` act on a compound command's failed redirection",
    explanation: 'When the redirection of a loop or `{ }` fails, ksh goes on even under `set -e`.',
    advice: 'Add `|| exit` after the redirection.',
    example: 'set -e\n{ :; } <missing\necho went on',
  }),
  unrunnableOnPathStatus: rule({
    values: { sh: 127, bash: 126, ksh: 126, zsh: 126 },
    title: 'the status when the file on PATH cannot be run',
    explanation: 'dash gives 127, as for a missing command. The others give 126.',
    advice: 'Treat 126 and 127 alike.',
    example: 'touch tool\nPATH=. tool\necho $?',
  }),
  reportsWriteErrors: rule({
    values: { sh: 'always', bash: 'always', ksh: 'never', zsh: 'unless-closed' },
    title: 'whether a builtin reports a failed write',
    explanation: 'ksh fails silently. zsh ignores writing to a closed descriptor.',
    advice: 'Look at the status, and do not write to closed descriptors.',
    example: 'echo x >&-\necho $?',
  }),
  recursionLimit: rule({
    values: { sh: 1000, bash: 0, ksh: 1024, zsh: 500 },
    title: 'how deep functions may call one another',
    explanation: 'dash allows 1,000 calls, ksh 1,024 and zsh 500. bash has no limit unless FUNCNEST is set.',
    advice: 'Turn deep recursion into a loop.',
    example: 'f() { if [ $1 -lt 600 ]; then f $(($1 + 1)); else echo bottom; fi; }\nf 0',
  }),
  syntaxErrorInEvalExits: rule({
    values: only('sh'),
    options: [{ dialect: 'bash', option: 'posix', value: true }],
    title: 'ends the script on a syntax error inside `eval` or `.`',
    explanation: 'In the other shells the `eval` fails and the script goes on.',
    advice: 'Try the text in a subshell first: `(eval "$text")`.',
    example: "eval 'fi'\necho went on",
  }),
  errorInBuiltinEndsScript: rule({
    values: only('zsh'),
    title: 'ends the script when a builtin cannot assign to a variable',
    explanation:
      'When `read` or `getopts` meets a read-only variable, zsh treats it like a failed assignment. The others only fail the builtin.',
    advice: 'Do not give read-only names to builtins.',
    example: 'readonly r\nread r <<E\ntext\nE\necho went on',
  }),
  funcnestLimitsDepth: rule({
    values: only('bash', 'zsh'),
    title: 'limits the depth of calls to FUNCNEST',
    explanation: 'Setting FUNCNEST makes a deeper call an error.',
    advice: 'Count the depth in an argument.',
    example: 'FUNCNEST=2\nf() { echo $1; [ $1 -ge 3 ] || f $(($1 + 1)); }\nf 1',
  }),
  syntaxErrorStatusVaries: rule({
    values: only('bash'),
    title: 'gives some syntax errors another status',
    explanation:
      "A syntax error inside `[[ ]]` ends a bash script with the status of the command before it, and one inside an array's parentheses with 1.",
    advice: 'Check a script with `bash -n` and look at its messages.',
    example: 'echo before\n[[ a b c ]]',
  }),
  arithmeticTripsErrexit: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'lets `set -e` end the script when `(( ))` gives 0',
    explanation:
      '`((n++))` has the status 1 when `n` was 0. Under `set -e` that ends a bash or zsh script, and ksh goes on.',
    advice: 'Write `n=$((n + 1))`.',
    example: 'set -e\nn=0\n((n++))\necho $n',
  }),
  substitutionSyntaxErrorEndsScript: rule({
    values: only('sh', 'ksh', 'zsh'),
    title: 'ends the script on a syntax error inside backquotes',
    explanation: 'bash finds such an error in the subshell, so only the substitution fails.',
    advice: 'Use `$(...)`, which is checked with the rest of the script.',
    example: 'x=`if`\necho went on',
  }),
  tooManyArgumentsStatus: rule({
    values: { sh: 126, bash: 126, ksh: 126, zsh: 127 },
    title: 'the status after "argument list too long"',
    explanation: 'zsh gives 127 and the others 126.',
    advice: 'Pass long lists through `xargs`.',
    example: 'env true "$(printf \'%0200000d\' 0)"\necho $?',
  }),
  wordErrorKeepsFailedStatus: rule({
    values: only('zsh'),
    title: "keeps the previous command's failure as the status after a bad expansion",
    explanation:
      "When a command's words cannot be expanded, zsh exits with `$?` if that was not 0, and otherwise with 1.",
    advice: 'Test for a status that is not 0.',
    example: '(exit 7)\necho $((1/0))',
  }),
  requiredValueErrorIsFinal: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'ends the script for `${name?}` even inside `eval`',
    explanation: 'ksh ends only the `eval`.',
    advice: 'Test the variable and call `exit` yourself.',
    example: "eval 'echo ${unset?}'\necho went on",
  }),
  negationExemptsOnlyIfSet: rule({
    values: only('bash'),
    title: 'lets `set -e` act inside `! f` when `f` itself turns it on',
    explanation: '`!` normally suspends `set -e`. bash looks at the option only when the `!` begins.',
    advice: 'Turn `set -e` on at the top of the script.',
    example: 'f() { set -e; false; echo went on; }\n! f',
  }),
  harmlessRedirectionErrors: rule({
    values: { sh: 'documents', bash: 'none', ksh: 'all', zsh: 'none' },
    title: 'which bad expansions in a redirection only fail the command',
    explanation:
      'ksh goes on after any, and dash after one in a here-document. Otherwise it counts like any expansion error, unless the command is a program.',
    advice: 'Expand into a variable first.',
    example: 'echo text >f$((1/0)); echo went on',
  }),
  unreachablePathStatus: rule({
    values: { sh: 'missing', bash: 'unrunnable', ksh: 'by-cause', zsh: 'missing' },
    title: "the status when a command's path leads through a file or is too long",
    explanation: 'dash and zsh give 127, and bash 126. ksh gives 126 for the first and 127 for the second.',
    advice: 'Treat 126 and 127 alike.',
    example: 'touch f\n./f/x\necho $?',
  }),
  loopVariableErrorOnlyFails: rule({
    values: only('bash'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'only fails a `for` loop whose variable cannot be set',
    explanation: 'The other shells end the script.',
    advice: 'Use a name that is not read-only.',
    example: 'readonly r\nfor r in a; do :; done; echo went on',
  }),
  errexitExemptionReachesText: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'suspends `set -e` inside a tested `$(...)` or `.` too',
    explanation:
      'In `x=$(f) || ...` and `if . ./file`, dash still ends the substitution or the script at the first failure inside.',
    advice: 'Check each command inside with `|| return`.',
    example: 'set -e\nx=$(false; echo went on) || :\necho "[$x]"',
  }),
  errorSetsStatusForExitTrap: rule({
    values: only('sh', 'bash', 'zsh'),
    title: "shows a fatal error's status as `$?` in the EXIT trap",
    explanation: "ksh's trap still sees the status of the command before the error.",
    advice: "Set a variable as the script's last step, and test that in the trap.",
    example: "trap 'echo $?' EXIT\necho ${missing?}",
  }),
  failedSourceIs126: rule({
    values: only('zsh'),
    title: 'gives `.` the status 126 when an error ends its file',
    explanation: "That tells it from a missing file, which gives 127. ksh gives the error's own status.",
    advice: 'Test for a status that is not 0.',
    example: 'echo fi >lib\n. ./lib\necho $?',
  }),
  unsetStatusOnCommandLine: rule({
    values: only('bash'),
    title: 'ends `-c` text with 127 after an unset variable',
    explanation: 'A bash script ends with 1 for the same mistake.',
    advice: 'Test for a status that is not 0.',
    example: '"$SH" -c \'echo ${unset?}\'\necho $?',
  }),
};

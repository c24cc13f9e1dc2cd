import { only, rule } from '../../rule';

export const redirectionRules = {
  multios: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'multios', when: false, value: false }],
    title: 'sends output to every place that it is redirected to',
    explanation:
      'In `cmd >a >b` or `cmd >a | next`, zsh copies the output to both. In other shells the last redirection wins. Several inputs are likewise read one after another.',
    advice: 'Use `tee` to copy. To stop the copying, put the command in braces: `{ cmd >a; } | next`.',
    example: 'echo text >a >b\ncat a',
  }),
  redirectTarget: rule({
    values: { sh: 'text', bash: 'one-field', ksh: 'text', zsh: 'fields' },
    options: [
      { dialect: 'bash', option: 'posix', value: 'text' },
      { dialect: 'zsh', option: 'multios', when: false, value: 'text' },
    ],
    title: "how a redirection's target is expanded",
    explanation:
      'dash and ksh neither split nor glob it. bash does both, and fails with "ambiguous redirect" unless one word is left. zsh globs it and uses every match.',
    advice: 'Quote it: `>"$file"`.',
    example: "f='a b'\necho text >$f\nls a*",
  }),
  duplicateToFile: rule({
    values: { sh: 'error', bash: 'stdout', ksh: 'never', zsh: 'any' },
    title: 'whether `>&file` names a file',
    explanation:
      "bash and zsh take `>&file` to mean both output and errors. dash and ksh want a descriptor's number there.",
    advice: 'Write `>file 2>&1`.',
    example: 'f=out\necho text >&$f\ncat out',
  }),
  movesDescriptors: rule({
    values: only('bash', 'ksh'),
    title: 'moves a descriptor with `4>&3-`',
    explanation: '`4>&3-` copies descriptor 3 to 4 and closes 3.',
    advice: 'Write `4>&3 3>&-`.',
    example: "exec 3>&1\neval 'exec 4>&3-'\necho moved >&4",
  }),
  execDescriptorsAreInherited: rule({
    values: only('sh', 'bash', 'zsh'),
    options: [{ dialect: 'ksh', option: 'posix', value: true }],
    title: 'passes descriptors opened by `exec` on to programs',
    explanation: 'After `exec 3>file`, ksh closes descriptor 3 for the programs that it starts.',
    advice: 'Name it again on the command: `cmd 3>&3`.',
    example: "exec 3>f\nsh -c 'echo text >&3'\ncat f",
  }),
  noclobberProtectsAppend: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'appendcreate', value: false }],
    title: 'refuses to create a file with `>>` under `set -C`',
    explanation: 'With `noclobber`, zsh also fails when `>>` names a file that does not exist.',
    advice: 'Create the file first.',
    example: 'set -C\necho text >>new\ncat new',
  }),
  coprocessRedirection: rule({
    values: { sh: 'none', bash: 'none', ksh: 'moves', zsh: 'copies' },
    title: 'what `>&p` and `<&p` do',
    explanation: 'In ksh and zsh they lead to the coprocess. ksh hands the descriptor over, and zsh copies it.',
    advice: 'Use named pipes from `mkfifo`.',
    example: '(echo text >&p)\nls',
  }),
  noclobberProtectsDescriptorVariable: rule({
    values: only('zsh'),
    title: 'refuses to replace an open descriptor in `{name}>file` under `set -C`',
    explanation: 'With `noclobber`, zsh does not overwrite a variable that still names an open descriptor.',
    advice: 'Close it first with `{name}>&-`.',
    example: "set -C\neval 'exec {fd}>a; exec {fd}>b'\necho $?",
  }),
  checksSelfDuplication: rule({
    values: only('ksh', 'zsh'),
    title: 'checks that descriptor 3 is open in `3>&3`',
    explanation: 'dash and bash do nothing for such a redirection.',
    advice: 'Redirect only descriptors that you opened.',
    example: 'true 7>&7\necho $?',
  }),
  movedDescriptorComesBack: rule({
    values: only('ksh'),
    title: 'undoes `4>&3-` when the command ends',
    explanation: 'In bash descriptor 3 stays closed afterwards.',
    advice: 'Write `4>&3 3>&-`.',
    example: "exec 3>&1\neval ': 4>&3-'\necho back >&3",
  }),
  firstNamedDescriptor: rule({
    values: { sh: 10, bash: 10, ksh: 11, zsh: 11 },
    title: 'the first descriptor that `{name}>file` picks',
    explanation: 'bash starts at 10. ksh and zsh read the script itself through 10, and start at 11.',
    advice: 'Use the variable, never the number.',
    example: "eval 'exec {fd}>f'\necho $fd",
  }),
  namedDescriptorOutlivesCommand: rule({
    values: only('sh', 'bash', 'zsh'),
    options: [{ dialect: 'bash', option: 'varredir_close', value: false }],
    title: 'leaves `{name}>file` open after the command',
    explanation: 'ksh closes it when the command ends, unless the command is `exec`.',
    advice: 'Open it with `exec {name}>file`.',
    example: "eval ': {fd}>f'\necho text >&$fd",
  }),
  namedDescriptorChecks: rule({
    values: { sh: 'closing', bash: 'closing', ksh: 'none', zsh: 'all' },
    title: 'which mistakes `{name}>&-` reports',
    explanation:
      'bash wants the variable to hold a number. zsh also wants the descriptor to be open and the variable writable. ksh checks nothing.',
    advice: 'Close each descriptor once.',
    example: "eval 'exec {none}>&-; echo $?; fd=7; exec {fd}>&-' 2>&1 | wc -l",
  }),
  readOnlyDescriptorVariable: rule({
    values: { sh: 'fatal', bash: 'fails', ksh: 'fatal', zsh: 'checked' },
    title: 'what `{name}>file` does with a read-only name',
    explanation:
      'bash opens the file and fails the command, zsh fails without opening it, and ksh treats it as a failed assignment.',
    advice: 'Use a name that is not read-only.',
    example: "readonly fd\neval ': {fd}>f; echo went on'\nls",
  }),
  readWriteIsOutput: rule({
    values: only('ksh'),
    options: [{ dialect: 'ksh', option: 'posix', value: false }],
    title: 'opens `<>file` as standard output',
    explanation: 'Without a number before it, `<>` is standard input in the other shells.',
    advice: 'Write `0<>file`.',
    example: 'echo text <>f\nwc -c <f',
  }),
  programExpandsInChild: rule({
    values: { sh: 'nothing', bash: 'redirections', ksh: 'nothing', zsh: 'assignments' },
    title: "which of a program's expansions cannot change the script's variables",
    explanation:
      'bash and zsh expand the redirections of a program or subshell in its own process, so `$((n += 1))` there is lost. zsh does the same with assignments before a program.',
    advice: 'Change variables in a command of their own.',
    example: 'n=0\ncat <<E\n$((n += 1))\nE\necho $n',
  }),
  functionRedirectsFirst: rule({
    values: only('zsh'),
    title: "expands a function's own redirections before it has its arguments",
    explanation: 'In `f() { ...; } >"$1"`, zsh\'s `$1` is the caller\'s.',
    advice: 'Put the redirection on a `{ }` inside the function.',
    example: 'f() { :; } >"out$1"\nf 1\nls out*',
  }),
  waitsForProcessSubstitution: rule({
    values: only('zsh'),
    title: 'waits for a process substitution that the shell itself writes to',
    explanation:
      'After `cmd > >(filter)` the other shells go on while the filter still runs. zsh waits, unless the redirection belongs to a program.',
    advice: 'Use a pipe.',
    example: "eval 'echo first > >(sleep 0.2; cat)'\necho second\nsleep 0.6",
  }),
  readingFolderFails: rule({
    values: only('zsh'),
    title: 'fails when `$(<name)` names a folder',
    explanation: 'bash and ksh give an empty string.',
    advice: 'Test the file with `[ -f file ]` first.',
    example: 'x=$(</)\necho $?',
  }),
};

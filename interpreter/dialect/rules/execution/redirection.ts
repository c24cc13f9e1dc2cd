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
};

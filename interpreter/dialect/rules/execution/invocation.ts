import { only, rule } from '../../rule';

export const invocationRules = {
  readsStartupVariable: rule({
    values: only('bash'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'reads the file that BASH_ENV names before a script',
    explanation: 'The other shells read no such file for a script.',
    advice: 'Read the file with `.`.',
    example: "echo 'echo loaded' >lib\necho : >s\nchmod +x s\nBASH_ENV=./lib ./s",
  }),
  runsPlainScriptItself: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'runs a script without a `#!` line in its own dialect',
    explanation: 'zsh hands such a file to /bin/sh.',
    advice: 'Start the script with a `#!` line.',
    example: "echo 'echo ${ZSH_VERSION:+zsh}${BASH_VERSION:+bash}' >s\nchmod +x s\n./s",
  }),
  searchesPathForInterpreter: rule({
    values: only('zsh'),
    title: 'looks on PATH for the interpreter of `#!name`',
    explanation: 'The system wants a path there, so the other shells fail.',
    advice: 'Write `#!/usr/bin/env name`.',
    example: "printf '#!sh\\necho ran\\n' >s\nchmod +x s\n./s",
  }),
  emptyPathSearchesHere: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'looks in the current folder when PATH is empty',
    explanation: 'ksh finds nothing.',
    advice: 'Write `./name`.',
    example: "echo 'echo ran' >tool\nchmod +x tool\nPATH= tool",
  }),
  exitHook: rule({
    values: only('zsh'),
    title: 'calls a function named `zshexit` as it exits',
    explanation: 'It runs after the EXIT trap, followed by those in `zshexit_functions`.',
    advice: 'Use `trap ... EXIT`.',
    example: 'zshexit() { echo leaving; }',
  }),
  restrictsSource: rule({
    values: only('bash', 'ksh'),
    title: 'refuses `. path/file` under `set -r`',
    explanation: "zsh's restricted mode allows it.",
    advice: 'Put the file on PATH.',
    example: 'set -r\n. /dev/null\necho $?',
  }),
  keywordOptionActsAtOnce: rule({
    values: only('bash'),
    title: 'applies `set -k` to commands that it has read already',
    explanation:
      'With `set -k`, an assignment anywhere among the arguments goes into the environment. ksh decides that as it reads the line.',
    advice: 'Put assignments before the command.',
    example: '(set -k; echo x=1 text)',
  }),
  bareExecKeepsAssignments: rule({
    values: only('sh', 'ksh', 'zsh'),
    title: 'keeps a variable that is assigned before a bare `exec`',
    explanation: 'zsh does so although it undoes assignments before other special builtins.',
    advice: 'Assign on a line of its own.',
    example: 'x=1 exec\necho "[$x]"',
  }),
  declarationKeepsAssignments: rule({
    values: only('ksh'),
    title: 'keeps a variable that is assigned before `command export`',
    explanation: '`command` normally makes such an assignment temporary.',
    advice: 'Assign on a line of its own.',
    example: 'x=1 command export y 2>/dev/null\necho "[$x]"',
  }),
  jumpsTakeOptions: rule({
    values: only('ksh'),
    title: 'reads an argument of `exit` or `break` that starts with a dash as an option',
    explanation: 'ksh then gives a usage error. Only `exit` and `return` take a negative number.',
    advice: 'Give a number from 0 to 255.',
    example: '(for i in 1; do break -1; done) 2>/dev/null\necho $?',
  }),
  redirectBuiltin: rule({
    values: only('ksh'),
    title: 'has `redirect`',
    explanation: 'It is `exec` without a command, and a failure in it does not end the script.',
    advice: 'Write `command exec`.',
    example: 'redirect 3>f\necho $?',
  }),
  timesTakesArguments: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'lets `times` have arguments',
    explanation: 'ksh reports a usage error.',
    advice: 'Give it none.',
    example: '(times x) >/dev/null 2>&1\necho $?',
  }),
  wideDescriptorNumbers: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'takes a number above 9 after `>&`',
    explanation: 'dash ends the script with a syntax error.',
    advice: 'Use the descriptors 0 to 9.',
    example: 'echo text >&12\necho went on',
  }),
  deathNoticeEscapes: rule({
    values: { sh: 'subshell', bash: 'both', ksh: 'program', zsh: 'subshell' },
    title: 'which redirections cannot hide the message that a signal ended a command',
    explanation:
      'The shell itself prints it. `cmd 2>/dev/null` hides it in dash, `(cmd) 2>/dev/null` in ksh, and neither in bash.',
    advice: 'Write `{ cmd; } 2>/dev/null`.',
    example: "sh -c 'kill -TERM $$' 2>/dev/null\n:",
  }),
  hashingIsOptional: rule({
    values: only('bash', 'zsh'),
    title: 'can be told not to remember where programs are',
    explanation: '`set +h` in bash and `nohashcmds` in zsh turn it off.',
    advice: 'Run `hash -r` after moving a program.',
    example:
      'if [ "$ZSH_VERSION" ]; then unsetopt hashcmds; else (set +h) 2>/dev/null && set +h; fi\ncat </dev/null\nhash | grep -c cat',
  }),
  emptyEnvironmentHasPath: rule({
    values: only('ksh'),
    title: 'sets `_` even after `exec -c`',
    explanation: "In bash and zsh the program's environment is then empty.",
    advice: 'Use `env -i`.',
    example: '(exec -c env) | wc -l',
  }),
  standardPath: rule({
    values: {
      sh: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin',
      bash: '/bin:/usr/bin',
      ksh: '/bin:/usr/bin',
      zsh: '/bin:/usr/bin',
    },
    title: 'where `command -p` looks for programs',
    explanation: 'dash also looks in the local and system folders.',
    advice: 'Set PATH for the command.',
    example: 'command -pv cat',
  }),
  searchesPathEachTime: rule({
    values: only('ksh'),
    title: 'searches PATH afresh for every command',
    explanation:
      'The other shells keep to the program that they found first, even when a new one comes earlier on PATH.',
    advice: 'Run `hash -r` after adding a program.',
    example:
      "mkdir a b\nPATH=$PWD/a:$PWD/b:$PATH\nprintf '#!/bin/sh\\necho b\\n' >b/t; chmod +x b/t; t\nprintf '#!/bin/sh\\necho a\\n' >a/t; chmod +x a/t; t",
  }),
};

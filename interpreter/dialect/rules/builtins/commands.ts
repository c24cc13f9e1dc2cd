import { only, rule } from '../../rule';

export const commandRules = {
  descriptions: rule({
    values: { sh: 'sh', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `type` and `command -V` describe a command',
    explanation:
      'Each shell has its own sentences and flags. Only bash and ksh have `type -t`, and dash and zsh say "not found" on standard output.',
    advice: 'Test with `command -v name >/dev/null`.',
    example: 'type if',
  }),
  unknownCommandStatus: rule({
    values: { sh: 127, bash: 1, ksh: 1, zsh: 1 },
    title: 'the status of `command -v` and `type` for an unknown name',
    explanation: 'dash gives 127, and the others 1.',
    advice: 'Test for a status other than 0, not for one number.',
    example: 'command -v no-such-command; echo $?',
  }),
  describesAnyPath: rule({
    values: only('sh'),
    title: 'takes any path that exists for a command in `command -v`',
    explanation: 'dash does not check that the file can be run.',
    advice: 'Test a path with `[ -x path ]`.',
    example: 'command -v /dev',
  }),
  declarationsDescribedAsKeywords: rule({
    values: only('zsh'),
    title: 'counts `export`, `local` and `typeset` as reserved words',
    explanation: "zsh's `type` calls them reserved words, and the others builtins.",
    advice: 'Do not parse the output of `type`.',
    example: 'type export',
  }),
  aliasStyle: rule({
    values: { sh: 'sh', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `alias` lists aliases, and the flags that it takes',
    explanation:
      'bash starts each line with `alias`, and each shell quotes in its own way. Only zsh has global and suffix aliases.',
    advice: 'Use functions in scripts.',
    example: 'alias greet=echo; alias greet',
  }),
  hashStyle: rule({
    values: { sh: 'sh', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'how `hash` lists and finds programs',
    explanation: 'Each shell has its own layout and flags, and ksh succeeds even for a program that is missing.',
    advice: 'Test for a program with `command -v`.',
    example: 'hash no-such-command 2>/dev/null; echo $?',
  }),
  describesUnrunnableFile: rule({
    values: only('bash'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'finds a file on PATH that cannot be run with `type` and `command -v`',
    explanation: 'When nothing on PATH can be run, bash names the first file of that name.',
    advice: 'Check the result with `[ -x "$path" ]`.',
    example: 'touch tool; PATH=.; command -v tool',
  }),
  describingRemembers: rule({
    values: only('sh', 'ksh'),
    title: 'remembers a program that `type` or `command -v` has found',
    explanation: 'dash and ksh put it in the table that `hash` lists. bash does that only when the program runs.',
    advice: 'Run `hash -r` after installing or moving a program.',
    example: 'command -v sed >/dev/null; hash | grep -c sed',
  }),
  searchesFunctionPath: rule({
    values: only('ksh'),
    title: 'looks in FPATH for any command that it does not know',
    explanation: 'zsh loads only the functions that `autoload` has named.',
    advice: 'Read the file that defines the function with `.`.',
    example: "echo 'greet() { echo hello; }' >greet; FPATH=$PWD; command -v greet",
  }),
  emptyPathEntryIsUnnamed: rule({
    values: only('sh', 'zsh'),
    title: 'gives a bare name for a program found through an empty entry of PATH',
    explanation: 'bash writes `./name`, and ksh the whole path.',
    advice: 'Write `.` in PATH where the current folder is meant.',
    example: 'echo : >tool; chmod +x tool; PATH=:; command -v tool | { read -r found; [ "$found" = tool ]; }; echo $?',
  }),
};

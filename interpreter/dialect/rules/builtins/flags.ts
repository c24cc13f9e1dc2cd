import { only, rule } from '../../rule';

export const flagRules = {
  usageStatus: rule({
    values: { sh: 2, bash: 2, ksh: 2, zsh: 1 },
    title: 'the status of a builtin that is given an unknown flag',
    explanation: 'A builtin that is used wrongly gives the status 2, except in zsh, where it gives 1.',
    advice: 'Test for a status other than 0, not for one number.',
    example: 'umask -z; echo $?',
  }),
  loneDashEndsFlags: rule({
    values: only('zsh'),
    title: "takes a lone `-` as the end of a builtin's flags",
    explanation:
      'zsh drops a `-` that follows the flags of a builtin, as it drops `--`. The others keep it as an argument.',
    advice: "Put `--` before arguments that may be `-`, and print text with `printf '%s\\n'`.",
    example: 'echo - a',
  }),
  countsOperands: rule({
    values: only('zsh'),
    title: 'refuses arguments that a builtin has no use for',
    explanation: 'zsh fails `pwd` or `umask` when it is given an argument too many. The others ignore it.',
    advice: 'Pass only the arguments that the builtin takes.',
    example: 'pwd extra >/dev/null; echo $?',
  }),
  resultNames: rule({
    values: { sh: 'plain', bash: 'element', ksh: 'member', zsh: 'positional' },
    title: 'the names under which `read`, `getopts` and `printf -v` can store a result',
    explanation:
      'dash takes only plain names. bash also takes an array element, ksh a member such as `a.b`, and zsh a number such as `1`.',
    advice: 'Store into a plain variable, and copy it from there.',
    example: "echo hi | { read 'a[1]'; echo $?; }",
  }),
  badResultNameExits: rule({
    values: only('zsh'),
    title: 'ends the script when `read` or `getopts` is given an impossible name',
    explanation:
      'zsh ends the script when a result cannot be stored under the name given. The others only fail the command.',
    advice: 'Write the name without `$`, and start it with a letter.',
    example: 'read 1a </dev/null; echo after',
  }),
  ownFlags: rule({
    values: { sh: 'sh', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'the flags that builtins take beyond those of POSIX',
    explanation:
      "Each shell has added letters of its own, such as ksh's `read -S` and bash's `umask -p`. Another shell refuses them, or gives them another meaning.",
    advice: 'Keep to the flags that POSIX lists for the builtin.',
    example: 'umask -p >/dev/null; echo $?',
  }),
  numbersEndFlags: rule({
    values: only('zsh'),
    title: 'takes `-1` as an operand of any builtin',
    explanation: 'zsh never reads a digit as a flag. The others mostly report an unknown flag.',
    advice: 'Put `--` before a negative number.',
    example: 'unalias -1 2>/dev/null; echo $?; cd -1; pwd -1 2>&1 | grep -c option',
  }),
  doubleDashWords: rule({
    values: { sh: 'refused', bash: 'refused', ksh: 'long', zsh: 'letters' },
    title: 'what a builtin makes of an argument that starts with `--`',
    explanation:
      'dash and bash refuse it. ksh reads `--name` as one unknown flag, but `---` as text. zsh reads `--n` as `-n`, and a row of dashes as the end of the flags.',
    advice: "Put `--` before such an argument: `printf -- '---\\n'`.",
    example: "printf '---\\n'; umask --S",
  }),
  listResultIsAssignment: rule({
    values: only('zsh'),
    title: 'fills an associative array in pairs for `set -A` and `read -A`',
    explanation: 'zsh stores the words as `name=(...)` would. ksh makes the variable an indexed array.',
    advice: 'Assign the elements one by one.',
    example: 'typeset -A h; set -A h key value; echo "${h[key]}"',
  }),
};

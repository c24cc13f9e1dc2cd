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
};

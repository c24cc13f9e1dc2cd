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
};

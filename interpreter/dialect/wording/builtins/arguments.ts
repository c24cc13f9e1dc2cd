import type { Wording } from '../../wording';

export const BAD_OPTION_NAME: Wording = {
  sh: 'Illegal option -o {0}',
  bash: '{0}: invalid option name',
  ksh: '{0}: unknown option',
  zsh: 'no such option: {0}',
};
export const FIXED_OPTION: Wording = {
  sh: "can't access tty; job control turned off",
  zsh: "can't change option: {0}",
};
export const STAYS_RESTRICTED: Wording = {
  bash: '+r: invalid option',
  ksh: 'r: restricted',
  zsh: "can't change option: restricted",
};
export const BAD_SHIFT_COUNT: Wording = { sh: 'Illegal number: {0}', bash: '{0}: numeric argument required' };
export const NEGATIVE_SHIFT: Wording = {
  sh: 'Illegal number: {0}',
  bash: '{1}shift count out of range',
  ksh: '{0}: bad number',
  zsh: 'argument to shift must be non-negative',
};
export const SHIFT_TOO_FAR: Wording = {
  sh: "can't shift that many",
  bash: '{1}shift count out of range',
  ksh: '{0}: bad number',
  zsh: 'shift count must be <= $#',
};

export const GETOPTS_USAGE: Wording = { sh: 'Usage: getopts optstring var [arg...]', zsh: 'not enough arguments' };
// The values are the option as written, its letter, the script's name, the place as zsh gives it, and what was wanted.
export const GETOPTS_BAD_OPTION: Wording = {
  sh: 'Illegal option {0}',
  bash: '{2}: illegal option -- {1}',
  ksh: '{2}: {0}: unknown option',
  zsh: '{3}: bad option: {0}',
};
export const GETOPTS_MISSING_VALUE: Wording = {
  sh: 'No arg for {0} option',
  bash: '{2}: option requires an argument -- {1}',
  ksh: '{2}: {0}: {4} expected',
  zsh: '{3}: argument expected after {0} option',
};

export const MISSING_BRACKET: Wording = {
  sh: 'missing ]',
  bash: "missing `]'",
  ksh: "']' missing",
  zsh: "']' expected",
};
export const NOT_AN_INTEGER: Wording = {
  sh: 'Illegal number: {0}',
  bash: '{0}: integer expression expected',
  zsh: 'integer expression expected: {0}',
};

export const BAD_MASK_NUMBER: Wording = {
  sh: 'Illegal number: {0}',
  bash: '{0}: octal number out of range',
  ksh: '{0}: bad number',
  zsh: 'bad umask',
};
export const BAD_MASK_SYMBOLS: Wording = {
  sh: 'Illegal mode: {0}',
  bash: "`{1}': invalid symbolic mode {2}",
  ksh: '{0}: bad format',
  zsh: 'bad symbolic mode {3}: {1}',
};

import type { Wording } from '../../wording';

export const CANNOT_ENTER: Wording = {
  sh: "can't cd to {0}",
  bash: '{0}: {1}',
  ksh: '{0}: [{1}]',
  zsh: '{1:lower}: {0}',
};
export const NO_HOME: Wording = { bash: 'HOME not set', ksh: 'bad directory' };
export const NO_PREVIOUS_DIRECTORY: Wording = { bash: 'OLDPWD not set', ksh: 'bad directory' };
export const NOT_IN_DIRECTORY: Wording = { ksh: 'bad substitution', zsh: 'string not in pwd: {0}' };
export const WHERE_AM_I: Wording = {
  sh: 'getcwd() failed: {0}',
  bash: 'error retrieving current directory: getcwd: cannot access parent directories: {0}',
  ksh: 'cannot determine present working directory [{0}]',
};

import type { Wording } from '../../wording';

export const BAD_NAME: Wording = {
  sh: '{0}: bad variable name',
  bash: "`{0}': not a valid identifier",
  ksh: '{0}: invalid variable name',
  zsh: 'not an identifier: {0}',
};
export const BAD_DESCRIPTOR: Wording = {
  bash: '{0}: invalid file descriptor: Bad file descriptor',
  ksh: 'bad file unit number [Bad file descriptor]',
  zsh: 'bad file number: {0}',
};
export const BAD_DESCRIPTOR_NUMBER: Wording = {
  bash: '{0}: invalid file descriptor specification',
  ksh: 'bad file unit number [Bad file descriptor]',
  zsh: 'number expected after -u: {0}',
};
export const NO_COPROCESS: Wording = { ksh: 'no query process', zsh: '-p: no coprocess' };
export const BAD_READ_COUNT: Wording = { bash: '{0}: invalid number', ksh: '-n: numeric count argument expected' };
export const BAD_TIMEOUT: Wording = '{0}: invalid timeout specification';
export const READ_ERROR: Wording = { bash: 'read error: 0: {0}', ksh: 'bad file unit number' };

import type { Wording } from '../../wording';

export const PRINTF_USAGE: Wording = { sh: 'usage: printf format [arg ...]', zsh: 'not enough arguments' };
export const BAD_DIRECTIVE: Wording = {
  sh: '{0}: invalid directive',
  bash: "`{1}': invalid format character",
  ksh: '{1}: unknown format specifier',
  zsh: '{0}: invalid directive',
};
export const UNFINISHED_DIRECTIVE: Wording = {
  sh: 'missing format character',
  bash: "`{0}': missing format character",
  zsh: '{0}: invalid directive',
};
export const NOT_A_NUMBER: Wording = { sh: '{0}: expected numeric value', bash: '{0}: invalid {1}number' };
export const PARTLY_A_NUMBER: Wording = { sh: '{0}: not completely converted', bash: '{0}: invalid {1}number' };
export const NUMBER_OUT_OF_RANGE: Wording = {
  sh: '{0}: Numerical result out of range',
  bash: 'warning: {0}: Numerical result out of range',
  ksh: 'warning: {0}: overflow exception',
};
export const NOT_FOR_WRITING: Wording = { ksh: 'bad file unit number', zsh: 'bad mode on fd {0}' };

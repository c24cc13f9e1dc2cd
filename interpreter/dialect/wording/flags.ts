import type { PerDialect } from '../dialects';
import type { Wording } from '../wording';

export const BAD_FLAG: Wording = {
  sh: 'Illegal option {0}',
  bash: '{0}: invalid option',
  ksh: '{0}: unknown option',
  zsh: 'bad option: {0}',
};

export const MISSING_FLAG_VALUE: Wording = {
  sh: 'No arg for {0} option',
  bash: '{0}: option requires an argument',
  ksh: '{0}: argument expected',
  zsh: 'argument expected: {0}',
};

/** Arguments that make any builtin print its manual. */
export const HELP_FLAGS: PerDialect<readonly string[]> = {
  sh: [],
  bash: ['--help'],
  ksh: ['--help', '--man', '--version'],
  zsh: [],
};

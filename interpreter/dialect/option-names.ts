import type { PerDialect } from './dialects';

/** The options that are on when a script starts, by their stored names. */
export const DEFAULT_OPTIONS: PerDialect<readonly string[]> = { sh: [], bash: [], ksh: [], zsh: [] };

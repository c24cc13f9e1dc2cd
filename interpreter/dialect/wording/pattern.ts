import type { Wording } from '../wording';

export const BAD_PATTERN: Wording = { zsh: 'bad pattern: {0}' };
export const NO_MATCH: Wording = { bash: 'no match: {0}', zsh: 'no matches found: {0}' };
export const UNKNOWN_QUALIFIER: Wording = { zsh: 'unknown file attribute: {0}' };
export const UNKNOWN_SORT_KEY: Wording = { zsh: 'unknown sort specifier' };
export const QUALIFIER_NUMBER_EXPECTED: Wording = { zsh: 'number expected' };
export const QUALIFIER_END_MISSING: Wording = { zsh: 'missing end of string' };
export const BAD_QUALIFIER_MODE: Wording = { zsh: 'invalid mode specification' };
export const BAD_QUALIFIER_RANGE: Wording = { zsh: 'invalid subscript' };
export const UNKNOWN_OWNER: Wording = { zsh: "unknown username '{0}'" };
export const UNKNOWN_GROUP: Wording = { zsh: 'unknown group' };

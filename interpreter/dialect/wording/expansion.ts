import type { Wording } from '../wording';

export const BAD_SUBSTITUTION: Wording = {
  sh: 'Bad substitution',
  bash: '{0}: bad substitution',
  zsh: 'bad substitution',
};

const PARAMETER_NOT_SET = '{0}: parameter not set';
const inAllButBash = { sh: PARAMETER_NOT_SET, ksh: PARAMETER_NOT_SET, zsh: PARAMETER_NOT_SET };

export const NOT_SET: Wording = { ...inAllButBash, bash: '{0}: unbound variable' };
export const POSITIONAL_NOT_SET: Wording = { ...inAllButBash, bash: '${0}: unbound variable' };
export const REQUIRED: Wording = PARAMETER_NOT_SET;
export const NULL_OR_NOT_SET: Wording = {
  ...inAllButBash,
  sh: '{0}: parameter not set or null',
  bash: '{0}: parameter null or not set',
};
export const REQUIRED_BUT_EMPTY: Wording = { ...NULL_OR_NOT_SET, ksh: '{0}: parameter null' };
/** zsh prints the message as it is written. */
export const REQUIRED_WITH_MESSAGE: Wording = { bash: '{0}: {1}', zsh: '{0}: {2}' };

export const CANNOT_ASSIGN: Wording = {
  sh: '{0}: bad variable name',
  bash: '${0}: cannot assign in this way',
  ksh: '{1}: bad substitution',
  zsh: 'not an identifier: {0}',
};
export const BAD_SUBSCRIPT: Wording = { bash: '{0}: bad array subscript', ksh: '{0}: subscript out of range' };
export const BAD_INDIRECTION: Wording = '{0}: invalid indirect expansion';
export const BAD_NAME: Wording = '{0}: invalid variable name';
export const NEGATIVE_LENGTH: Wording = {
  bash: '{0}: substring expression < 0',
  zsh: 'substring expression: {1} < {2}',
};

export const NESTED_NAME_IS_ARRAY: Wording = 'parameter name reference used with array';
export const ODD_PAIRS: Wording = 'bad set of key/value pairs for associative array';
export const UNKNOWN_MODIFIER: Wording = "unrecognized modifier `{0}'";
export const NO_PREVIOUS_SUBSTITUTION: Wording = 'no previous substitution';
export const UNMATCHED: Wording = 'unmatched {0}';
export const COMMAND_NOT_FOUND: Wording = '{0} not found';
export const NO_SUCH_USER: Wording = 'no such user or named directory: {0}';
export const NO_SUCH_STACK_ENTRY: Wording = 'not enough directory stack entries.';
export const BAD_FLAGS: Wording = 'error in flags';
export const INVALID_SUBSCRIPT: Wording = 'invalid subscript';
export const NO_PATTERN_MATCHED: Wording = 'no match';
export const EMPTY_INDEX: Wording = 'bad math expression: empty string';
export const UNCLOSED_BACKQUOTE: Wording = 'bad substitution: no closing "`" in {0}';
export const NO_DIRECTORY_EXPANSION: Wording = 'no directory expansion: ~[{0}]';

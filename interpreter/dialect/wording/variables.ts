import type { Wording } from '../wording';

export const READONLY: Wording = {
  sh: '{0}: is read only',
  bash: '{0}: readonly variable',
  ksh: '{0}: is read only',
  zsh: 'read-only variable: {0}',
};
export const CANNOT_UNSET: Wording = {
  sh: '{0}: is read only',
  bash: '{0}: cannot unset: readonly variable',
  ksh: 'warning: {0}: is read only',
  zsh: 'read-only variable: {0}',
};
export const CIRCULAR_REFERENCE: Wording = 'warning: {0}: circular name reference';
export const BAD_SUBSCRIPT: Wording = {
  bash: '{0}[{1}]: bad array subscript',
  ksh: '{0}: subscript out of range',
  zsh: '{0}: assignment to invalid subscript range',
};
export const BAD_LIST_SUBSCRIPT: Wording = {
  bash: '[{0}]={1}: bad array subscript',
  ksh: '{0}: subscript out of range',
  zsh: 'bad subscript for direct array assignment: {0}',
};
export const BAD_UNSET_SUBSCRIPT: Wording = {
  bash: '[{1}]: bad array subscript',
  ksh: '{0}: subscript out of range',
  zsh: '{0}: assignment to invalid subscript range',
};
export const BAD_NAME: Wording = {
  sh: '{0}: bad variable name',
  bash: "`{0}': not a valid identifier",
  ksh: '{0}: invalid variable name',
  zsh: 'not an identifier: {0}',
};
export const BAD_DECLARED_NAME: Wording = {
  sh: '{1}: bad variable name',
  bash: "`{0}': not a valid identifier",
  ksh: '{0}: invalid variable name',
  zsh: 'not an identifier: {1}',
};
export const BAD_UNSET_NAME: Wording = {
  sh: '{0}: bad variable name',
  bash: "`{0}': not a valid identifier",
  ksh: '{0}: invalid variable name',
  zsh: '{0}: invalid parameter name',
};
export const BAD_REFERENCE: Wording = { bash: "`{0}': not a valid identifier", ksh: '{0}: invalid variable name' };
export const BAD_REFERENCE_TARGET: Wording = {
  bash: "`{0}': invalid variable name for name reference",
  ksh: '{0}: invalid variable name',
};
export const SELF_REFERENCE: Wording = {
  bash: '{0}: nameref variable self references not allowed',
  ksh: '{0}: invalid self reference',
};
export const REFERENCE_IS_ARRAY: Wording = '{0}: reference variable cannot be an array';
export const NO_PARENT: Wording = '{0}: no parent';
export const INVALID_CONSTANT: Wording = '{0}: invalid value {1}';
export const BAD_DISCIPLINE: Wording = '{0}: invalid discipline function';
export const TYPE_NEEDS_BODY: Wording = '{0}: {1}';
export const NOT_A_SCALAR: Wording = '{0}: attempt to set associative array to scalar';
export const ARRAY_INTO_SCALAR: Wording = '{0}: attempt to assign array value to non-array';
export const SLICE_OF_ASSOCIATION: Wording = '{0}: attempt to set slice of associative array';
export const LIST_INTO_ELEMENT: Wording = '{0}[{1}]: cannot assign list to array member';
export const KEY_NEEDED: Wording = {
  bash: '{0}: {1}: must use subscript when assigning associative array',
  ksh: 'cannot append indexed array to associative array {0}',
  zsh: 'bad [key]=value syntax for associative array',
};
export const ODD_PAIRS: Wording = 'bad set of key/value pairs for associative array';
export const CANNOT_CONVERT: Wording = {
  bash: '{0}: cannot convert {1} to {2} array',
  ksh: 'cannot change {1} array {0} to {2} array',
};
export const CANNOT_DESTROY: Wording = '{0}: cannot destroy array variables in this way';
export const INCONSISTENT_TYPE: Wording = '{0}: inconsistent type for assignment';
export const NOT_AN_ARRAY: Wording = { bash: '{0}: not an array variable', zsh: '{0}: invalid element for unset' };
export const NO_SUCH_OPTION: Wording = 'no such option: {0}';
export const NO_SUCH_VARIABLE: Wording = { bash: '{0}: not found', zsh: 'no such variable: {0}' };
export const NOT_IN_FUNCTION: Wording = { sh: 'not in a function', bash: 'can only be used in a function' };
export const NAMES_NEEDED: Wording = { zsh: 'not enough arguments', ksh: '' };
export const EXPRESSION_NEEDED: Wording = {
  bash: 'expression expected',
  ksh: '',
  zsh: 'not enough arguments',
};
export const BAD_INTEGER_BASE: Wording = 'invalid base (must be 2 to 36 inclusive): {0}';
export const NUMBER_WITH_PADDING: Wording = '-i/-F/-E/-X cannot be used with -L/-R/-Z';
export const TIE_NEEDS_NAMES: Wording = '-T requires names of scalar and array';
export const TIE_TOO_MANY: Wording = 'too many arguments for -T';
export const BAD_TIE: Wording = '{0}';
export const INVALID_OPTIONS: Wording = 'invalid option(s)';
export const NOT_A_FUNCTION: Wording = '{0}: not a function';
export const CANNOT_MAKE_FUNCTIONS: Wording = "cannot use `-f' to make functions";
export const READONLY_FUNCTION: Wording = '{0}: cannot unset: readonly function';
export const NO_SUCH_FUNCTION: Wording = 'no such hash table element: {0}';
export const CANNOT_COPY_FUNCTION: Wording = 'no such function: {0}';
export const BAD_MATH_FUNCTION: Wording = '-M {0}: bad math function name or number of arguments';
export const NO_REFERENCE_NAME: Wording = '{0}: no reference name';
export const CANNOT_APPEND: Wording = {
  sh: '{0}+: bad variable name',
  ksh: '{0}+: invalid variable name',
  zsh: 'not valid in this context: {0}+',
};
export const SLICE_OF_NUMBER: Wording = 'attempt to add to slice of a numeric variable';
export const READONLY_ELEMENT: Wording = "{0}: can't create readonly array elements";
export const REFERENCE_WITH_FLAGS: Wording = '-n cannot be used with other options except -g';
export const REFERENCE_REMOVED: Wording = 'warning: {0}: removing nameref attribute';
export const CANNOT_UNTIE: Wording = 'use unset to remove tied variables';
export const CREATED_GLOBALLY: Wording = '{0} parameter {1} created globally in function {2}';
export const SET_IN_ENCLOSING: Wording = '{0} parameter {1} set in enclosing scope in function {2}';
export const CANNOT_CHANGE_IDENTITY: Wording = 'failed to change {0}: operation not permitted';
export const NOT_A_MEMBER: Wording = '{0}: is not an element of {1}';
export const TYPE_REDEFINED: Wording = '{0}: type cannot be redefined';
export const UNKNOWN_TYPE: Wording = '{0}: unknown type';
export const COMPOUND_EXPORTED: Wording = '{0}: only simple variables can be exported';
export const COMPOUND_FAILED: Wording = '{0}: compound assignment failed';
export const SPECIAL_RETYPED: Wording = "{0}: can't change type of a special parameter";
export const LOCAL_ELEMENT: Wording = "{0}: can't create local array elements";
export const STAR_AS_KEY: Wording = {
  ksh: '{1}: invalid subscript in assignment',
  zsh: '{0}: attempt to set slice of associative array',
};
export const BAD_OPTION_VALUE: Wording = 'invalid value: {0}';
export const MISSING_LOCALE: Wording = {
  bash: 'warning: setlocale: {0}: cannot change locale ({1}): No such file or directory',
  ksh: '{1}: unknown locale',
};
export const UNSET_BOTH: Wording = 'cannot simultaneously unset a function and a variable';
export const NEVER_UNSET: Wording = '{0}: cannot unset';
export const UNKNOWN_MAPPING: Wording = '{0}: unknown mapping name';
export const NOT_AN_INDEX: Wording = '[{0}]={1}: cannot assign to non-numeric index';
export const BAD_FUNCTION_BODY: Wording = 'invalid function definition';

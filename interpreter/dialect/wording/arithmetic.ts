import type { Wording } from '../wording';

// {0} is the expression, and {1} what is left of it from the place of the mistake.

function mistake(sh: string, bash: string, ksh: string, zsh: string): Wording {
  return {
    sh: `arithmetic expression: ${sh}: "{0}"`,
    bash: `{2}: ${bash} (error token is "{1}")`,
    ksh: `{0}: ${ksh}`,
    zsh,
  };
}

const BAD = 'bad math expression:';
const SYNTAX = 'arithmetic syntax error';
const NO_OPERAND = 'syntax error: operand expected';
const NO_OPERATOR = `${BAD} operator expected at \`{1}'`;
const ILLEGAL = `${BAD} illegal character: {3}`;

export const DIVISION_BY_ZERO = mistake('division by zero', 'division by 0', 'divide by zero', 'division by zero');
export const OPERAND_EXPECTED = mistake('expecting primary', NO_OPERAND, SYNTAX, `${BAD} operand expected at \`{1}'`);
export const OPERAND_MISSING = mistake(
  'expecting primary',
  NO_OPERAND,
  'more tokens expected',
  `${BAD} operand expected at end of string`,
);
export const BAD_OPERAND = mistake('expecting primary', NO_OPERAND, SYNTAX, ILLEGAL);
export const OPERATOR_EXPECTED = mistake('expecting EOF', 'syntax error in expression', SYNTAX, NO_OPERATOR);
export const BAD_OPERATOR = mistake('expecting EOF', 'syntax error: invalid arithmetic operator', SYNTAX, ILLEGAL);
export const UNCLOSED = mistake("expecting ')'", "missing `)'", 'unbalanced parenthesis', `${BAD} ')' expected`);
export const UNOPENED = mistake(
  'expecting EOF',
  'syntax error in expression',
  'unbalanced parenthesis',
  `${BAD} unexpected ')'`,
);
export const UNCLOSED_SUBSCRIPT = mistake('expecting EOF', 'bad array subscript', SYNTAX, 'invalid subscript');
export const COLON_EXPECTED = mistake(
  "expecting ':'",
  "`:' expected for conditional expression",
  "':' expected for '?' operator",
  `${BAD} ':' expected`,
);
export const NOT_ASSIGNABLE = mistake(
  'expecting EOF',
  'attempted assignment to non-variable',
  'assignment requires lvalue',
  `${BAD} lvalue required`,
);
export const BAD_DIGIT = mistake(
  'expecting EOF',
  'value too great for base',
  SYNTAX,
  `${BAD} operator expected at \`{3}'`,
);
export const BAD_BASE = mistake(
  'expecting EOF',
  'invalid arithmetic base',
  SYNTAX,
  'invalid base (must be 2 to 36 inclusive): {3}',
);
export const NO_DIGITS = mistake('expecting EOF', 'invalid integer constant', SYNTAX, NO_OPERATOR);
export const NEGATIVE_EXPONENT: Wording = '{2}: exponent less than 0 (error token is "{1}")';
export const FLOAT_OPERAND: Wording = '{0}: invalid floating point operation';
export const UNKNOWN_FUNCTION: Wording = { ksh: '{0}: unknown function', zsh: 'unknown function: {3}' };
export const ARGUMENT_COUNT: Wording = {
  ksh: '{0}: function has wrong number of arguments',
  zsh: 'wrong number of arguments: {0}',
};
export const BAD_OUTPUT_FORMAT: Wording = 'bad output format specification';
export const CHARACTER_MISSING: Wording = `${BAD} character missing after ##`;

export const TOO_DEEP: Wording = {
  bash: '{0}: expression recursion level exceeded (error token is "{0}")',
  ksh: '{0}: recursion too deep',
  zsh: 'math recursion limit exceeded: {0}',
};
export const ILLEGAL_NUMBER: Wording = 'Illegal number: {0}';
export const NOT_SET: Wording = {
  bash: '{0}: unbound variable',
  ksh: '{0}: parameter not set',
  zsh: '{0}: parameter not set',
};
export const NUMBER_TRUNCATED: Wording = 'number truncated after {0} digits: {1}';
export const BAD_ELEMENT: Wording = {
  bash: '{0}: bad array subscript',
  ksh: '{0}: subscript out of range',
  zsh: '{0}: assignment to invalid subscript range',
};
export const IMAGINARY_POWER: Wording = `${BAD} imaginary power`;

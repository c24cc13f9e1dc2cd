import type { Wording } from '../wording';

// In a syntax error {0} is the subject, and {1} the line, which ksh puts inside the message.

/** {2} is dash's name for the token, {3} what dash expected, and {4} zsh's name for the token. */
export const UNEXPECTED_TOKEN: Wording = {
  sh: 'Syntax error: {2} unexpected{3}',
  bash: "syntax error near unexpected token `{0}'",
  ksh: "syntax error at line {1}: `{0}' unexpected",
  zsh: "parse error near `{4}'",
};

const END = {
  sh: 'Syntax error: end of file unexpected{3}',
  bash: 'syntax error: unexpected end of file',
  zsh: "parse error near `{4}'",
};
export const UNEXPECTED_END: Wording = { ...END, ksh: "syntax error at line {1}: `end of file' unexpected" };

const KSH_UNMATCHED = "syntax error at line {1}: `{0}' unmatched";
export const UNCLOSED_COMMAND: Wording = { ...END, ksh: KSH_UNMATCHED };

/** {2} is the closing text that is missing, and {3} the start of the construct. */
const UNCLOSED = { bash: "unexpected EOF while looking for matching `{2}'", ksh: KSH_UNMATCHED };
export const UNCLOSED_QUOTE: Wording = {
  ...UNCLOSED,
  sh: 'Syntax error: Unterminated quoted string',
  zsh: 'unmatched {0}',
};
export const UNCLOSED_BACKQUOTE: Wording = {
  ...UNCLOSED,
  sh: 'Syntax error: EOF in backquote substitution',
  zsh: 'unmatched `',
};
export const UNCLOSED_SUBSTITUTION: Wording = {
  ...UNCLOSED,
  sh: 'Syntax error: end of file unexpected (expecting "{2}")',
  zsh: "parse error near `{3}'",
};
export const UNCLOSED_ARITHMETIC: Wording = {
  ...UNCLOSED,
  sh: "Syntax error: Missing '))'",
  zsh: "parse error near `{3}'",
};
export const UNCLOSED_PARAMETER: Wording = {
  ...UNCLOSED,
  sh: "Syntax error: Missing '}'",
  zsh: 'closing brace expected',
};

const KSH_UNEXPECTED = "syntax error at line {1}: `{0}' unexpected";
const ELSEWHERE = { ksh: KSH_UNEXPECTED, zsh: "parse error near `{0}'" };
export const BAD_LOOP_VARIABLE: Wording = { ...ELSEWHERE, sh: 'Syntax error: Bad for loop variable' };
export const BAD_FUNCTION_NAME: Wording = { sh: 'Syntax error: Bad function name' };
export const EMPTY_SUBSCRIPT: Wording = { ksh: "syntax error at line {1}: `[]' empty subscript" };
export const ARITHMETIC_REQUIRED: Wording = { ...ELSEWHERE, bash: 'syntax error: arithmetic expression required' };
export const DUPLICATE_LABEL: Wording = { ksh: 'syntax error at line {1}: duplicate label {0}' };
export const BAD_DOCUMENT: Wording = { zsh: 'parse error' };
export const DOCUMENT_OUTSIDE_SUBSTITUTION: Wording = {
  bash: 'warning: command substitution: {2} unterminated here-document',
  ksh: "syntax error at line {1}: `{0}' here-document not contained within command substitution",
};
export const FUNCTION_NAMED_AS_ALIAS: Wording = { zsh: "defining function based on alias `{0}'" };

// bash has its own words for mistakes inside `[[ ]]`.
export const BINARY_OPERATOR_EXPECTED: Wording = {
  bash: 'conditional binary operator expected',
  ksh: KSH_UNEXPECTED,
  zsh: 'parse error: condition expected: {2}',
};
export const BINARY_OPERATOR_MISPLACED: Wording = {
  ...ELSEWHERE,
  bash: "unexpected token `{0}', conditional binary operator expected",
};
export const BAD_BINARY_OPERAND: Wording = {
  bash: "unexpected argument `{0}' to conditional binary operator",
  ksh: KSH_UNEXPECTED,
  zsh: 'parse error: condition expected: {2}',
};
export const BAD_UNARY_OPERAND: Wording = {
  ...ELSEWHERE,
  bash: "unexpected argument `{0}' to conditional unary operator",
};
export const CONDITION_PARENTHESIS_EXPECTED: Wording = { ...ELSEWHERE, bash: "unexpected token `{0}', expected `)'" };
export const CONDITION_EXPECTED: Wording = { ...ELSEWHERE, bash: "unexpected token `{0}' in conditional command" };
export const UNCLOSED_CONDITION: Wording = {
  bash: "unexpected EOF while looking for `]]'",
  ksh: KSH_UNMATCHED,
  zsh: "parse error near `\\n'",
};
export const CONDITION_END_EXPECTED: Wording = {
  bash: 'syntax error in conditional expression',
  ksh: KSH_UNEXPECTED,
  zsh: 'condition expected: {2}',
};

export const OPERATOR_BEFORE_CONDITION_END: Wording = {
  bash: "syntax error in conditional expression: unexpected token `{0}'",
  ksh: KSH_UNEXPECTED,
  zsh: 'condition expected: {2}',
};

export const DOCUMENT_ENDED_BY_END_OF_FILE: Wording =
  "warning: here-document at line {0} delimited by end-of-file (wanted `{1}')";

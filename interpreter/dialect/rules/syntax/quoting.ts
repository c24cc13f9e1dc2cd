import { only, rule } from '../../rule';

export const quotingRules = {
  dollarSingleQuotes: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: "has `$'...'` with backslash escapes",
    explanation: "sh reads `$'\\t'` as a dollar sign followed by a backslash and a `t`.",
    advice: 'Use `"$(printf \'\\t\')"`.',
    example: "printf '%s\\n' $'a\\tb'",
  }),
  dollarQuoteEscapes: rule({
    values: { sh: 'bash-dollar', bash: 'bash-dollar', ksh: 'ksh-dollar', zsh: 'zsh-dollar' },
    title: "which escapes `$'...'` knows",
    explanation:
      'The shells agree on `\\n`, `\\t` and the like, but not on `\\c`, long `\\x` numbers, `\\0` or unknown escapes.',
    advice: 'Keep to the letter escapes and to three octal digits.',
    example: "printf '%s\\n' $'a\\qb'",
  }),
  dollarDoubleQuotes: rule({
    values: only('bash', 'ksh'),
    title: 'has `$"..."` for translated text',
    explanation: 'bash and ksh look the string up in a message catalogue and drop the `$`. sh and zsh keep the `$`.',
    advice: 'Remove the `$`.',
    example: 'echo $"hello"',
  }),
  keepsFinalBackslash: rule({
    values: only('sh', 'bash'),
    title: 'keeps a backslash that is the last character of the text',
    explanation: 'With nothing left to quote, the backslash is kept by sh and bash, and dropped by ksh and zsh.',
    advice: 'Double the backslash, or remove it.',
    example: 'eval \'printf "%s\\n" a\\\'',
  }),
  quotesInArithmetic: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'removes double quotes inside `$(( ))`',
    explanation: 'sh leaves the quotes in the expression, and then rejects it.',
    advice: 'Do not quote inside `$(( ))`. Nothing is split there.',
    example: 'n=2; echo $(( "$n" + 1 ))',
  }),
  quotesInSubscripts: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'removes quotes inside a subscript',
    explanation: 'In zsh the quotes of `${map["key"]}` are part of the key.',
    advice: 'Put the key in a variable, and write `${map[$key]}`.',
    example: 'typeset -A map; key=a; map[$key]=found; echo "${map[\'a\']}"',
  }),
  singleQuotesPairInQuotedDefault: rule({
    values: only('bash'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'pairs single quotes inside `"${x:-...}"`',
    explanation:
      "Within double quotes, bash still passes over a `}` between single quotes, and decodes `$'...'`. The other shells take the apostrophe for an ordinary character.",
    advice: 'Put the default in a variable first.',
    example: 'x=set; echo "${x:-\'}\'}"',
  }),
  quotesInQuotedReplacement: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'removes quotes from the replacement in `"${x/old/new}"`',
    explanation: 'Within double quotes, zsh keeps single quotes and most backslashes in the replacement.',
    advice: 'Put the replacement in a variable.',
    example: 'x=a; echo "${x/a/\'b\'}"',
  }),
  backquotesParsedLate: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'reads the commands in backquotes only when they run',
    explanation: 'In sh, a syntax error between backquotes ends the script even if the command never runs.',
    advice: 'Use `$(...)`.',
    example: 'false && echo `if`; echo after',
  }),
  documentBackquotesUnescapeQuotes: rule({
    values: only('sh', 'ksh'),
    title: 'turns `\\"` into `"` in backquotes within a here-document',
    explanation: 'sh and ksh treat such backquotes as if they were in double quotes. bash and zsh keep the backslash.',
    advice: 'Use `$(...)`, inside which quotes need no backslash.',
    example: 'cat <<END\n`echo \\"a\\"`\nEND',
  }),
  documentsParsedLate: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'reads the expansions in a here-document only when it is used',
    explanation: 'In sh, an unfinished expansion in a here-document is a syntax error even if the command never runs.',
    advice: "Quote the delimiter, as in `<<'END'`, when the text is not meant to be expanded.",
    example: 'false && cat <<END\n$(if)\nEND\necho after',
  }),
  parenthesisEndsDocument: rule({
    values: only('bash', 'ksh'),
    title: 'ends a here-document at a delimiter that `)` follows',
    explanation:
      'Inside `$(...)`, bash and ksh accept `END)` on one line. sh and zsh want the delimiter alone on its line.',
    advice: 'Put the `)` on the next line.',
    example: 'text=$(cat <<END\nhello\nEND); echo "$text"',
  }),
  warnsOfUnfinishedDocument: rule({
    values: only('bash'),
    title: 'warns when a here-document runs to the end of the script',
    explanation:
      'All shells take the rest of the script as the text, but only bash says so. The usual cause is a blank before or after the delimiter.',
    advice: 'Put the delimiter alone at the start of a line.',
    example: 'cat <<END\nhello\n  END',
  }),
  substitutionsParsedLate: rule({
    values: only('ksh'),
    title: 'reads the commands in `$(...)` only when they run',
    explanation: 'In the other shells, a syntax error inside `$(...)` ends the script even if the command never runs.',
    advice: "Mend the error, or hide syntax meant for another shell in `eval '...'`.",
    example: 'false && echo $(done); echo after',
  }),
  bracesNestInOperand: rule({
    values: { sh: 'never', bash: 'never', ksh: 'patterns', zsh: 'unquoted' },
    title: 'whether braces pair up inside `${...}`',
    explanation:
      'sh and bash end the expansion at the first `}`, so `${x:-{a}}` leaves a `}` behind when `x` is set. zsh pairs the braces outside double quotes, and ksh in patterns and replacements.',
    advice: 'Quote the braces, or put the text in a variable.',
    example: 'x=set; echo ${x:-{a}}',
  }),
  documentOutsideSubstitution: rule({
    values: { sh: 'empty', bash: 'warns', ksh: 'error', zsh: 'empty' },
    title: 'what happens when `$(...)` closes before its here-document starts',
    explanation:
      'bash warns and reads the lines that follow. ksh rejects the command, and in sh and zsh the document is empty.',
    advice: 'Put the `)` after the delimiter, on a line of its own.',
    example: 'text=$(cat <<END)\nhello\nEND\necho "$text"',
  }),
  unclosedInDocumentIsFatal: rule({
    values: only('sh', 'zsh'),
    title: 'rejects a here-document with an unclosed `$(` or backquote when it reads it',
    explanation: 'bash and ksh find the mistake only if the command runs.',
    advice: "Quote the delimiter, as in `<<'END'`, when the text is not meant to be expanded.",
    example: 'false && cat <<END\nit costs `5\nEND\necho after',
  }),
  delimiterMayBeContinued: rule({
    values: { sh: 'before', bash: 'anywhere', ksh: 'never', zsh: 'anywhere' },
    title: "whether a here-document's delimiter may be split by a backslash and a line break",
    explanation:
      'bash and zsh join the lines before they look for the delimiter. sh allows the break only before it, and ksh not at all.',
    advice: 'Write the delimiter on one line.',
    example: 'cat <<END\nEN\\\nD\necho after\nEND',
  }),
  backquotesEndAtStrayCloser: rule({
    values: only('sh'),
    title: 'ignores what follows a stray `)` or `done` in backquotes',
    explanation: 'The other shells report a syntax error.',
    advice: 'Use `$(...)`.',
    example: 'echo `echo hello)`',
  }),
  digitBeforeComparison: rule({
    values: { sh: 'operand', bash: 'error', ksh: 'operand', zsh: 'ignored' },
    title: 'what the digit of `[[ 1<2 ]]` is',
    explanation: 'bash and zsh read `1<` as one token, as in a redirection. bash rejects it, and zsh drops the digit.',
    advice: 'Put blanks around `<` and `>`.',
    example: '[[ 1<2 ]]; echo "$?"',
  }),
  quotedConditionOperators: rule({
    values: only('ksh'),
    title: 'allows quotes around a comparison in `[[ ]]`',
    explanation: 'bash and zsh recognise an operator only without quotes.',
    advice: 'Remove the quotes.',
    example: '[[ a "==" a ]]; echo "$?"',
  }),
  quotesInsideQuotedDefault: rule({
    values: { sh: 'nested', bash: 'drops-backslashes', ksh: 'unquoted', zsh: 'nested' },
    title: 'how the inner quotes of `"${x:-"..."}"` are read',
    explanation:
      'In sh and zsh they are ordinary double quotes. bash removes every backslash in them, and ksh reads the text as if it had no quotes, so it removes single quotes too.',
    advice: 'Leave the inner quotes out, or put the default in a variable.',
    example: 'printf \'%s\\n\' "${missing:-"a\\b \'c\'"}"',
  }),
  braceEscapeInOperandQuotes: rule({
    values: only('sh', 'ksh'),
    title: 'removes the backslash of `${x:-"\\}"}`',
    explanation: 'bash and zsh keep it, as they do in any other double quotes.',
    advice: 'Write `${x:-"}"}`.',
    example: 'printf \'%s\\n\' ${missing:-"\\}"}',
  }),
  apostropheInDefaultNeedsPartner: rule({
    values: only('bash', 'ksh'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'rejects a lone apostrophe in `"${x:-...}"`',
    explanation: "bash and ksh look for a second `'` although it is within double quotes. sh and zsh take it for text.",
    advice: 'Put the default in a variable first.',
    example: 'echo "${missing:-it\'s}"',
  }),
  quotesHideReplacementSlash: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'lets quotes hide the slash that ends the pattern of `${x/old/new}`',
    explanation: 'In zsh only a backslash does.',
    advice: 'Write `\\/`.',
    example: 'x=a/b; echo ${x/"/"/-}',
  }),
};

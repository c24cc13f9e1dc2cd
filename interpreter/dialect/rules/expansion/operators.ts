import { only, rule } from '../../rule';

export const operatorRules = {
  quotedEmptyDefaultStays: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'makes an empty word of `${name-""}`',
    explanation: 'Quotes inside the default keep an empty word alive, except in ksh, where it vanishes.',
    advice: 'Put the quotes outside: `"${name-}"`.',
    example: 'count() { echo "$# arguments"; }; count ${missing-""}',
  }),
  offsetBeforeStartGivesAll: rule({
    values: only('ksh', 'zsh'),
    title: 'starts at the beginning when a negative offset goes too far',
    explanation:
      '`${text: -5}` asks for the last five characters. If there are fewer, ksh and zsh give them all, and bash gives nothing.',
    advice: 'Check `${#text}` first.',
    example: 'text=abc; echo "[${text: -5}]"',
  }),
  negativeSliceLength: rule({
    values: { sh: 'text-only', bash: 'text-only', ksh: 'empty', zsh: 'from-end' },
    title: 'a negative length in `${name:1:-1}`',
    explanation:
      'bash and zsh stop that many characters before the end, and zsh does the same for a list, where bash reports an error. ksh gives nothing.',
    advice: 'Work the length out: `${text:1:${#text}-2}`.',
    example: 'text=abcd; echo "[${text:1:-1}]"',
  }),
  replacementNamesMatch: rule({
    values: { sh: 'none', bash: 'ampersand', ksh: 'backslash-digit', zsh: 'none' },
    options: [{ dialect: 'bash', option: 'patsub_replacement', when: false, value: 'none' }],
    title: 'what stands for the match in `${name/pattern/text}`',
    explanation:
      'From version 5.2, bash replaces an unquoted `&` in the text with what was matched. ksh does that for `\\0`, and for groups with `\\1` to `\\9`. zsh takes both literally.',
    advice: 'Quote the replacement: `${name/pattern/"$text"}`.',
    example: 'text=abc; new=\'&\'; echo "${text/b/$new}"',
  }),
  emptyPatternMatches: rule({
    values: { sh: 'anchored', bash: 'anchored', ksh: 'empty-text', zsh: 'anywhere' },
    title: 'an empty pattern in `${name/pattern/text}`',
    explanation:
      'In zsh an empty pattern matches at every position. In bash it matches only after `#` or `%`, which adds text at the start or end. In ksh it matches only an empty value.',
    advice: 'Write `"text$name"` to add text.',
    example: 'text=abc; empty=; echo "${text/#/-} ${text/$empty/-}"',
  }),
  replaceAnchorFromValue: rule({
    values: only('bash'),
    title: 'takes `#` or `%` from a value as an anchor in `${name/$pattern/text}`',
    explanation:
      'bash looks for the anchor after it has expanded the pattern, so a value that starts with `#` matches only at the start.',
    advice: 'Quote the pattern: `${name/"$pattern"/text}`.',
    example: "text='a#a'; pattern='#a'; echo \"${text/$pattern/-}\"",
  }),
  replacesInUnset: rule({
    values: only('ksh', 'zsh'),
    title: 'replaces in an unset variable as in an empty one',
    explanation:
      'A pattern such as `*` matches an empty string. ksh and zsh try it on an unset variable too; bash gives nothing.',
    advice: 'Give the variable a value first.',
    example: 'echo "[${missing/*/text}]"',
  }),
  innerQuotesEndQuoting: rule({
    values: only('ksh'),
    title: 'ends the quoting at the inner quotes of `"${name:-"a b"}"`',
    explanation:
      'In ksh, a double quote inside the default closes the outer one, so the text between the inner quotes is split and globbed. The other shells keep all of it quoted.',
    advice: 'Leave the inner quotes out: `"${name:-a b}"`.',
    example: 'printf \'<%s>\' "${missing:-"a b"}"',
  }),
  tildeInReplacePattern: rule({
    values: { sh: 'always', bash: 'unanchored', ksh: 'never', zsh: 'always' },
    title: '`~` in the pattern of `${name/~/text}`',
    explanation:
      'zsh looks for the home directory, and ksh for a tilde. bash looks for the home directory, except after `#` or `%`.',
    advice: 'Write `${name/"$HOME"/text}`.',
    example: 'HOME=/home/me; file=/home/me/notes; echo ${file/~/home}',
  }),
  assignedDefaultIsReadBack: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'gives the stored value for `${name:=word}`',
    explanation:
      'When the variable changes what it is given, as an integer does, bash and ksh expand to the stored value. zsh expands to the word.',
    advice: 'Assign first, and then use `$name`.',
    example: 'typeset -u name; echo "${name:=word}"',
  }),
  sliceTakesAnyArithmetic: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'allows parentheses and `*` in `${name:offset:length}`',
    explanation: 'In an argument, ksh reports an arithmetic error for an offset such as `(-2)` or `2*i`.',
    advice: 'Write `${text: -2}`, with the space, or `${text:$((2 * i))}`.',
    example: 'text=abc; echo "${text:(-2)}"',
  }),
  sliceOffsetMayBeEmpty: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'reads `${name::2}` as starting at 0',
    explanation: 'ksh reports an arithmetic error when the offset is left out.',
    advice: 'Write `${name:0:2}`.',
    example: 'text=abc; echo "${text::2}"',
  }),
  replacesEmptyMatchAtEnd: rule({
    values: only('ksh'),
    title: 'replaces an empty match at the end of the value in `${name//pattern/text}`',
    explanation:
      'When the pattern can match nothing, ksh works as `sed` does: it also matches after the last character, but not straight after another match. bash and zsh do the opposite.',
    advice: 'Use a pattern that needs at least one character, such as `+(a)`.',
    example: 'setopt kshglob 2> /dev/null; shopt -s extglob 2> /dev/null\ntext=abc; echo "${text//*(b)/-}"',
  }),
  replacementExpandsForEachMatch: rule({
    values: only('ksh'),
    title: 'expands the text of `${name//pattern/text}` anew for each match',
    explanation:
      'bash and zsh expand it once, even if nothing matches. In ksh a command or an assignment in it runs as many times as there are matches.',
    advice: 'Put the text in a variable first.',
    example: 'text=abc; n=0; echo "${text//?/$((n += 1))}"',
  }),
  replacementEndsAfterValueReference: rule({
    values: only('ksh'),
    title: 'drops the rest of a replacement after a value that has `\\1` or `\\\\`',
    explanation:
      'When an unquoted value in the text of `${name/pattern/text}` refers to the match or has a doubled backslash, ksh loses whatever is written after that value.',
    advice: 'Quote the value, and write `\\1` in the script itself.',
    example: 'text=abc; new=\'\\\\\'; echo "${text/b/<$new>}"',
  }),
  replacementKeepsEscapedSlash: rule({
    values: only('ksh'),
    title: 'keeps the backslash of `\\/` in the text of `${name/pattern/text}`',
    explanation: 'bash takes the backslash for a quote and removes it. ksh leaves it in the result.',
    advice: 'A slash in the text needs no backslash: write `${name//.//}`.',
    example: 'text=a.b; echo ${text//./\\/}',
  }),
  anchoredReplaceOfUnsetGivesOperand: rule({
    values: only('ksh'),
    title: 'gives `#a/b` for `${name/#a/b}` when the parameter is unset',
    explanation:
      'With `#` or `%` and an unset parameter or an empty list, ksh expands to the text of the operator itself.',
    advice: 'Check that the parameter is set first.',
    example: 'echo "[${missing/#a/b}]"',
  }),
  operandNeedsValue: rule({
    values: { sh: 'trim-unset', bash: 'any', ksh: 'trim-unset', zsh: 'never' },
    title: 'the pattern of `${name#pattern}` when there is nothing to work on',
    explanation:
      'sh and ksh do not expand it for an unset parameter. bash also skips it for an empty one, and skips the operands of its other operators for an unset one. zsh always expands it.',
    advice: 'Keep commands and assignments out of patterns.',
    example: 'n=0; empty=; : "${missing#$((n += 1))}" "${empty#$((n += 1))}"; echo "$n"',
  }),
  sliceBoundsAreSplit: rule({
    values: only('ksh'),
    title: 'splits the offset and length of an unquoted `${name:offset:length}` at IFS',
    explanation: 'In ksh, `${text:i + 1}` without quotes gives the words `i` and `+`, and then the text from offset 1.',
    advice: 'Quote the expansion, or leave the spaces out.',
    example: 'text=abcd; echo ${text:1 + 1}',
  }),
  defaultAssignedToList: rule({
    values: { sh: 'fails', bash: 'fails', ksh: 'string', zsh: 'element' },
    title: '`${list[@]:=word}` when the array is empty',
    explanation: 'bash reports a bad subscript. ksh assigns the word as a string, and zsh as the only element.',
    advice: 'Test `${#list[@]}` and assign the array.',
    example: 'echo "${list[@]:=word}"; typeset -p list',
  }),
  failedDefaultAssignmentStatus: rule({
    values: { sh: 2, bash: 2, ksh: 1, zsh: 1 },
    title: 'the status when `${name:=word}` cannot assign',
    explanation: 'For a read-only variable or a bad subscript it is 2 in sh and bash, and 1 in ksh and zsh.',
    advice: 'Test for a status other than 0.',
    example: 'readonly name=; (: "${name:=word}") 2> /dev/null; echo "$?"',
  }),
  cutCharacterCountsAsOne: rule({
    values: only('ksh', 'zsh'),
    title: 'counts a character that is cut short as one in `${#name}`',
    explanation:
      'When a value ends in the middle of a UTF-8 character, bash counts each byte that is left while ksh and zsh count them together.',
    advice: 'Cut text by characters, not with `head -c`.',
    example: 'text=$(printf \'\\344\\270.\'); text=${text%.}; echo "${#text}"',
  }),
};

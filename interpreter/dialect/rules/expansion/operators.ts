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
    values: only('sh', 'bash', 'zsh'),
    title: 'expands `~` in the pattern of `${name/~/text}`',
    explanation: 'bash and zsh look for the home directory, and ksh for a tilde.',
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
};

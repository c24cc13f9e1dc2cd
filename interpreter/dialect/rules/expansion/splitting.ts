import { only, rule } from '../../rule';

export const splittingRules = {
  splitsUnquotedParameters: rule({
    values: only('sh', 'bash', 'ksh'),
    options: [{ dialect: 'zsh', option: 'shwordsplit', value: true }],
    title: 'splits an unquoted parameter into words',
    explanation:
      'Without quotes, sh, bash and ksh cut the value of `$name`, `$1` or `$@` at every space, tab and newline (the characters in `IFS`), so one value can become several arguments. zsh keeps each value in one piece.',
    advice: 'Write `"$name"` and `"$@"`. For a list of words, use `set --` or an array.',
    example: 'file="my notes.txt"; printf \'<%s>\' $file',
  }),
  globsUnquotedValues: rule({
    values: only('sh', 'bash', 'ksh'),
    options: [{ dialect: 'zsh', option: 'globsubst', value: true }],
    title: 'treats `*`, `?` and `[` in an unquoted value as a pattern',
    explanation:
      'When `$name` has no quotes, sh, bash and ksh use its value as a pattern: `*` becomes file names, and matches anything in `case`. zsh takes the value literally unless it is written `${~name}`.',
    advice: 'Write `"$name"` for the text itself. Put a pattern in the script, not in a variable.',
    example: 'pattern="*.txt"; case notes.txt in $pattern) echo pattern;; *) echo text;; esac',
  }),
  trailingSeparatorGivesField: rule({
    values: only('zsh'),
    title: 'makes an empty field after a separator at the end',
    explanation:
      'With `IFS=:`, the text `a:b:` is two fields in sh, bash and ksh, where a colon ends a field. In zsh a colon stands between fields, so there is an empty third one.',
    advice: 'Remove the last separator first, with `${text%:}`.',
    example: "IFS=:; printf '<%s>' $(echo a:b:)",
  }),
  separatorSpansExpansions: rule({
    values: only('bash'),
    title: 'takes a space and a separator from two expansions as one gap',
    explanation:
      'If one value ends in a space and the next starts with another IFS character, bash sees one gap. The others split each value on its own and find an empty field between them.',
    advice: 'Join the values in one variable before splitting it.',
    example: 'IFS=" :"; printf \'<%s>\' $(echo "a ")$(echo :b)',
  }),
  doubledIfsSpaceIsHard: rule({
    values: only('ksh', 'zsh'),
    options: [{ dialect: 'ksh', option: 'posix', value: false }],
    title: 'stops merging a space or tab that is twice in IFS',
    explanation:
      'Runs of spaces, tabs and newlines are normally one gap. In ksh and zsh, writing such a character twice in `IFS` makes each one a separator, so empty fields survive.',
    advice: 'Use a separator that is not white space, such as a comma.',
    example: 'IFS="  "; printf \'<%s>\' $(echo "a  b")',
  }),
  carriageReturnIsIfsSpace: rule({
    values: only('bash', 'ksh'),
    title: 'counts a carriage return in IFS as white space',
    explanation:
      'bash and ksh merge runs of carriage returns, form feeds and vertical tabs as they do spaces. sh and zsh make an empty field between two of them.',
    advice: "Remove carriage returns with `tr -d '\\r'`.",
    example: "IFS=$(printf '\\r'); printf '<%s>' $(printf 'a\\r\\rb')",
  }),
  backslashInValueEscapesGlob: rule({
    values: only('sh', 'bash'),
    title: 'lets a backslash in a value quote a letter of a file pattern',
    explanation:
      'When an unquoted value is a file pattern, sh and bash drop a backslash before an ordinary character. ksh looks for names that have the backslash.',
    advice: 'Keep backslashes out of patterns that are held in variables.',
    example: ": >ab; pattern='\\a*'; printf '<%s>' $pattern",
  }),
  quotedRegexIsLiteral: rule({
    values: { sh: 'all', bash: 'all', ksh: 'wildcards', zsh: 'none' },
    title: 'quotes on the right of `=~`',
    explanation:
      'bash matches any quoted part of a regular expression literally. ksh does so only for `* ? ( ) | [` and after a backslash, and zsh removes the quotes and then reads the whole as a regular expression.',
    advice: 'Put the expression in a variable and write `[[ $text =~ $expression ]]`.',
    example: '[[ axb =~ "a.b" ]] && echo expression || echo literal',
  }),
  promptEscapes: rule({
    values: { sh: 'none', bash: 'backslash', ksh: 'quoting', zsh: 'percent' },
    options: [{ dialect: 'zsh', option: 'promptpercent', when: false, value: 'none' }],
    title: 'escapes in a prompt',
    explanation:
      'bash has escapes such as `\\u` and `\\w` in prompts, `PS4` included, and zsh has `%n` and `%~`. sh and ksh have neither, and ksh drops the backslash.',
    advice: 'Use plain text in `PS4`.',
    example: "exec 2>&1; PS4='\\101%% '; set -x; : a",
  }),
  promptExpandsParameters: rule({
    values: only('sh', 'bash', 'ksh'),
    options: [
      { dialect: 'zsh', option: 'promptsubst', value: true },
      { dialect: 'bash', option: 'promptvars', when: false, value: false },
    ],
    title: 'expands parameters in a prompt',
    explanation:
      'sh, bash and ksh expand `$name` in `PS4` each time they print it. zsh does so only after `setopt prompt_subst`.',
    advice: 'In zsh, set the option `prompt_subst`.',
    example: "exec 2>&1; mark=+; PS4='$mark '; set -x; : a",
  }),
  groupsInValuesGlob: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'reads `@(a|b)` in an unquoted value as a file pattern',
    explanation:
      'ksh has such groups in its patterns, but does not look for files with one that comes from a variable.',
    advice: 'Write the pattern in the script.',
    example: '[ -n "$BASH" ] && shopt -s extglob; : >ab; pattern=\'@(ab|cd)\'; echo $pattern',
  }),
  backslashInValueQuotesLetters: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'lets a backslash in a value quote any character of a pattern',
    explanation:
      'In zsh a backslash that comes from a value quotes only a character with a meaning in patterns. Before any other it stands for itself.',
    advice: 'Double a backslash that should be matched.',
    example: "setopt globsubst 2> /dev/null; pattern='a\\q'; case aq in $pattern) echo quoted;; *) echo kept;; esac",
  }),
  separatorEndingDefaultLeavesField: rule({
    values: only('ksh'),
    title: 'makes an empty word after a default that ends in a separator, in a word with quotes',
    explanation:
      'In ksh, `"a"${name:+b }` is `ab` and an empty word, because the earlier quotes keep alive the field that the space begins.',
    advice: 'Quote the whole word.',
    example: 'count() { echo "$# arguments"; }; name=x; count "a"${name:+b }',
  }),
};

import { only, rule } from '../../rule';

export const patternSyntaxRules = {
  extendedPatternSyntax: rule({
    values: only('ksh'),
    options: [
      { dialect: 'bash', option: 'extglob', value: true },
      { dialect: 'zsh', option: 'kshglob', value: true },
    ],
    title: 'has `@(a|b)`, `!(a)` and the other extended patterns',
    explanation:
      'bash reads them only after `shopt -s extglob` has run on an earlier line, or inside `[[ ]]`. zsh needs `setopt kshglob`, and sh has none.',
    advice: 'Use `case` with several patterns.',
    example: 'case a in @(a|b)) echo yes;; esac',
  }),
  kshPatterns: rule({
    values: only('ksh'),
    title: "has `~(i)`, `{2,3}(a)` and ksh's other pattern forms",
    explanation:
      'ksh patterns can count repetitions, match as little as possible, refer back to a group, and switch to regular expressions.',
    advice: 'Use `grep -E` or `expr`.',
    example: 'case A in ~(i)a) echo yes;; esac',
  }),
  barePatternGroups: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'shglob', value: false }],
    title: 'has `(a|b)` in a pattern, and glob qualifiers',
    explanation:
      'In zsh, parentheses within a word group alternatives, or at the end of a glob select files by type, as in `*(.)`.',
    advice: 'Use `case` with several patterns, and test files with `[ -f ]`.',
    example: 'case ab in a(b|c)) echo yes;; esac',
  }),
  numberRangePattern: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'shglob', value: false }],
    title: 'has `<1-10>` in a pattern',
    explanation:
      'zsh matches any number in the range, and any number at all with `<->`. Other shells read two redirections.',
    advice: 'Match digits with `[0-9]`, and compare with `[ -le ]`.',
    example: 'case 7 in <1-10>) echo yes;; esac',
  }),
  extendedGlobOperators: rule({
    values: only(),
    options: [{ dialect: 'zsh', option: 'extendedglob', value: true }],
    title: 'has `^`, `~`, `#` and `(#i)` in patterns',
    explanation:
      'With `setopt extendedglob`, zsh gives these characters a meaning, so an unquoted `HEAD^` or `a#b` becomes a pattern.',
    advice: 'Quote words that contain `^`, `~` or `#`.',
    example: 'case b in ^a) echo yes;; *) echo no;; esac',
  }),
  caretNegatesBracket: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'takes `[^a]` for "anything but a"',
    explanation: 'In sh, the `^` is only one more member of the set.',
    advice: 'Write `[!a]`.',
    example: 'case b in [^a]) echo yes;; *) echo no;; esac',
  }),
  collatingSymbols: rule({
    values: only('bash', 'ksh'),
    title: 'has `[[=a=]]` and `[[.a.]]` in a pattern',
    explanation: 'sh and zsh take these for a set of punctuation marks and a letter, followed by `]`.',
    advice: 'List the characters.',
    example: 'case a in [[=a=]]) echo yes;; *) echo no;; esac',
  }),
  extraCharacterClasses: rule({
    values: { sh: 'none', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: "which character classes there are beyond POSIX's",
    explanation:
      'bash and ksh have `[:word:]`, bash and zsh have `[:ascii:]`, and zsh has `[:IDENT:]` and others in capitals.',
    advice: 'Keep to the POSIX classes, as in `[[:alnum:]_]`.',
    example: 'case _ in [[:word:]]) echo yes;; *) echo no;; esac',
  }),
  rejectsMalformedPattern: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'badpattern', when: false, value: false }],
    title: 'fails on a `[` that is never closed',
    explanation: 'zsh reports a bad pattern. The other shells take the `[` for an ordinary character.',
    advice: 'Quote the bracket.',
    example: 'echo [a',
  }),
  regexOperandEnd: rule({
    values: { sh: 'operator', bash: 'operator-but-bar', ksh: 'blank', zsh: 'operator' },
    title: 'where the regular expression after `=~` ends',
    explanation:
      'zsh reads it as an ordinary word, so a `|` outside parentheses is a syntax error. bash allows the `|`, and ksh reads on to the next blank.',
    advice: 'Put the expression in a variable, and write `[[ $text =~ $expression ]]`.',
    example: '[[ b =~ a|b ]] && echo yes',
  }),
  firstAlternativeWins: rule({
    values: only('zsh'),
    title: 'takes the first alternative that matches, even if a later one is longer',
    explanation:
      'In `${name##(a|ab)}` zsh removes `a`. bash and ksh remove the longest text that any alternative matches.',
    advice: 'Put the longer alternative first.',
    example: 'setopt kshglob 2> /dev/null; shopt -s extglob 2> /dev/null\nword=abc; echo "${word##@(a|ab)}"',
  }),
  patternListNeedsNoGroup: rule({
    values: only('ksh'),
    title: 'reads `|` and `&` as operators in `${name%pattern}` and in a `case` pattern from a value',
    explanation:
      'In ksh, `${line%%|*}` means "nothing, or anything" and so removes the whole value, and `case` takes `a|b` from a variable as two patterns. The other shells look for the character itself.',
    advice: 'Quote the character: `${line%%"|"*}`.',
    example: 'line=\'a|b\'; echo "[${line%%|*}]"',
  }),
  malformedPatternIsText: rule({
    values: only('ksh'),
    title: 'takes all of a pattern with an unclosed `[` literally',
    explanation:
      'sh and bash take only the `[` for an ordinary character. In ksh the `*` and `?` of such a pattern lose their meaning too.',
    advice: 'Quote the bracket: `"["*`.',
    example: "case '[a' in [*) echo yes;; *) echo no;; esac",
  }),
  closingBracketAfterNegation: rule({
    values: { sh: 'member', bash: 'miscounted', ksh: 'ignored', zsh: 'member' },
    title: 'the first `]` in `[!]]`',
    explanation:
      'It is meant to be a member of the set. ksh leaves it out, so the set matches every character. bash gets the length of such a pattern wrong in `${name/pattern/text}`, and finds no match unless it has a `*`.',
    advice: 'Write `[!\\]]`.',
    example: 'text=\'a]\'; echo "${text//[!]]/-}"',
  }),
  quotedValueMakesRange: rule({
    values: only('ksh'),
    title: 'reads `-` and `!` from a quoted value as operators inside `[...]`',
    explanation:
      'In ksh, `["$set"]` with the value `a-c` is a range although it is quoted. The other shells see three characters.',
    advice: 'Put the `-` last in the value.',
    example: 'set=a-c; case b in ["$set"]) echo range;; *) echo list;; esac',
  }),
  reversedRangeMatchesEnd: rule({
    values: only('ksh'),
    title: 'lets `[z-a]` match `a`',
    explanation:
      'A range that runs backwards matches nothing in sh, bash and zsh. In ksh it matches its last character.',
    advice: 'Write the lower end first.',
    example: 'case a in [z-a]) echo yes;; *) echo no;; esac',
  }),
};

import { only, rule } from '../../rule';

export const braceRules = {
  braceExpansion: rule({
    values: { sh: 'none', bash: 'first', ksh: 'last', zsh: 'last' },
    options: [
      { dialect: 'bash', option: 'braceexpand', when: false, value: 'none' },
      { dialect: 'ksh', option: 'braceexpand', when: false, value: 'none' },
      { dialect: 'zsh', option: 'ignorebraces', value: 'none' },
    ],
    title: 'when `{a,b}` and `{1..3}` are expanded',
    explanation:
      'sh has no brace expansion. bash does it before anything else, so `{1..$n}` is not a range there. ksh and zsh do it after parameters, so it is.',
    advice: 'Write the words out, or count with a `while` loop or `seq`.',
    example: 'n=3; echo {a,b} {1..$n}',
  }),
  bracesInValuesExpand: rule({
    values: only('ksh'),
    options: [{ dialect: 'ksh', option: 'posix', value: false }],
    title: 'expands braces that come from an unquoted value',
    explanation:
      'In ksh, a value such as `{a,b}` becomes two words when it has no quotes. The others expand only braces that are written in the script.',
    advice: 'Write `"$name"`.',
    example: "text='{a,b}'; echo $text",
  }),
  braceStopsSplitting: rule({
    values: only('ksh'),
    title: 'does not split a value that comes after braces',
    explanation: 'In a word such as `{a,b}$name`, ksh leaves the value in one piece.',
    advice: 'Quote the value.',
    example: 'text="1 2"; printf \'<%s>\' {a,b}$text',
  }),
  emptyBraceItemStays: rule({
    values: only('ksh', 'zsh'),
    title: 'keeps the empty word of `{a,}`',
    explanation: 'ksh and zsh pass an empty argument for an empty item. bash drops it.',
    advice: 'Write `{a,""}` to keep it.',
    example: 'count() { echo "$# arguments"; }; count {a,}',
  }),
  braceRangeFormat: rule({
    values: only('ksh'),
    title: 'takes a format in `{1..3%02d}`',
    explanation: 'Only ksh formats the numbers of a range.',
    advice: "Pad with `printf '%02d'`.",
    example: 'echo {1..3%02d}',
  }),
  braceStepSign: rule({
    values: { sh: 'ignored', bash: 'ignored', ksh: 'direction', zsh: 'reverses' },
    title: 'the sign of the step in `{1..9..-3}`',
    explanation:
      'bash ignores the sign. In ksh it must point from the first bound to the second, or there is only one number. In zsh a minus reverses the list.',
    advice: 'Count upwards with a positive step, or use a loop.',
    example: 'echo {1..7..-3} {7..1..3}',
  }),
  braceCharacterRanges: rule({
    values: { sh: 'letters', bash: 'letters', ksh: 'one-case', zsh: 'any' },
    title: 'which characters can make a range',
    explanation: 'bash takes any two letters, and ksh two of the same case. zsh takes any two characters, but no step.',
    advice: 'Keep to letters of one case, without a step.',
    example: 'echo {a..e..2} {+..-}',
  }),
  braceRangePadding: rule({
    values: { sh: 'widest', bash: 'widest', ksh: 'none', zsh: 'first' },
    title: 'zeros in `{01..10}`',
    explanation:
      'bash makes every number as wide as the wider bound, and zsh as wide as the first one that starts with a zero. ksh drops the zeros.',
    advice: "Pad with `printf '%02d'`.",
    example: 'echo {08..10} {01..003}',
  }),
  bracesExpandInsideOthers: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'expands braces that stand inside literal braces',
    explanation:
      'In `{x{a,b}}` the outer braces have no comma and stay. bash and zsh still expand the inner ones; ksh does not.',
    advice: 'Quote the braces that should stay.',
    example: 'echo {x{a,b}}',
  }),
  rangeWithoutBound: rule({
    values: { sh: 'kept', bash: 'kept', ksh: 'zero', zsh: 'unbraced' },
    title: 'a range without its last number, such as `{1..}`',
    explanation:
      'This is what `{1..$n}` becomes when `n` is empty. bash leaves it as it is, ksh counts to 0, and zsh gives `1..`.',
    advice: 'Check that both bounds are numbers.',
    example: 'echo {1..}',
  }),
  braceRangeReadsOtherBases: rule({
    values: only('ksh'),
    title: 'reads `{010..012}` as octal and `{0x1..0x3}` as hexadecimal',
    explanation: 'bash and zsh read the bounds of a range as decimal, where a leading zero asks for padding.',
    advice: "Write plain decimal numbers, and pad with `printf '%03d'`.",
    example: 'echo {010..012}',
  }),
  escapedBraceHidesNext: rule({
    values: only('ksh'),
    title: 'does not expand the braces in `\\{{a,b}`',
    explanation: 'ksh counts a `{` after a backslash as open, and so takes the next pair for braces inside it.',
    advice: 'Write `"{"{a,b}`.',
    example: 'echo \\{{a,b}',
  }),
};

import { only, rule } from '../../rule';

export const outputRules = {
  echoEscapes: rule({
    values: only('sh', 'zsh'),
    options: [
      { dialect: 'bash', option: 'xpg_echo', value: true },
      { dialect: 'zsh', option: 'bsdecho', value: false },
    ],
    title: 'turns `\\n` and other escapes into characters in `echo`',
    explanation:
      'The `echo` of dash and zsh reads backslash escapes by itself. bash and ksh print them as they are, unless given `-e`.',
    advice: "Use `printf '%s\\n' \"$text\"` to print text unchanged, and `printf '%b\\n'` to read escapes.",
    example: "echo 'a\\tb'",
  }),
  echoFlags: rule({
    values: { sh: 'first-n', bash: 'clusters', ksh: 'n-and-e', zsh: 'clusters-e-wins' },
    title: 'the flags that `echo` takes',
    explanation:
      'The `echo` of dash knows only one `-n`, so it prints `-e` as text. ksh also knows `-e`; bash and zsh know `-E` too.',
    advice: 'Use `printf` instead of `echo` with flags.',
    example: 'echo -e hello',
  }),
  echoEscapeSet: rule({
    values: { sh: 'sh-echo', bash: 'bash-echo', ksh: 'ksh-echo', zsh: 'zsh-echo' },
    title: 'the escapes that `echo` and `%b` know',
    explanation:
      'All know `\\n`, `\\t` and `\\0101`. Only bash and zsh know `\\x41` and `\\u0041` here, and ksh writes ESC as `\\E`.',
    advice: "Use octal escapes in the format of `printf`: `printf '\\033'`.",
    example: "printf '%b\\n' '\\x41'",
  }),
  printFlags: rule({
    values: { sh: 'plain', bash: 'plain', ksh: 'plain', zsh: 'rich' },
    title: 'the flags that `print` takes',
    explanation:
      "zsh's `print` can list, sort and align its arguments and expand prompts. ksh's has only a few flags, and fewer escapes.",
    advice: "Use `printf '%s\\n'`.",
    example: 'print -l a b',
  }),
  printfAssigns: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `printf -v NAME`',
    explanation: '`printf -v` stores the text in a variable instead of printing it. dash does not have it.',
    advice: 'Write `name=$(printf ...)`.',
    example: 'printf -v text %s hello; echo "$text"',
  }),
  printfFillsArray: rule({
    values: only('zsh'),
    title: 'fills an array with `printf -v`, an element for each use of the format',
    explanation:
      "When the name is an array's, zsh stores each use of the format in its own element. bash and ksh store all of it in the first.",
    advice: 'Append to the array in a loop.',
    example: 'a=(x); printf -v a \'%s-\' 1 2; echo "${a[@]}"',
  }),
  printfFormatMayStartWithDash: rule({
    values: only('zsh'),
    title: 'takes a format that starts with `-`',
    explanation: 'zsh prints such a format. The others take it for an unknown flag.',
    advice: "Write `printf -- '-x\\n'`.",
    example: "printf '-x\\n'",
  }),
  printfDirectives: rule({
    values: { sh: 'posix', bash: 'quoting-and-time', ksh: 'all', zsh: 'quoting-and-positions' },
    title: 'the `%` directives that `printf` knows',
    explanation:
      'dash knows only those of POSIX. bash adds `%q` and `%(date)T`, zsh adds `%q` and `%1$s`, and ksh has all of these and more.',
    advice: 'Keep to `%s`, `%b`, `%c`, `%d`, `%o`, `%x` and `%f`.',
    example: "printf '%q\\n' word",
  }),
  printfBadDirectiveStatus: rule({
    values: { sh: 2, bash: 1, ksh: 1, zsh: 1 },
    title: 'the status of `printf` after an unknown directive',
    explanation: 'dash gives 2, and the others 1.',
    advice: 'Write `%%` for a percent sign, and keep data out of the format.',
    example: "printf '%y'; echo $?",
  }),
  printfEscapeSet: rule({
    values: { sh: 'sh-format', bash: 'bash-format', ksh: 'ksh-format', zsh: 'zsh-format' },
    title: 'the escapes that the format of `printf` knows',
    explanation:
      'dash does not know `\\x41` or `\\u0041`, ksh reads more than two digits after `\\x`, and only zsh stops at `\\c`.',
    advice: 'Use octal escapes, such as `\\101`.',
    example: "printf '\\x41\\n'",
  }),
  printfQuoting: rule({
    values: { sh: 'bash-printf', bash: 'bash-printf', ksh: 'ksh', zsh: 'zsh-backslash' },
    title: 'how `%q` quotes',
    explanation:
      'bash and zsh put a backslash before each special character, and ksh puts the whole text in quotes. Each can read its own form back.',
    advice: 'Give the result only to the shell that made it.',
    example: "printf '%q\\n' 'a b'",
  }),
  printfCountsCharacters: rule({
    values: only('zsh'),
    title: 'counts characters, not bytes, in the width of `%5s`',
    explanation:
      'zsh pads and cuts text by characters. The others count bytes, so `é` counts twice and columns go out of line.',
    advice: 'Pad text that is not ASCII with a tool such as `column`.',
    example: "printf '[%3s]\\n' é",
  }),
  printfCharacterCodes: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'gives the Unicode number of a character for `printf %d "\'é"`',
    explanation: 'dash gives the first byte of the character, and the others its number.',
    advice: 'Use this only for ASCII.',
    example: "printf '%d\\n' \"'é\"",
  }),
  printfEvaluatesArithmetic: rule({
    values: only('ksh', 'zsh'),
    title: 'evaluates the arguments of `%d` and `%f` as arithmetic',
    explanation:
      "ksh and zsh take `1+2` or a variable's name, and read `010` as ten. dash and bash want a number as in C, where `010` is eight and `08` is wrong.",
    advice: 'Pass plain numbers without leading zeros.',
    example: "printf '%d\\n' 010",
  }),
  printfKeepsNumberPrefix: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'prints the digits at the start of a bad number',
    explanation: 'After complaining about `3px`, zsh prints 0 and the others print 3.',
    advice: 'Take the unit off first: `${size%px}`.',
    example: "printf '%d\\n' 3px",
  }),
  printfOverflow: rule({
    values: { sh: 'fails', bash: 'warns', ksh: 'saturates', zsh: 'truncates' },
    title: 'what `printf` does with a number that needs more than 64 bits',
    explanation: 'dash and ksh print the largest number and fail, bash only warns, and zsh drops the last digits.',
    advice: 'Print long numbers with `%s`.',
    example: "printf '%d\\n' 99999999999999999999; echo $?",
  }),
  printfExtendedFloats: rule({
    values: only('bash', 'ksh'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'keeps 64 bits of a float in `printf`',
    explanation: 'bash and ksh read a fraction more exactly than dash and zsh, so a half can round the other way.',
    advice: 'Do not rely on the last digit; count in whole cents or the like.',
    example: "printf '%.20f\\n' 0.1",
  }),
  printfRoundsHalfUp: rule({
    values: only('ksh'),
    title: 'rounds an exact half up in `printf`',
    explanation: 'ksh prints 2.5 as 3 with `%.0f`. The others round to the even digit, which gives 2.',
    advice: 'Round in integer arithmetic: `$(((tenths + 5) / 10))`.',
    example: "printf '%.0f\\n' 2.5",
  }),
  unicodeEscapeOutsideLocale: rule({
    values: { sh: 'encodes', bash: 'keeps', ksh: 'encodes', zsh: 'fails' },
    title: 'what `\\u00e9` gives in the C locale',
    explanation: 'bash prints the escape itself, and zsh ends the script. ksh prints the character in UTF-8.',
    advice: 'Write the bytes in octal: `\\303\\251`.',
    example: 'LC_ALL=C; printf -v text \'\\u00e9\'; echo "$text"',
  }),
  printfForgivesArithmetic: rule({
    values: only('ksh'),
    title: 'lets `printf` succeed after most mistakes in arithmetic',
    explanation: 'ksh reports `50%` or `$5` given for `%d`, prints a number all the same, and gives the status 0.',
    advice: 'Check that the argument is a number first.',
    example: "printf '%d\\n' 50%; echo $?",
  }),
  printfPadsInfinity: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'pads `inf` and `nan` to the width in `printf`',
    explanation: 'zsh ignores the width for them, so columns go out of line.',
    advice: 'Print such values with `%s`.',
    example: "printf '[%5f]\\n' inf",
  }),
  printfZerosFillWidth: rule({
    values: only('ksh'),
    title: 'fills the whole width with zeros for `%08.3d` and `%#06x`',
    explanation:
      'In C, a precision turns the `0` flag off, and `0x` counts towards the width. ksh does neither, and prints `0x` before a zero too.',
    advice: 'Write the prefix in the format, as in `0x%04x`, and give a width or a precision, not both.',
    example: "printf '%#06x %06.3d\\n' 26 7",
  }),
  printfWholeCharacters: rule({
    values: only('ksh'),
    title: 'prints a whole character for `%c`',
    explanation: 'The others print only the first byte of `é`. In ksh a precision repeats the character.',
    advice: 'Print `${text:0:1}` with `%s`.',
    example: "printf '%c' é | wc -c",
  }),
  printfChecksCharacterConstant: rule({
    values: only('ksh'),
    title: 'refuses more than one character after the quote in `printf %d "\'ab"`',
    explanation: 'ksh warns and fails. The others ignore the rest.',
    advice: 'Pass only the first character.',
    example: "printf '%d\\n' \"'ab\"; echo $?",
  }),
  printfNeedsWidth: rule({
    values: only('ksh'),
    title: 'fails when `%*s` has no argument for its width',
    explanation: 'The others take 0.',
    advice: 'Always pass the width.',
    example: "printf '[%*s]\\n'; echo $?",
  }),
  printfHexFloats: rule({
    values: { sh: 'short', bash: 'extended', ksh: 'padded', zsh: 'short' },
    title: 'how `%a` writes a float',
    explanation:
      'For 1, dash prints `0x1p+0`, bash prints `0x8p-3`, and ksh always gives 28 digits after the point. zsh has no `%a`.',
    advice: 'Use `%.17g`.',
    example: "printf '%a\\n' 1",
  }),
  printfLimitsDigits: rule({
    values: only('ksh'),
    title: 'works out only 18 digits of a fraction in `printf`',
    explanation: 'ksh prints zeros after them. The others go on to show the exact binary value.',
    advice: 'Ask for 15 digits at most.',
    example: "printf '%.25f\\n' 0.1",
  }),
  printfWritesBeforeMessage: rule({
    values: { sh: 'nothing', bash: 'lines', ksh: 'all', zsh: 'nothing' },
    title: 'how much `printf` has written when it complains',
    explanation:
      'ksh has written all that came before, and bash the finished lines. In dash and zsh the message comes first.',
    advice: 'Do not rely on the order of output and messages.',
    example: "printf '%d\\n' 1 2x 2>&1 | head -n 1 | grep -c '^1$'",
  }),
};

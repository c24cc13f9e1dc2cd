import { only, rule } from '../../rule';

export const inputRules = {
  readWithoutName: rule({
    values: { sh: 'refused', bash: 'whole', ksh: 'trimmed', zsh: 'trimmed' },
    title: 'what `read` does without a name',
    explanation: 'dash needs a name. The others use REPLY, and bash then keeps the blanks at both ends.',
    advice: 'Name a variable: `IFS= read -r line`.',
    example: 'echo \'  a  \' | { read; echo "[$REPLY]"; }',
  }),
  readPromptFlag: rule({
    values: only('sh', 'bash'),
    title: 'takes a prompt after `read -p`',
    explanation: 'In dash and bash, `-p` gives a prompt. In ksh and zsh it means reading from the co-process.',
    advice: 'Print the prompt with `printf`, and then `read`.',
    example: 'echo yes | { read -p \'Go? \' answer; echo "$answer"; }',
  }),
  readPromptInName: rule({
    values: only('ksh', 'zsh'),
    title: "takes a prompt as `read 'name?prompt'`",
    explanation: 'ksh and zsh take what follows a `?` in the first name as the prompt.',
    advice: 'Print the prompt with `printf`, and then `read`.',
    example: 'echo yes | { read \'answer?Go? \'; echo "$answer"; }',
  }),
  readArrayLowerFlag: rule({
    values: only('bash'),
    title: 'takes the name of an array after `read -a`',
    explanation:
      'bash splits a line into an array with `-a`. zsh spells it `-A`, ksh takes both, and dash has no arrays.',
    advice: 'Split into the arguments instead: `set -f; set -- $line`.',
    example: 'echo a b | { read -a words; echo $?; }',
  }),
  readArrayUpperFlag: rule({
    values: only('ksh', 'zsh'),
    title: 'reads into an array with `read -A`',
    explanation: 'ksh and zsh split a line into an array with `-A`. bash spells it `-a`, and dash has no arrays.',
    advice: 'Split into the arguments instead: `set -f; set -- $line`.',
    example: 'echo a b | { read -A words; echo $?; }',
  }),
  readArrayIsNeverEmpty: rule({
    values: only('ksh', 'zsh'),
    title: 'gives an array one empty element when `read` gets an empty line',
    explanation: 'bash leaves the array empty.',
    advice: 'Test the line before splitting it.',
    example: 'words=(); echo | { read -A words 2>/dev/null; echo ${#words[@]}; }',
  }),
  readCountFlags: rule({
    values: only('bash', 'ksh'),
    title: 'reads a number of characters with `read -n` and `read -N`',
    explanation: 'bash and ksh stop after that many characters. zsh spells it `-k`, and dash cannot.',
    advice: 'Use `dd bs=1 count=N`.',
    example: 'echo abc | { read -n 2 text; echo "$text"; }',
  }),
  readCountTakesTextWhole: rule({
    values: only('ksh'),
    title: 'neither splits nor unescapes what `read -n` gets',
    explanation: 'ksh stores the characters as they are in the first name. bash treats them as any line.',
    advice: 'Write `IFS= read -r -n N name`.',
    example: 'echo \'a b c\' | { read -n 3 x y; echo "[$x]"; }',
  }),
  readExtraFlags: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `read -d`, `read -s` and `read -u`',
    explanation: 'The `read` of dash has only `-r` and `-p`.',
    advice: 'Use `<&3` for `-u 3`, `stty -echo` for `-s`, and `tr` to turn another delimiter into newlines.',
    example: 'echo a:b | { read -d : first; echo "$first"; }',
  }),

  readTimeoutTakesValue: rule({
    values: only('bash', 'ksh'),
    title: 'needs a number of seconds after `read -t`',
    explanation: 'dash has no time limit for `read`, and in zsh the number may be left out.',
    advice: 'Run the reader under `timeout`.',
    example: 'echo a | { read -t 5 text; echo "$text"; }',
  }),
  readTimeout: rule({
    values: { sh: 'fails', bash: 'alarm', ksh: 'fails', zsh: 'fails' },
    title: 'what `read -t` does when the time is up',
    explanation:
      'bash keeps what has arrived and gives the status 142, and with `-t 0` it only looks whether there is input. ksh and zsh give 1, and read a line that is there.',
    advice: 'Use a limit above 0, and test for any status other than 0.',
    example: 'echo a >input; read -t 0 text <input; echo "[$text]"',
  }),
  readKeepsNul: rule({
    values: only('zsh'),
    title: 'keeps NUL bytes in what `read` and `printf -v` store',
    explanation: 'Only zsh can hold a NUL byte in a variable.',
    advice: 'Turn NUL bytes into newlines with `tr` first.',
    example: "printf 'a\\0b\\n' | { read text; echo ${#text}; }",
  }),
  readContinuesAtDelimiter: rule({
    values: only('ksh', 'zsh'),
    title: 'drops a backslash and the delimiter of `read -d` together',
    explanation: 'ksh and zsh treat an escaped delimiter as they treat an escaped newline. bash keeps the delimiter.',
    advice: 'Use `read -r`.',
    example: "printf '%s' 'a\\:b:' | { read -d : text; echo \"$text\"; }",
  }),
  readKeepsInnerNewlines: rule({
    values: only('ksh'),
    title: 'neither splits at newlines nor trims them in what `read -d` gets',
    explanation: 'With another delimiter, ksh takes a newline for an ordinary character, even when it is in IFS.',
    advice: 'Write `IFS= read -r -d` to keep everything.',
    example: 'printf \'a\\n:\' | { read -d : text; echo "[$text]"; }',
  }),
  readReportsErrors: rule({
    values: { sh: 'never', bash: 'always', ksh: 'descriptor', zsh: 'never' },
    title: 'when `read` says why it could not read',
    explanation:
      'bash always prints the reason, and ksh when the descriptor is not open for reading. dash and zsh only fail, as at the end of the input.',
    advice: 'Check the file before reading it.',
    example: 'read text </; echo $?',
  }),
  readResumesAfterTrap: rule({
    values: only('bash', 'zsh'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'goes on with `read` after a trap has run',
    explanation: 'When a trapped signal arrives, bash and zsh run the trap and wait on. In dash and ksh, `read` fails.',
    advice: 'Set a flag in the trap, and read again when it is set.',
    example:
      'trap : USR1; mkfifo pipe; { sleep 0.2; kill -USR1 $$; sleep 0.2; echo late; } >pipe 2>&- & read text <pipe; echo "[$text]"',
  }),
  readWideDelimiter: rule({
    values: { sh: 'first-byte', bash: 'first-byte', ksh: 'never', zsh: 'character' },
    title: 'where `read -d é` stops',
    explanation:
      'zsh stops at that character. bash stops at its first byte, which other characters share, and ksh never finds it.',
    advice: 'Use an ASCII delimiter.',
    example: 'printf \'aèbé\' | { read -d é text; echo "$text"; }',
  }),
  readTrimsEscapedBlanks: rule({
    values: only('ksh', 'zsh'),
    title: 'lets IFS outweigh a backslash in `read`',
    explanation:
      'ksh and zsh drop blanks at the end of a line even after a backslash, and split at a backslash that is in IFS.',
    advice: 'Use `IFS= read -r`.',
    example: 'printf \'a\\\\ \\n\' | { read text; echo "[$text]"; }',
  }),
  readObeysTmout: rule({
    values: only('bash', 'ksh'),
    title: 'takes TMOUT as the time limit of `read`',
    explanation: 'bash and ksh give up after TMOUT seconds. dash and zsh wait on.',
    advice: 'Unset TMOUT, or say `-t`.',
    example: 'TMOUT=1; { sleep 1.5; echo late; } 2>&- | { read text; echo "[$text]"; }',
  }),
  readSkipsReadonly: rule({
    values: only('ksh'),
    title: 'goes on to the next name when `read` meets a read-only one',
    explanation: 'ksh warns, fills the other names and fails. The others stop at the read-only name.',
    advice: 'Read into names that are not read-only.',
    example: 'readonly x; echo a b >input; read x y <input; echo "[$y]"',
  }),
  unitNamesCoprocess: rule({
    values: only('ksh', 'zsh'),
    title: 'takes more than a number after `-u`',
    explanation: 'In ksh and zsh, `-u p` is the co-process, and an empty word is standard input.',
    advice: 'Give the number of a descriptor.',
    example: 'echo a | { read -u \'\' text; echo "[$text]"; }',
  }),
};

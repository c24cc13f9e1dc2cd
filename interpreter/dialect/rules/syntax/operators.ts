import { only, rule } from '../../rule';

export const operatorRules = {
  caseFallThrough: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has `;&` in `case`',
    explanation: "`;&` goes on into the next branch's commands without testing its pattern.",
    advice: 'Put the shared commands in a function, and call it from both branches.',
    example: 'case a in a) echo one;& b) echo two;; esac',
  }),
  caseRetest: rule({
    values: only('bash'),
    title: 'has `;;&` in `case`',
    explanation: "bash's `;;&` goes on to test the remaining patterns. zsh writes it `;|`.",
    advice: 'Use a separate `case` for each test.',
    example: 'case a in a) echo one;;& *) echo two;; esac',
  }),
  caseRetestWithBar: rule({
    values: only('zsh'),
    title: 'has `;|` in `case`',
    explanation: "zsh's `;|` goes on to test the remaining patterns. bash writes it `;;&`.",
    advice: 'Use a separate `case` for each test.',
    example: 'case a in a) echo one;| *) echo two;; esac',
  }),
  disownOperator: rule({
    values: only('zsh'),
    title: 'has `&!` and `&|`',
    explanation: 'zsh starts the command in the background and forgets it at once.',
    advice: 'Write `(command &)`.',
    example: 'true &| echo started',
  }),
  barAmpersand: rule({
    values: { sh: 'error', bash: 'pipe', ksh: 'coprocess', zsh: 'pipe' },
    title: 'what `|&` means',
    explanation:
      'In bash and zsh, `|&` pipes errors along with the output. In ksh it starts a coprocess, and sh does not have it.',
    advice: 'Write `2>&1 |`.',
    example: 'echo hello |& tr a-z A-Z',
  }),
  emptyCommandLists: rule({
    values: only('zsh'),
    title: 'allows a block with no commands in it',
    explanation: 'Only zsh accepts `then fi`, `do done` or `{ }` with nothing, or just a comment, inside.',
    advice: 'Put `:` in the empty block.',
    example: 'if true; then fi; echo after',
  }),
  spareSemicolons: rule({
    values: only('ksh', 'zsh'),
    title: 'allows a `;` that ends no command',
    explanation: 'sh and bash reject a `;` at the start of a line, or after `&`, `then`, `do` or another `;`.',
    advice: 'Remove the `;`.',
    example: 'true; ; echo after',
  }),
  looseBraces: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'ignorebraces', value: false }],
    title: "takes `{` and `}` for a block's braces wherever they stand",
    explanation:
      'zsh needs no blank after `{` and no `;` before `}`. For the same reason it rejects a lone `}` as an argument.',
    advice: 'Write `{ command; }`, and quote a brace that is only text.',
    example: '{ echo hello }',
  }),
  repeatedNegation: rule({
    values: only('bash', 'ksh'),
    title: 'allows `!` twice in a row',
    explanation: 'sh and zsh allow one `!` before a pipeline.',
    advice: 'Write `! { ! command; }`, or drop both.',
    example: '! ! true; echo "$?"',
  }),
  bareNegation: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'allows `!` without a command',
    explanation: 'A lone `!` fails with status 1. In sh it is a syntax error.',
    advice: 'Write `false`.',
    example: '!; echo "$?"',
  }),
  negationInsidePipeline: rule({
    values: only('ksh'),
    title: 'allows `!` after `|`',
    explanation: 'Other shells negate only a whole pipeline, with `!` at its start.',
    advice: 'Put the `!` at the start of the pipeline.',
    example: 'true | ! false; echo "$?"',
  }),
  ampersandRedirect: rule({
    values: only('bash', 'ksh', 'zsh'),
    options: [{ dialect: 'ksh', option: 'posix', value: false }],
    title: 'has `&>` to redirect output and errors together',
    explanation:
      'sh reads `command &> file` as `command &` and `> file`: the command runs in the background, and the file is only emptied.',
    advice: 'Write `> file 2>&1`.',
    example: 'echo hello &> /dev/null; wait',
  }),
  ampersandAppend: rule({
    values: only('bash', 'zsh'),
    title: 'has `&>>` to append output and errors together',
    explanation: 'ksh has `&>` but not `&>>`.',
    advice: 'Write `>> file 2>&1`.',
    example: 'echo hello &>> /dev/null; wait',
  }),
  bangRedirects: rule({
    values: only('zsh'),
    title: 'has `>!`, `>>&` and related redirections',
    explanation:
      'zsh takes `>!` for `>|`, and `>>&` for `&>>`. Other shells write to a file named `!`, or reject the operator.',
    advice: 'Write `>|`, and `>> file 2>&1`.',
    example: 'echo hello >! out; cat out',
  }),
  seekRedirects: rule({
    values: only('ksh'),
    title: 'has `>;`, `<#`, `>#` and `<<#`',
    explanation:
      'ksh can replace a file only on success, move within an open file, and strip any indentation from a here-document.',
    advice: 'Write to a temporary file and `mv` it; use `<<-` with tabs.',
    example: 'echo hello >; out; cat out',
  }),
  hereStrings: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'has the `<<<` here-string',
    explanation: '`command <<< word` feeds the word and a newline to the command. sh does not have it.',
    advice: 'Use `printf \'%s\\n\' "$word" | command`, or a here-document.',
    example: 'cat <<< hello',
  }),
  namedDescriptors: rule({
    values: only('bash', 'ksh', 'zsh'),
    options: [{ dialect: 'zsh', option: 'ignorebraces', value: false }],
    title: 'has `{name}>file`, which picks a free descriptor',
    explanation:
      'The shell opens the file on a descriptor from 10 up, and stores the number in the variable. sh takes `{name}` for an ordinary word.',
    advice: 'Choose a descriptor from 3 to 9 yourself.',
    example: 'echo hello {fd}> /dev/null',
  }),
  longDescriptorNumbers: rule({
    values: only('bash'),
    title: 'allows a descriptor above 9 before `<` or `>`',
    explanation: 'Other shells take only one digit. To them, the `10` of `10>file` is an argument.',
    advice: 'Use descriptors 3 to 9.',
    example: 'echo hello 10> /dev/null',
  }),
  redirectBeforeCompound: rule({
    values: only('zsh'),
    title: 'allows a redirection before a compound command',
    explanation: 'Only zsh accepts `< file while read line; do ...; done`.',
    advice: 'Put the redirection after the command.',
    example: '2> /dev/null { echo hello; }',
  }),
  processSubstitution: rule({
    values: only('bash', 'ksh', 'zsh'),
    options: [{ dialect: 'ksh', option: 'posix', value: false }],
    title: 'has `<(command)` and `>(command)`',
    explanation:
      'Process substitution gives a file name that reads from, or writes to, a command. sh does not have it.',
    advice: 'Use a pipe, a temporary file or `mkfifo`.',
    example: 'cat <(echo hello)',
  }),
  processSubstitutionJoinsWord: rule({
    values: only('bash', 'zsh'),
    title: 'joins `<(command)` to the text before it',
    explanation: 'In ksh, `--file=<(command)` is two arguments.',
    advice: 'Pass the option and the file as separate arguments.',
    example: 'set -- --file=<(true); echo "$#"',
  }),
  fileSubstitution: rule({
    values: only('zsh'),
    title: 'has `=(command)`',
    explanation: "zsh saves the command's output in a temporary file, and gives its name.",
    advice: 'Use `mktemp`.',
    example: 'cat =(echo hello)',
  }),
};

import { only, rule } from '../../rule';

export const errexitRules = {
  exemptStatusPassesThroughCalls: rule({
    values: only('zsh'),
    title: 'lets a call fail freely when its last statement was a compound command or had `!`',
    explanation:
      'Under `set -e`, `f() { ! true; }; f` ends the script in other shells. zsh decides by the last statement that ran, so it goes on there, but ends at `! f` when `f` succeeds.',
    advice: 'End the function with `return`.',
    example: 'set -e\nf() { ! true; }\nf\necho went on',
  }),
  keywordFunctionDropsErrexit: rule({
    values: only('ksh'),
    title: 'turns `set -e` off inside a `function`',
    explanation:
      'A ksh function defined with `function` starts without `set -e`. Its status still counts for the caller.',
    advice: 'Define it as `f()`, or write `set -e` again inside.',
    example: "set -e\neval 'function f { false; echo went on; }'\nf",
  }),
  exitTrapFailureSetsStatus: rule({
    values: { sh: 'both', bash: 'errexit', ksh: 'errexit', zsh: 'error' },
    title: "which failures inside the EXIT trap change the script's status",
    explanation:
      'In dash both a failure under `set -e` and a fatal error do. In bash and ksh only the first does, and in zsh only the second.',
    advice: 'End the trap with `exit "$status"`.',
    example: "set -e\ntrap 'false' EXIT\nexit 3",
  }),
  subshellFailureLine: rule({
    values: { sh: 'first', bash: 'last', ksh: 'before', zsh: 'first' },
    title: 'the line that the ERR trap sees for a failed subshell or pipeline',
    explanation:
      'bash gives the line of the closing parenthesis, zsh that of the opening one, and ksh that of the command before.',
    advice: 'Keep the subshell on one line.',
    example: "trap 'echo $LINENO' ERR\n(\nexit 1\n)",
  }),
  lastStageContainsErrors: rule({
    values: only('ksh'),
    title: "lets a fatal error in a pipeline's last stage end only the pipeline",
    explanation: 'zsh, which also runs that stage in the shell itself, ends the script.',
    advice: 'Put the stage in parentheses.',
    example: ': | echo $((1/0))\necho went on',
  }),
  emptyCompoundKeepsSubstitutionStatus: rule({
    values: only('ksh'),
    title: 'gives a `for` or `case` that runs nothing the status of its command substitution',
    explanation: 'In other shells its status is 0.',
    advice: 'Assign the output to a variable first.',
    example: 'for i in $(exit 3); do :; done\necho $?',
  }),
  repeatClearsStatus: rule({
    values: only('zsh'),
    title: 'sets `$?` to 0 when `repeat` begins',
    explanation: 'The first pass of any other loop still sees the status from before it.',
    advice: 'Save `$?` in a variable first.',
    example: 'false\nrepeat 1 echo $?',
  }),
  errTrapMustPrecedeCall: rule({
    values: only('bash'),
    title: 'runs the ERR trap for a failed call only if it was set before the call',
    explanation: 'When a function sets the trap and then fails, ksh and zsh run it for the call.',
    advice: 'Set the trap at the top of the script.',
    example: "f() { trap 'echo failed' ERR; return 1; }\nf",
  }),
  returnRemovesErrTrap: rule({
    values: only('ksh'),
    title: 'forgets an ERR trap once it has left a function with `return`',
    explanation: 'bash and zsh keep it.',
    advice: 'Set the trap again at the top of each function.',
    example: "f() { trap 'echo failed; return 1' ERR; false; }\nf || :\nf\nfalse",
  }),
  emptyCaseItemKeepsStatus: rule({
    values: only('ksh'),
    title: 'keeps the status when `case` falls through to an item without commands',
    explanation: 'In bash and zsh the empty item makes it 0.',
    advice: 'Put `:` in the item.',
    example: "eval 'case a in a) false;& b) ;; esac'\necho $?",
  }),
  redirectionFailureLine: rule({
    values: { sh: 'first', bash: 'before', ksh: 'first', zsh: 'first' },
    title: "the line that the ERR trap sees when a compound command's redirection fails",
    explanation: "zsh gives the command's first line, and bash that of the command before.",
    advice: 'Check the file before the command.',
    example: "trap 'echo $LINENO' ERR\n{ :\n} <missing",
  }),
  subshellStageRunsErrTrap: rule({
    values: only('bash', 'ksh'),
    title: 'runs the ERR trap twice when a pipeline ends in a failing subshell',
    explanation: 'zsh runs it once for the pipeline.',
    advice: 'Make the trap harmless to run twice.',
    example: "trap 'echo failed' ERR\n: | (exit 1)",
  }),
  errexitSkipsTimeReport: rule({
    values: only('ksh'),
    title: 'ends the script under `set -e` before `time` reports',
    explanation: 'bash reports first.',
    advice: 'Write `time cmd || exit`.',
    example: 'set -e\ntime false',
  }),
  redirectionContainsErrors: rule({
    values: only('ksh'),
    title: 'lets a fatal error end only the redirected compound command or call that it is in',
    explanation:
      "After `(( n > 0 )) 2>/dev/null` with a bad `n`, or an error in `f >log`, ksh goes on. A special builtin's error still ends the script.",
    advice: 'Put the command in parentheses.',
    example: '{ : $((1/0)); } 2>/dev/null; echo went on',
  }),
  fileSubstitutionSetsStatus: rule({
    values: { sh: 'always', bash: 'always', ksh: 'never', zsh: 'failure' },
    title: 'when `$(<file)` changes `$?` for the rest of its command',
    explanation: 'bash sets it as after any command substitution, zsh only if the file cannot be read, and ksh never.',
    advice: 'Save `$?` in a variable first.',
    example: 'echo text >f\nfalse\necho $(<f) $?',
  }),
  prefixExpansionErrorOnlyFails: rule({
    values: only('ksh'),
    title: 'only fails the command after a bad expansion in `name=value cmd`',
    explanation: 'That holds for programs and ordinary builtins. The other shells treat it like any expansion error.',
    advice: 'Assign on a line of its own.',
    example: 'x=$((1/0)) true; echo went on',
  }),
};

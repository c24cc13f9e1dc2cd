import { only, rule } from '../../rule';

export const debugRules = {
  debugTrapTiming: rule({
    values: { sh: 'before', bash: 'before', ksh: 'before', zsh: 'before' },
    options: [{ dialect: 'zsh', option: 'debugbeforecmd', when: false, value: 'after' }],
    title: 'when the DEBUG trap runs',
    explanation: "It runs before each command, unless zsh's `debugbeforecmd` is off.",
    advice: 'Leave the option on.',
    example: "unsetopt debugbeforecmd 2>/dev/null\ntrap 'echo step' DEBUG\necho command",
  }),
  debugTrapSkips: rule({
    values: { sh: 'never', bash: 'never', ksh: 'status2', zsh: 'errexit' },
    options: [{ dialect: 'bash', option: 'extdebug', value: 'failure' }],
    title: 'how a DEBUG trap skips the command',
    explanation: 'In ksh it gives the status 2, in zsh it turns `errexit` on, and in bash with `extdebug` it fails.',
    advice: 'Do not skip commands from a trap.',
    example: 'f() { return 2; }\ntrap f DEBUG\necho ran',
  }),
  debugTrapAtFunctionEntry: rule({
    values: only('bash'),
    title: 'runs the DEBUG trap once more as a function begins',
    explanation: "With `set -T`, bash runs it for the call and again on the function's first line.",
    advice: 'Do not count on how often it runs.',
    example: '[ -z "$BASH" ] || set -T\nf() { :; }\ntrap \'echo step\' DEBUG\nf',
  }),
  sourceInheritsDebugTrap: rule({
    values: only('ksh', 'zsh'),
    options: [{ dialect: 'bash', option: 'functrace', value: true }],
    title: 'runs the DEBUG trap inside a file read with `.`',
    explanation: 'bash does so only with `set -T`.',
    advice: 'Add `set -T` for bash.',
    example: "echo : >lib\ntrap 'echo step' DEBUG\n. ./lib",
  }),
  killRunsTrapItself: rule({
    values: only('zsh'),
    title: 'runs a trap before the `kill` that set it off has ended',
    explanation:
      "When a script signals itself, zsh's trap sees the `$?` from before `kill`. In other shells it sees 0.",
    advice: "Do not read `$?` in a signal's trap.",
    example: "trap 'echo $?' USR1\nfalse\nkill -USR1 $$",
  }),
  trapOptions: rule({
    values: { sh: 'none', bash: 'lp', ksh: 'p', zsh: 'words' },
    title: 'which options `trap` takes',
    explanation: 'bash has `-l` and `-p`, and ksh has `-p`. dash has none, and zsh takes an option for the action.',
    advice: 'Use plain `trap` to list traps.',
    example: 'trap : INT\ntrap -p',
  }),
  trapUsageErrorIsFatal: rule({
    values: only('ksh'),
    options: [{ dialect: 'bash', option: 'posix', value: true }],
    title: 'ends the script when `trap` has an action and no signal',
    explanation: 'dash only fails the command, although `trap` is a special builtin.',
    advice: 'Name the signal.',
    example: "trap 'echo x'\necho went on",
  }),
  inheritedTrapListing: rule({
    values: { sh: 'ignored', bash: 'parent', ksh: 'unforked', zsh: 'stage' },
    title: "which of the script's traps `trap` lists in a subshell",
    explanation:
      'dash lists only ignored signals. bash lists all so that they can be saved, ksh does so except in a pipeline or job, and zsh only in a pipeline.',
    advice: 'Write them to a file: `trap >saved`.',
    example: 'trap \'echo x\' INT\necho "[$(trap)]"\ntrap | cat',
  }),
  keyboardTrap: rule({
    values: only('ksh'),
    title: 'has the KEYBD trap',
    explanation: "It runs for each key that is typed at ksh's prompt, so never in a script.",
    advice: 'Set it only in interactive shells.',
    example: 'trap : KEYBD\necho $?',
  }),
};

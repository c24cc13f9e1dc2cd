import { only, rule } from '../../rule';

export const presenceRules = {
  hasPrint: rule({
    values: only('ksh', 'zsh'),
    title: 'has the `print` builtin',
    explanation: '`print` belongs to ksh and zsh. dash and bash look for a program of that name.',
    advice: 'Use `printf \'%s\\n\' "$text"`.',
    example: 'PATH=; print hello',
  }),
  hasMapfile: rule({
    values: only('bash'),
    title: 'has `mapfile` and `readarray`',
    explanation: 'Only bash can read all the lines of a file into an array with one builtin.',
    advice: 'Read the lines in a `while IFS= read -r line` loop.',
    example: 'mapfile lines </dev/null; echo $?',
  }),
  hasShopt: rule({
    values: only('bash'),
    title: 'has `shopt`',
    explanation: '`shopt` sets options that only bash has. zsh has `setopt`, and ksh has only `set -o`.',
    advice: 'Do without the option, or start the script with `#!/usr/bin/env bash`.',
    example: 'shopt -s nullglob; echo $?',
  }),
  hasPushd: rule({
    values: only('bash', 'zsh'),
    title: 'has `pushd`, `popd` and `dirs`',
    explanation: 'bash and zsh keep a stack of directories. dash and ksh do not.',
    advice: 'Change directory in a subshell: `(cd dir && command)`.',
    example: 'pushd / >/dev/null; echo $?',
  }),
  hasChdir: rule({
    values: only('sh', 'zsh'),
    title: 'has `chdir` as another name for `cd`',
    explanation: 'dash and zsh know `cd` by its old name too.',
    advice: 'Write `cd`.',
    example: 'chdir /; echo $?',
  }),
  hasWhence: rule({
    values: only('ksh', 'zsh'),
    title: 'has `whence`',
    explanation: 'ksh and zsh describe a command with `whence`.',
    advice: 'Use `command -v`.',
    example: 'whence cd',
  }),
  hasAutoload: rule({
    values: only('ksh', 'zsh'),
    title: 'has `autoload`',
    explanation: 'ksh and zsh can mark a function to be read from a folder in FPATH when it is first called.',
    advice: 'Read the file that defines the function with `.`.',
    example: 'autoload later; echo $?',
  }),
  autoloadRunsFile: rule({
    values: only('ksh'),
    options: [{ dialect: 'zsh', option: 'kshautoload', value: true }],
    title: "runs an autoloaded file to get the function's definition",
    explanation:
      "ksh runs the file, which must define the function. zsh takes the file's text as the body of the function.",
    advice: 'Put nothing in the file but the definition of the function.',
    example: "echo 'echo loading; greet() { echo hello; }' >greet; FPATH=$PWD; autoload greet; greet",
  }),
  hasBashBuiltins: rule({
    values: only('bash'),
    title: "has bash's own builtins, such as `enable`, `help` and `compgen`",
    explanation: 'These builtins control bash itself, its line editor and its history.',
    advice: 'Keep them out of scripts that other shells must run.',
    example: 'enable -n cd; echo $?',
  }),
  hasKshBuiltins: rule({
    values: only('ksh'),
    title: "has ksh's own builtins, such as `sleep`, `enum` and `hist`",
    explanation: 'ksh sleeps without starting a program, and has a few builtins that no other shell has.',
    advice: 'Give `sleep` whole seconds, and keep the others out of portable scripts.',
    example: 'PATH=; sleep 0; echo $?',
  }),
  hasZshBuiltins: rule({
    values: only('zsh'),
    title: "has zsh's own builtins, such as `setopt`, `emulate` and `zparseopts`",
    explanation: 'Only zsh has these. The others look for a program of that name.',
    advice: 'Use `set -o` for options and `getopts` for arguments.',
    example: 'setopt extendedglob; echo $?',
  }),
};

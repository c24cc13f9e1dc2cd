import { only, rule } from '../../rule';

export const directoryRules = {
  cdSecondOperand: rule({
    values: { sh: 'ignored', bash: 'refused', ksh: 'replaces', zsh: 'replaces' },
    title: 'what `cd` does with two arguments',
    explanation:
      'An unquoted path with a space gives `cd` two arguments. dash ignores the second, bash refuses, and ksh and zsh replace the first with the second in the current path.',
    advice: 'Quote the path: `cd "$dir"`.',
    example: 'cd / extra; echo $?',
  }),
  cdRefusesEmpty: rule({
    values: only('ksh'),
    title: 'refuses `cd ""`',
    explanation: 'ksh fails. The others stay where they are and succeed, so what follows runs in the wrong place.',
    advice: 'Write `cd "${dir:?}"`.',
    example: "cd ''; echo $?",
  }),
  cdNeedsVariable: rule({
    values: only('bash', 'ksh'),
    title: 'fails `cd` without HOME, and `cd -` without OLDPWD',
    explanation: 'dash and zsh stay where they are and succeed.',
    advice: 'Name the directory.',
    example: 'unset HOME; cd; echo $?',
  }),
  cdPrintsDirectory: rule({
    values: only('sh', 'bash', 'ksh'),
    options: [
      { dialect: 'zsh', option: 'cdsilent', value: false },
      { dialect: 'zsh', option: 'posixcd', value: true },
    ],
    title: 'prints the new directory after `cd -`, or when CDPATH found it',
    explanation: 'zsh prints it only when it is interactive.',
    advice: 'Add `>/dev/null`.',
    example: 'cd /; cd /; cd -',
  }),
  cdRemembersPrevious: rule({
    values: only('zsh'),
    title: 'remembers the previous directory apart from OLDPWD',
    explanation: "zsh's `cd -` goes to where the shell really was, whatever OLDPWD holds.",
    advice: 'Keep the path in a variable of your own.',
    example: 'cd /; cd /; OLDPWD=/dev; cd - >/dev/null; pwd',
  }),
  oldDirectoryIsCopied: rule({
    values: only('bash'),
    title: 'copies PWD into OLDPWD as it stands',
    explanation: 'bash does so even when the script has changed PWD. The others use the directory that they were in.',
    advice: 'Do not assign to PWD.',
    example: 'cd /; PWD=/elsewhere; cd /dev; echo "$OLDPWD"',
  }),
  cdExportsOldDirectory: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'exports OLDPWD',
    explanation: 'ksh keeps OLDPWD to itself.',
    advice: 'Export it yourself if a program needs it.',
    example: 'cd /; cd /; printenv OLDPWD',
  }),
  cdKeepsDoubleSlash: rule({
    values: only('sh', 'bash'),
    title: 'keeps two slashes at the start of a path in `cd`',
    explanation: 'POSIX lets `//` mean something else than `/`, so dash and bash keep it in PWD.',
    advice: 'Join paths with `${dir%/}/name`.',
    example: 'cd //dev; pwd',
  }),
  cdChecksEachPart: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'checks the directory before a `..` in `cd`',
    explanation: 'dash drops `missing/..` from the path without looking.',
    advice: 'Do not go through directories that may not exist.',
    example: 'cd missing/..; echo $?',
  }),
  cdFallsBack: rule({
    values: only('bash', 'zsh'),
    options: [{ dialect: 'bash', option: 'posix', value: false }],
    title: 'tries the real parent when `cd ../name` finds nothing beside a link',
    explanation:
      "After entering a directory through a link, `..` means the link's parent. When that leads nowhere, bash and zsh try the real parent.",
    advice: 'Use `cd -P`.',
    example: 'mkdir -p a/b a/c; ln -s a/b link; cd link; cd ../c; echo $?',
  }),
  cdTriesCurrentDirectory: rule({
    values: { sh: 'last', bash: 'last', ksh: 'never', zsh: 'first' },
    options: [{ dialect: 'zsh', option: 'posixcd', value: 'last' }],
    title: 'when `cd` looks in the current directory if CDPATH does not list it',
    explanation: 'zsh looks there first, dash and bash last, and ksh not at all.',
    advice: 'Write `cd ./name`, or unset CDPATH.',
    example: 'mkdir here; CDPATH=/dev; cd here; echo $?',
  }),
  cdKnowsStack: rule({
    values: only('zsh'),
    title: 'lets `cd` use the directory stack, and moves through the stack silently',
    explanation:
      'In zsh, `cd +1` takes an entry of the stack, and `pushd` and `popd` print nothing in a script. bash prints the stack each time.',
    advice: 'Add `>/dev/null` to `pushd` and `popd`.',
    example: 'cd /; pushd /dev',
  }),
  cdCallsHooks: rule({
    values: only('zsh'),
    title: 'calls the function `chpwd` after each change of directory',
    explanation: 'Only zsh has this hook.',
    advice: 'Wrap `cd` in a function of your own.',
    example: 'chpwd() { echo moved; }; cd /',
  }),
  pwdChecksDirectory: rule({
    values: only('ksh'),
    title: 'fails `pwd` when the directory has been removed',
    explanation: 'The others print the path that they remember.',
    advice: 'Use `$PWD`.',
    example: 'mkdir gone; cd gone; rmdir ../gone; pwd >/dev/null; echo $?',
  }),
  pwdOfRemovedDirectory: rule({
    values: { sh: 'blank', bash: 'fails', ksh: 'fails', zsh: 'remembered' },
    title: 'what `pwd -P` does when the directory has been removed',
    explanation:
      'bash and ksh fail. dash complains and prints an empty line, and zsh prints the path that it remembers.',
    advice: 'Use `$PWD`.',
    example: 'mkdir gone; cd gone; rmdir ../gone; pwd -P >/dev/null; echo $?',
  }),
  cdIntoRemovedDirectory: rule({
    values: { sh: 'fails', bash: 'warns', ksh: 'stays', zsh: 'stays' },
    options: [{ dialect: 'bash', option: 'posix', value: 'fails' }],
    title: 'what `cd .` does when the directory has been removed',
    explanation: 'dash fails. The others succeed, bash with a warning.',
    advice: 'Test the directory with `[ -d "$PWD" ]`.',
    example: 'mkdir gone; cd gone; rmdir ../gone; cd .; echo $?',
  }),
  physicalFlagWins: rule({
    values: only('zsh'),
    title: 'lets `-P` outweigh a later `-L` in `cd` and `pwd`',
    explanation: 'In the other shells the last of the two counts.',
    advice: 'Give only one of them.',
    example: 'mkdir real; ln -s real link; cd -P -L link; echo "${PWD##*/}"',
  }),
  cdClimbsByName: rule({
    values: only('ksh'),
    title: "goes to the link's parent for `cd -P ..`",
    explanation: 'ksh takes a leading `..` off PWD before it follows links. The others go to the real parent.',
    advice: 'Write `cd -P . && cd ..`.',
    example: 'mkdir -p top/a/b; cd top; ln -s a/b link; cd link; cd -P ..; echo "${PWD##*/}"',
  }),
  cdPrintsAfterDot: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'counts a `.` in CDPATH as a search, whose result `cd` prints',
    explanation:
      'dash and bash print the new directory even when `.` led there, which ends up in `$(cd dir && pwd)`. ksh does not.',
    advice: 'Write an empty entry instead of `.`, or add `>/dev/null`.',
    example: 'cd /; CDPATH=.; cd dev',
  }),
};

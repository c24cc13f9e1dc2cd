import { only, rule } from '../../rule';

export const functionRules = {
  zeroIsFunctionName: rule({
    values: { sh: 'never', bash: 'never', ksh: 'keyword', zsh: 'always' },
    options: [
      { dialect: 'zsh', option: 'functionargzero', when: false, value: 'never' },
      { dialect: 'zsh', option: 'posixargzero', value: 'never' },
    ],
    title: "whether `$0` is a function's name inside it",
    explanation:
      "zsh sets `$0` to the function's name, and ksh does so for functions defined with `function`. Elsewhere it stays the script's name.",
    advice: 'Save `script=$0` at the top of the script.',
    example: 'f() { echo "$0"; }\nf',
  }),
  zeroIsSourcedFile: rule({
    values: only('zsh'),
    options: [
      { dialect: 'zsh', option: 'functionargzero', when: false, value: false },
      { dialect: 'zsh', option: 'posixargzero', value: false },
    ],
    title: 'sets `$0` to the name of a file read with `.`',
    explanation:
      "Inside a sourced file zsh's `$0` names that file. Elsewhere it stays the name of the script that sourced it.",
    advice: "Have the caller pass the file's folder in a variable.",
    example: 'echo \'echo "$0"\' >lib\n. ./lib',
  }),
  functionBreaksCallersLoop: rule({
    values: only('zsh'),

    title: "lets `break` in a function leave the caller's loop",
    explanation: 'In other shells a function cannot see the loops around its call.',
    advice: 'Return a status, and write `f || break`.',
    example: 'f() { break; }\nfor i in 1 2; do f 2>/dev/null; echo $i; done\necho end',
  }),
  subshellSeesLoop: rule({
    values: only('sh', 'ksh', 'zsh'),
    title: 'lets `break` end a subshell inside a loop',
    explanation: '`(break; cmd)` ends the subshell without running `cmd`. bash says that there is no loop and goes on.',
    advice: 'Use `exit` to leave a subshell.',
    example: 'for i in 1; do (break; echo went on); done\necho end',
  }),
  breakOutsideLoop: rule({
    values: { sh: 'ignored', bash: 'warns', ksh: 'ignored', zsh: 'exits' },
    options: [{ dialect: 'bash', option: 'posix', value: 'ignored' }],
    title: 'what `break` does outside a loop',
    explanation: 'dash and ksh ignore it, bash complains, and zsh ends the script.',
    advice: 'Use `return` or `exit`.',
    example: 'break\necho went on',
  }),
  badLoopCount: rule({
    values: { sh: 'exits', bash: 'leaves', ksh: 'exits', zsh: 'exits' },
    title: 'what `break 0` does',
    explanation: 'bash complains and leaves every loop. The others end the script.',
    advice: 'Give a count of 1 or more.',
    example: 'for i in 1 2; do break 0; done\necho went on',
  }),
  returnEndsScript: rule({
    values: only('sh', 'ksh', 'zsh'),
    title: 'lets `return` outside a function end the script',
    explanation: 'bash complains and goes on.',
    advice: 'Use `exit`, or `return 2>/dev/null || exit` in a file that may be sourced or run.',
    example: 'return 3\necho went on',
  }),
  returnWrapsStatus: rule({
    values: only('bash'),
    title: "keeps a function's status between 0 and 255",
    explanation: '`return 257` gives 1 in bash and 257 in the others.',
    advice: 'Return small statuses, and print other results.',
    example: 'f() { return 257; }\nf\necho $?',
  }),
  statusArgument: rule({
    values: { sh: 'digits', bash: 'integer', ksh: 'lenient', zsh: 'arithmetic' },
    title: 'how `exit` and `return` read their argument',
    explanation:
      'dash takes only digits and bash a whole number. ksh takes anything else as 0, and zsh works it out as arithmetic.',
    advice: 'Give a number from 0 to 255.',
    example: '(exit 1+2)\necho $?',
  }),
  extraControlArguments: rule({
    values: { sh: 'ignored', bash: 'abort', ksh: 'ignored', zsh: 'fail' },
    title: 'what `exit`, `return` and `break` do with a second argument',
    explanation: 'dash and ksh ignore it, zsh complains and goes on, and bash complains and drops the whole command.',
    advice: 'Quote the argument.',
    example: 'f() { return 1 2; echo went on; }\nf\necho $?',
  }),
  keywordFunctionsAreIsolated: rule({
    values: only('ksh'),
    title: 'gives a `function` its own options and traps',
    explanation:
      'In ksh a function defined with `function` starts without traps, its `set` options end with it, and an error in it ends only the function.',
    advice: 'Define functions as `f()`.',
    example: "eval 'function f { set -f; }'\nf\necho /de[v]",
  }),
  functionNamesExpand: rule({
    values: only('zsh'),
    title: 'expands the name in a function definition',
    explanation: 'zsh defines a function named by what `$name` gives. The others reject it.',
    advice: 'Use `eval`.',
    example: "name=f\neval '$name() { echo ran; }'\nf",
  }),
  functionNamesAreIdentifiers: rule({
    values: only('sh', 'ksh'),
    options: [{ dialect: 'bash', option: 'posix', value: true }],
    title: "wants a function's name to be like a variable's",
    explanation: 'bash and zsh also accept names such as `my-task`, and those of special builtins.',
    advice: 'Use letters, digits and underscores.',
    example: 'my-task() { echo ran; }\nmy-task',
  }),
  posixFunctionExportsAssignments: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'exports a variable that is assigned before a function call',
    explanation: 'In `x=1 f`, programs that `f` starts see `x`, except in ksh when `f` was defined as `f()`.',
    advice: 'Write `(export x=1; f)`.',
    example: 'f() { printenv x; }\nx=1 f\necho $?',
  }),
  sourceSeesLoop: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'lets `break` in a file read with `.` leave the loop around it',
    explanation: 'zsh says that there is no loop.',
    advice: 'Use `return` in the file, and test its status.',
    example: 'echo break >lib\nfor i in 1 2; do . ./lib; echo $i; done\necho end',
  }),
  negationAppliesToBreak: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'gives `! break` the status 1',
    explanation: 'dash leaves the loop before it negates.',
    advice: 'Write `break` without `!`.',
    example: 'for i in 1; do ! break; done\necho $?',
  }),
  argv0NamesProgram: rule({
    values: only('zsh'),
    title: "takes a program's own name from ARGV0",
    explanation: "`ARGV0=name cmd` is zsh's way to write `exec -a name`.",
    advice: 'Use a link with the wanted name.',
    example: "ARGV0=other sh -c 'echo $0'",
  }),
  negationAppliesToReturn: rule({
    values: only('zsh'),
    title: 'negates the status of `! return`',
    explanation: 'The other shells leave the function before they negate.',
    advice: 'Write `return` without `!`.',
    example: 'f() { ! return 4; }\nf\necho $?',
  }),
  whileScansFile: rule({
    values: only('ksh'),
    title: 'reads a file line by line with `while <file`',
    explanation:
      'ksh puts each line in REPLY and its fields in `$1`, `$2` and so on. In the other shells the condition only opens the file.',
    advice: 'Write `while read -r line; do ...; done <file`.',
    example: 'echo line >f\nREADNULLCMD=true\nwhile <f; do echo "[$REPLY]"; break; done',
  }),
  loopVariableMayBeElement: rule({
    values: only('zsh'),
    title: "takes an array's element for a loop's variable",
    explanation: 'bash and ksh want a plain name.',
    advice: 'Assign the element inside the loop.',
    example: "eval 'for a[1] in x; do echo ran; done'",
  }),
  declarationsAreKeywords: rule({
    values: only('zsh'),
    title: 'ignores a function named like a declaration, such as `export`',
    explanation: 'In zsh these are reserved words, so only a quoted `\\export` calls the function.',
    advice: 'Give the function another name.',
    example: "eval 'local() { echo function; }'\nlocal x",
  }),
  lastArgumentOfDeclaration: rule({
    values: { sh: 'text', bash: 'text', ksh: 'name', zsh: 'other-word' },
    title: 'what `$_` holds after `typeset name=value`',
    explanation:
      'bash has the whole word unless it is an array, ksh the name, and zsh the last word that is no assignment.',
    advice: 'Keep the value in a variable.',
    example: 'export x=1\necho "$_" | grep -c =',
  }),
};

import { lines, type Lesson } from './lesson';

const topic = 'Between shells';

export const DIALECTS_LESSONS: Lesson[] = [
  {
    id: 'zero-padding',
    topic,
    question: 'How do I pad a number with zeros?',
    answer:
      "`printf '%03d'` works in every shell. ksh and zsh can also make the padding part of a variable with `typeset -Z`, and zsh has a flag for it.",
    name: 'zero-padding.sh',
    script: lines(
      'n=7',
      'printf \'printf: %03d\\n\' "$n"',
      'typeset -Z3 padded=$n && echo "typeset: $padded"',
      'echo "flag: ${(l:3::0:)n}"',
    ),
    view: 'compare',
    focus: 'typeset',
    claims: [
      { prints: 'printf: 007' },
      { in: ['ksh', 'zsh'], prints: 'typeset: 007' },
      { in: ['zsh'], prints: 'flag: 007' },
    ],
  },
  {
    id: 'integer-and-float',
    topic,
    question: 'Why is `7 / 2` only 3?',
    answer:
      'Whole numbers divide into a whole number in all four shells. ksh and zsh also have fractions, once one side is written as one. In sh and bash that is an error, so use `awk`.',
    name: 'integer-and-float.sh',
    script: lines('echo "whole: $((7 / 2))"', 'awk \'BEGIN { print "awk: " 7 / 2 }\'', 'echo "fraction: $((7 / 2.0))"'),
    view: 'compare',
    focus: '$((7 / 2.0))',
    claims: [
      { prints: 'whole: 3\nawk: 3.5' },
      { in: ['ksh', 'zsh'], prints: 'fraction: 3.5' },
      { in: ['sh', 'bash'], complains: '7 / 2.0' },
    ],
  },
  {
    id: 'leading-zero',
    topic,
    question: 'Why does arithmetic fail in August?',
    answer:
      'sh and bash read a number with a leading zero as octal, which has no digit 8. ksh and zsh read this one as decimal. Cut the zero off first.',
    name: 'leading-zero.sh',
    script: lines('month=08', 'echo "without the zero: $((${month#0} + 1))"', 'echo "with it: $((month + 1))"'),
    view: 'compare',
    focus: '$((month + 1))',
    claims: [
      { prints: 'without the zero: 9' },
      { in: ['ksh', 'zsh'], prints: 'with it: 9' },
      { in: ['sh', 'bash'], complains: '08' },
    ],
  },
  {
    id: 'echo-backslashes',
    topic,
    question: 'Why does `echo` change my text in one shell only?',
    answer:
      "The `echo` of sh and zsh turns `\\t` into a tab. That of bash and ksh prints it as it is. `printf '%s\\n'` never changes its argument.",
    name: 'echo-backslashes.sh',
    script: lines("folder='C:\\temp'", 'echo "$folder"', 'printf \'%s\\n\' "$folder"'),
    view: 'compare',
    focus: 'echo',
    claims: [
      { in: ['sh', 'zsh'], prints: 'C:\temp\nC:\\temp' },
      { in: ['bash', 'ksh'], prints: 'C:\\temp\nC:\\temp' },
    ],
  },
  {
    id: 'unmatched-glob',
    topic,
    question: 'What happens to a glob that matches nothing?',
    answer:
      'sh, bash and ksh leave it as it is, so the loop runs once with the pattern itself. zsh reports an error and ends the script.',
    name: 'unmatched-glob.sh',
    script: lines('for file in *.bak; do', '  echo "removing $file"', 'done', 'echo finished'),
    view: 'compare',
    focus: '*.bak',
    claims: [
      { in: ['sh', 'bash', 'ksh'], prints: 'removing *.bak\nfinished' },
      { in: ['zsh'], complains: 'no matches found', status: 1 },
    ],
  },
  {
    id: 'zsh-short-loops',
    topic,
    question: 'What is `for x (a b c) command`?',
    answer:
      "It is one of zsh's short loops, with the words in parentheses and no `do` or `done`. The other three reject it. Compare offers the long form.",
    name: 'zsh-short-loops.zsh',
    script: lines('for fruit (apple pear) echo "one $fruit"'),
    dialect: 'zsh',
    view: 'compare',
    focus: 'for',
    claims: [
      { in: ['zsh'], prints: 'one apple\none pear' },
      { in: ['sh', 'bash', 'ksh'], complains: 'yntax error' },
    ],
  },
  {
    id: 'zsh-subscripts',
    topic,
    question: 'Which element is `${fruit[1]}`?',
    answer:
      'zsh counts from 1, and bash and ksh from 0. Only zsh takes a subscript without braces: the others read `$fruit[2]` as the first element and then the text `[2]`. sh has no arrays.',
    name: 'zsh-subscripts.zsh',
    script: lines('fruit=(apple pear plum)', 'echo "${fruit[1]}"', 'echo "$fruit[2]"'),
    dialect: 'zsh',
    view: 'compare',
    focus: '${fruit[1]}',
    claims: [
      { in: ['zsh'], prints: 'apple\npear' },
      { in: ['bash', 'ksh'], prints: 'pear\napple[2]' },
      { in: ['sh'], complains: 'Syntax error', status: 2 },
    ],
  },
  {
    id: 'zsh-path-array',
    topic,
    question: 'Why are all commands gone after I set `path`?',
    answer:
      'In zsh, `path` is an array that is tied to `PATH`, so assigning it replaces the list of folders with programs. In the other shells it is an ordinary name.',
    name: 'zsh-path-array.zsh',
    script: lines('path=notes/todo.txt', 'cat "$path"'),
    files: { 'notes/todo.txt': 'water the plants\n' },
    dialect: 'zsh',
    view: 'compare',
    focus: 'path=',
    claims: [
      { in: ['sh', 'bash', 'ksh'], prints: 'water the plants' },
      { in: ['zsh'], complains: 'command not found', status: 127 },
    ],
  },
  {
    id: 'zsh-hash-by-name',
    topic,
    question: 'How do I pass a hash to a zsh function?',
    answer:
      'Pass its name. The flag `(P)` takes a value for the name of another variable, and `(kv)` lists keys and values, from which the function makes its own copy.',
    name: 'zsh-hash-by-name.zsh',
    script: lines(
      'typeset -A ports=(web 80 mail 25)',
      'show() {',
      '  local -A table=("${(@Pkv)1}")',
      '  echo "$2 is on port $table[$2]"',
      '}',
      'show ports mail',
    ),
    dialect: 'zsh',
    view: 'words',
    focus: '${(@Pkv)1}',
    claims: [{ in: ['zsh'], prints: 'mail is on port 25' }],
  },
];

import { lines, type Lesson } from './lesson';

const topic = 'Words and variables';

export const WORDS_LESSONS: Lesson[] = [
  {
    id: 'read-with-ifs',
    topic,
    question: 'How does `read` split a line?',
    answer:
      'It cuts at the characters of `IFS`, and the last variable takes all that is left. Written before `read`, `IFS=:` holds for that one command.',
    name: 'read-with-ifs.sh',
    script: lines('IFS=: read -r user _ id rest', 'echo "user=$user id=$id"', 'echo "rest=$rest"'),
    stdin: 'ada:x:1000:100:Ada Lovelace\n',
    view: 'variables',
    focus: 'read',
    claims: [{ prints: 'user=ada id=1000\nrest=100:Ada Lovelace' }],
  },
  {
    id: 'read-trims',
    topic,
    question: 'Why does `read` lose my spaces and backslashes?',
    answer:
      'Plain `read` trims blanks from both ends and takes a backslash as a quote. `IFS= read -r` keeps the line as it is.',
    name: 'read-trims.sh',
    script: lines(
      'read line < path.txt',
      'printf \'[%s]\\n\' "$line"',
      'IFS= read -r line < path.txt',
      'printf \'[%s]\\n\' "$line"',
    ),
    files: { 'path.txt': '  C:\\data\\work  \n' },
    view: 'words',
    focus: 'read line',
    claims: [{ prints: '[C:datawork]\n[  C:\\data\\work  ]' }],
  },
  {
    id: 'assignment-before-command',
    topic,
    question: 'What does `VAR= command` do?',
    answer:
      "It runs the command with `VAR` empty in its environment, and leaves your own `VAR` alone. The command's words are expanded first, so they still see the old value. That is also why `name= value`, with a space, runs `value`.",
    name: 'assignment-before-command.sh',
    script: lines(
      'export COLOUR=blue',
      'COLOUR= echo "the word sees [$COLOUR]"',
      'COLOUR= awk \'BEGIN { print "the program sees [" ENVIRON["COLOUR"] "]" }\'',
      'echo "afterwards it is [$COLOUR]"',
    ),
    view: 'words',
    focus: '$COLOUR',
    claims: [{ prints: 'the word sees [blue]\nthe program sees []\nafterwards it is [blue]' }],
  },
  {
    id: 'tilde-in-quotes',
    topic,
    question: 'Why is `"~/notes"` not in my home folder?',
    answer:
      'A tilde is expanded only when it is unquoted and starts a word. In quotes it is a folder named `~`. Use `"$HOME/notes"`.',
    name: 'tilde-in-quotes.sh',
    script: lines('HOME=/home/ada', 'echo ~/notes', 'echo "~/notes"', 'echo "$HOME/notes"'),
    view: 'words',
    focus: '"~/notes"',
    claims: [{ prints: '/home/ada/notes\n~/notes\n/home/ada/notes' }],
  },
  {
    id: 'braces-in-quotes',
    topic,
    question: 'Why do my braces not expand?',
    answer: 'Braces in quotes are plain text, so quote only the parts around them. sh has no brace expansion at all.',
    name: 'braces-in-quotes.sh',
    script: lines('echo "file.{c,h}"', 'echo "file".{c,h}'),
    view: 'words',
    focus: '"file.{c,h}"',
    claims: [
      { in: ['bash', 'ksh', 'zsh'], prints: 'file.{c,h}\nfile.c file.h' },
      { in: ['sh'], prints: 'file.{c,h}\nfile.{c,h}' },
    ],
  },
  {
    id: 'variable-to-awk',
    topic,
    question: 'How do I pass a variable to `awk`?',
    answer:
      'In single quotes the shell leaves `$column` alone, and awk reads it as its own field number 0, the whole line. `-v` hands the value over without mixing it into the program.',
    name: 'variable-to-awk.sh',
    script: lines(
      'column=2',
      "awk '{ print $column }' stock.txt",
      'awk -v column="$column" \'{ print $column }\' stock.txt',
    ),
    files: { 'stock.txt': 'apples 12\n' },
    view: 'words',
    focus: "'{ print",
    claims: [{ prints: 'apples 12\n12' }],
  },
  {
    id: 'backslash-before-grep',
    topic,
    question: 'Where did the backslash in my `grep` pattern go?',
    answer:
      'The shell took it as a quote and removed it, so `grep` got `1.5`, in which the dot matches anything. Single quotes get the backslash through.',
    name: 'backslash-before-grep.sh',
    script: lines('grep -c 1\\.5 versions.txt', "grep -c '1\\.5' versions.txt"),
    files: { 'versions.txt': '1.5\n125\n' },
    view: 'words',
    focus: '1\\.5',
    claims: [{ prints: '2\n1' }],
  },
  {
    id: 'empty-word-in-test',
    topic,
    question: 'Why does `[ -n $answer ]` succeed when it is empty?',
    answer:
      'An empty value without quotes leaves no word at all. The test becomes `[ -n ]`, which asks whether the text `-n` is not empty. Quote it.',
    name: 'empty-word-in-test.sh',
    script: lines(
      'answer=',
      "[ -n $answer ] && echo 'unquoted: not empty'",
      '[ -n "$answer" ] || echo \'quoted: empty\'',
    ),
    view: 'words',
    focus: '$answer',
    claims: [{ prints: 'unquoted: not empty\nquoted: empty' }],
  },
  {
    id: 'trim-paths',
    topic,
    question: 'What do `#`, `##` and `%` cut from a value?',
    answer:
      '`#` cuts a match from the start and `%` from the end. One sign takes the shortest match and two take the longest.',
    name: 'trim-paths.sh',
    script: lines(
      'file=/srv/backup/site.tar.gz',
      'echo "${file##*/}"',
      'echo "${file%/*}"',
      'echo "${file%.*}"',
      'echo "${file%%.*}"',
    ),
    view: 'words',
    focus: '${file##*/}',
    claims: [{ prints: 'site.tar.gz\n/srv/backup\n/srv/backup/site.tar\n/srv/backup/site' }],
  },
];

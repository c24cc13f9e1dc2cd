import { lines, type Lesson } from './lesson';

const topic = 'Pipelines';

export const PIPELINES_LESSONS: Lesson[] = [
  {
    id: 'six-stages',
    topic,
    question: 'What does each stage of this word count do?',
    answer:
      'The text becomes one word to a line, in lower case. `sort` brings equal words together so that `uniq -c` can count them, and the last two stages keep the most frequent. Choose a stage to see what went in and what came out.',
    name: 'six-stages.sh',
    script: lines("tr -cs 'A-Za-z' '\\n' < poem.txt | tr 'A-Z' 'a-z' | sort | uniq -c | sort -rn | head -n 2"),
    files: { 'poem.txt': 'The rain fell on the roof.\nThe roof kept the rain out,\nand the rain went on.\n' },
    view: 'pipelines',
    focus: 'tr -cs',
    claims: [{ prints: '      5 the\n      3 rain' }],
  },
  {
    id: 'stage-ignores-input',
    topic,
    question: 'Why does `grep` ignore what I pipe into it?',
    answer:
      'Given a file name, `grep` reads that file and not its input, so the work of `sed` is thrown away. Leave the name out.',
    name: 'stage-ignores-input.sh',
    script: lines(
      "sed 's/cat/dog/' pets.txt | grep dog pets.txt || echo 'nothing found'",
      "sed 's/cat/dog/' pets.txt | grep dog",
    ),
    files: { 'pets.txt': 'cat\nfish\n' },
    view: 'pipelines',
    focus: 'grep',
    claims: [{ prints: 'nothing found\ndog' }],
  },
  {
    id: 'here-document-through-tr',
    topic,
    question: 'How do I send a here-document through `tr`?',
    answer:
      'The pipe goes on the line that has `<<`, and the text starts on the next one. Variables in it are expanded first, unless the delimiter is quoted.',
    name: 'here-document-through-tr.sh',
    script: lines(
      'name=world',
      "cat <<END | tr 'a-z' 'A-Z'",
      'hello, $name',
      'END',
      "cat <<'END' | tr 'a-z' 'A-Z'",
      'hello, $name',
      'END',
    ),
    view: 'pipelines',
    focus: 'cat',
    claims: [{ prints: 'HELLO, WORLD\nHELLO, $NAME' }],
  },
  {
    id: 'crlf-data',
    topic,
    question: 'Why does my pattern not match a file from Windows?',
    answer:
      "Each of its lines ends in a carriage return, which you cannot see, and which stands between `done` and the end of the line. `tr -d '\\r'` removes them.",
    name: 'crlf-data.sh',
    script: lines("cat tasks.txt | grep -c 'done$'", "tr -d '\\r' < tasks.txt | grep -c 'done$'"),
    files: { 'tasks.txt': 'wash done\r\ncook open\r\n' },
    view: 'pipelines',
    focus: 'grep',
    claims: [{ prints: '0\n1' }],
  },
  {
    id: 'count-lost-after-pipe',
    topic,
    question: 'Why is my counter 0 after the loop?',
    answer:
      'sh and bash run the last stage of a pipeline in a subshell, whose variables are lost when it ends. ksh and zsh run it in the current shell.',
    name: 'count-lost-after-pipe.sh',
    script: lines(
      'count=0',
      "printf '%s\\n' a b c | while read -r line; do count=$((count + 1)); done",
      'echo "counted $count"',
    ),
    view: 'compare',
    focus: 'printf',
    claims: [
      { in: ['sh', 'bash'], prints: 'counted 0' },
      { in: ['ksh', 'zsh'], prints: 'counted 3' },
    ],
  },
  {
    id: 'pipeline-status',
    topic,
    question: 'Why does a failing pipeline give status 0?',
    answer:
      "A pipeline's status is that of its last stage. `grep` fails here, but `sort` sorts nothing without complaint.",
    name: 'pipeline-status.sh',
    script: lines('grep ERROR log.txt | sort', 'echo "status $?"'),
    files: { 'log.txt': 'all is well\n' },
    view: 'pipelines',
    focus: 'grep',
    claims: [{ prints: 'status 0' }],
  },
];

import { lines, type Lesson } from './lesson';

const topic = 'Running commands';

export const RUNNING_LESSONS: Lesson[] = [
  {
    id: 'exit-status',
    topic,
    question: 'Why is `$?` 0 when my command failed?',
    answer: '`$?` is the status of the very last command, and `echo` is a command too. Save it in a variable at once.',
    name: 'exit-status.sh',
    script: lines('grep -q ERROR log.txt', 'echo "grep gave $?"', 'echo "now it is $?"'),
    files: { 'log.txt': 'all is well\n' },
    view: 'variables',
    focus: '$?',
    claims: [{ prints: 'grep gave 1\nnow it is 0' }],
  },
  {
    id: 'process-ids',
    topic,
    question: 'What are `$$` and `$!`?',
    answer:
      "`$$` is the script's process id, and stays the same in a subshell. `$!` is the id of the last background job, which `wait` turns into that job's status.",
    name: 'process-ids.sh',
    script: lines(
      '[ "$$" = "$(echo $$)" ] && echo \'a subshell has the same $$\'',
      '(exit 3) &',
      'job=$!',
      '[ "$job" != "$$" ] && echo \'the job has its own id\'',
      'wait "$job"',
      'echo "it ended with $?"',
    ),
    view: 'variables',
    focus: '$!',
    claims: [{ prints: 'a subshell has the same $$\nthe job has its own id\nit ended with 3' }],
  },
  {
    id: 'exit-trap',
    topic,
    question: 'When does a trap run, and what does it see?',
    answer:
      "An `EXIT` trap runs however the script exits, and finds the script's status in `$?`. Text in single quotes is expanded only then, so it sees the latest values.",
    name: 'exit-trap.sh',
    script: lines(
      'stage=starting',
      'trap \'echo "cleaning up after $stage, status $?"\' EXIT',
      'stage=copying',
      'exit 4',
    ),
    view: 'words',
    focus: 'echo "cleaning',
    claims: [{ prints: 'cleaning up after copying, status 4' }, { status: 4 }],
  },
  {
    id: 'xtrace',
    topic,
    question: 'What does `set -x` show?',
    answer:
      'Each command goes to the errors after its words are expanded, just before it runs. bash, ksh and zsh quote a word with a space. sh does not, so there one word looks like two.',
    name: 'xtrace.sh',
    script: lines("name='Ada Lovelace'", 'set -x', 'echo "$name"'),
    view: 'terminal',
    focus: 'set -x',
    claims: [
      { prints: 'Ada Lovelace' },
      { in: ['bash', 'ksh', 'zsh'], complains: "echo 'Ada Lovelace'", status: 0 },
      { in: ['sh'], complains: 'echo Ada Lovelace', status: 0 },
    ],
  },
  {
    id: 'errexit-in-condition',
    topic,
    question: 'Why did `set -e` not stop my function?',
    answer:
      '`set -e` is off in a condition, and in everything that the condition calls. The same function ends the script when it is called on its own.',
    name: 'errexit-in-condition.sh',
    script: lines(
      'set -e',
      'deploy() {',
      '  false',
      "  echo 'went on after the failure'",
      '}',
      "if deploy; then echo 'and called it a success'; fi",
      'deploy',
      "echo 'never printed'",
    ),
    view: 'words',
    focus: 'false',
    claims: [{ prints: 'went on after the failure\nand called it a success' }, { status: 1 }],
  },
];

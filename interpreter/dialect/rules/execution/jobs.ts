import { only, rule } from '../../rule';

export const jobsRules = {
  backgroundTakesWholeList: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'runs a whole `&&` list in the background',
    explanation: 'In `a && b &`, zsh runs `a` in the script itself and only `b` in the background.',
    advice: 'Put the list in braces.',
    example: 'x=1 && : &\necho "[$x]"',
  }),
  backgroundNegates: rule({
    values: only('sh', 'ksh'),
    title: 'negates the status of `! cmd &`',
    explanation: 'bash and zsh give `wait` the status of `cmd` itself.',
    advice: 'Put the command in braces.',
    example: '! true &\nwait $!\necho $?',
  }),
  childTrapForEveryChild: rule({
    values: only('sh', 'bash'),
    title: 'runs the CHLD trap for commands in the foreground too',
    explanation: 'ksh and zsh run it only when a background job ends.',
    advice: 'Use `wait` to learn that a job has ended.',
    example: "trap 'echo ended' CHLD\n(:)\necho end",
  }),
  plainWaitForgetsJobs: rule({
    values: only('bash'),
    title: 'forgets the statuses of all jobs at a plain `wait`',
    explanation: "The other shells can still give each job's status afterwards.",
    advice: 'Wait for each id in turn.',
    example: '(exit 3) &\nwait\nwait $! 2>/dev/null\necho $?',
  }),
  oneCoprocessAtATime: rule({
    values: only('ksh'),
    title: 'refuses to start a coprocess while the last one still reads from `p`',
    explanation: 'zsh replaces the old one.',
    advice: 'Move its descriptors first, with `exec 3>&p 4<&p`.',
    example: "eval 'cat |&\ncat |&'\necho $?",
  }),
  pipefailShortensSignalStatus: rule({
    values: only('ksh'),
    title: "gives only the signal's number when `pipefail` finds a stage that a signal ended",
    explanation: 'ksh gives 13 for SIGPIPE where bash and zsh give 141.',
    advice: 'Test for a status that is not 0.',
    example: "set -o pipefail\nsh -c 'kill -PIPE $$' | true\necho $?",
  }),
  killOptions: rule({
    values: { sh: 'attached', bash: 'all', ksh: 'all', zsh: 'separate' },
    title: 'which options `kill` takes',
    explanation:
      'All have `-s NAME`. dash, bash and ksh also take `-sNAME`, all but dash have `-n NUMBER`, and bash and ksh have `-L`.',
    advice: 'Write `kill -s NAME`.',
    example: 'kill -n 0 $$; echo $?\nkill -s0 $$; echo $?',
  }),
  signalTranslation: rule({
    values: { sh: 'dash', bash: 'bash', ksh: 'ksh', zsh: 'zsh' },
    title: 'what `kill -l` makes of a name or a number',
    explanation:
      'dash takes one number only. ksh and zsh take any large number for a status, and zsh prints back a number that it does not know.',
    advice: 'Give one number below 32.',
    example: 'kill -l TERM; kill -l 200; kill -l 1 2',
  }),
  signalSpellings: rule({
    values: only('sh', 'bash'),
    title: 'calls signal 6 ABRT and signal 29 IO',
    explanation: 'ksh and zsh list them as IOT and POLL, but accept both names.',
    advice: 'Compare numbers, not names.',
    example: 'kill -l 6',
  }),
  realTimeSignals: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'knows the real-time signals',
    explanation: 'On Linux they are RTMIN to RTMAX, from 34 to 64. zsh stops at 31.',
    advice: 'Use USR1 and USR2.',
    example: 'trap : RTMIN\necho $?',
  }),
  missingJobStatus: rule({
    values: { sh: 2, bash: 1, ksh: 1, zsh: 127 },
    title: 'the status of `jobs` for a job that does not exist',
    explanation: 'dash gives 2, bash and ksh 1, and zsh 127.',
    advice: 'Test for a status that is not 0.',
    example: 'jobs %5\necho $?',
  }),
  pipeStageSeesJobs: rule({
    values: only('bash', 'ksh'),
    title: "lists the script's jobs in `jobs -p | cmd`",
    explanation: 'In dash and zsh that stage has no jobs.',
    advice: 'Write the list to a file first.',
    example: 'sleep 0.2 &\njobs -p | wc -l',
  }),
  jobNameMustBeUnique: rule({
    values: only('sh', 'bash'),
    title: 'rejects `%name` when several jobs start with that name',
    explanation: 'ksh and zsh take the latest.',
    advice: 'Use the id from `$!`.',
    example: 'sleep 0.2 &\nsleep 0.2 &\njobs %sleep >/dev/null 2>&1\necho $?',
  }),
};

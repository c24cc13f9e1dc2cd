import { only, rule } from '../../rule';

export const limitRules = {
  ulimitBlockSize: rule({
    values: { sh: 512, bash: 1024, ksh: 512, zsh: 512 },
    options: [{ dialect: 'bash', option: 'posix', value: 512 }],
    title: 'the size of a block in `ulimit -f` and `ulimit -c`',
    explanation: 'bash counts blocks of 1024 bytes, and the others of 512.',
    advice: 'Leave room for a factor of two.',
    example: 'trap "" XFSZ; (ulimit -f 1; head -c 2000 /dev/zero >big) 2>/dev/null; wc -c <big',
  }),
  ulimitSetsBoth: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'lowers the hard limit too when `ulimit` has neither `-S` nor `-H`',
    explanation: 'zsh changes only the soft limit, so it can be raised again.',
    advice: 'Say `-S` or `-H`.',
    example: 'ulimit -n 64; [ "$(ulimit -Hn)" = 64 ]; echo $?',
  }),
  ulimitArguments: rule({
    values: { sh: 'last-letter', bash: 'value-per-letter', ksh: 'letters-or-value', zsh: 'values-between-flags' },
    title: 'how `ulimit` takes several limits',
    explanation:
      'bash and zsh can change several limits at once. ksh can only show several, and dash goes by the last letter.',
    advice: 'Run `ulimit` once for each limit.',
    example: 'ulimit -c 0 -n 64; echo $?',
  }),
  ulimitValues: rule({
    values: { sh: 'numbers', bash: 'names', ksh: 'arithmetic', zsh: 'names' },
    title: 'what `ulimit` takes besides a number and `unlimited`',
    explanation: 'bash and zsh take `hard` and `soft`. ksh takes arithmetic, and sizes such as `10M`.',
    advice: 'Write `ulimit -Sn "$(ulimit -Hn)"`, or a plain number.',
    example: 'ulimit -Sn hard; echo $?',
  }),
  ulimitChecksRange: rule({
    values: only('bash'),
    title: 'refuses a limit that needs more than 64 bits',
    explanation: 'The others drop the high bits, which can leave a limit of 0.',
    advice: 'Write `unlimited`.',
    example: 'ulimit -c 4611686018427387904; echo $?',
  }),
};

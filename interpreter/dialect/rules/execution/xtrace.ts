import { only, rule } from '../../rule';

export const xtraceRules = {
  traceDescriptorVariable: rule({
    values: only('bash'),
    title: 'sends `set -x` to the descriptor in BASH_XTRACEFD',
    explanation: 'The other shells always trace to standard error.',
    advice: 'Redirect standard error around the traced part.',
    example: 'BASH_XTRACEFD=1\nexec 2>/dev/null\nset -x\n:',
  }),
  functionRestoresXtrace: rule({
    values: only('zsh'),
    title: "undoes a function's `set -x` or `set +x` when it returns",
    explanation: 'In other shells the change stays, except in a ksh function defined with `function`.',
    advice: 'Turn tracing on and off in the same place.',
    example: 'f() { set -x; }\nexec 2>/dev/null\nf\ncase $- in *x*) echo on;; esac',
  }),
  verboseEndsLines: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'ends the text that `set -v` shows with a newline',
    explanation: 'ksh shows the text of `eval` exactly as it is.',
    advice: 'Use `set -x` to see what ran.',
    example: "exec 2>&1\nset -v\neval 'echo ran'",
  }),
};

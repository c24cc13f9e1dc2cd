// An engine's first run takes several times as long as the later ones, so an engine that has time makes one for nothing.
import type { Dialect } from '../../../interpreter/dialect/dialects';
import { DEFAULT_RUN_LIMITS } from '../limits';
import { startJob } from './job';

/** It starts no program and writes no file. */
const SCRIPT = `f() { for word in $1 "$@" /d*; do case $word in t*) printf '%s\\n' "\${word#t}" ;; esac; done; }
set -- one 'two words'; n=0
while [ $n -lt 2 ]; do n=$((n + 1)); done
f "$@" | { read -r line; echo "$(echo "$line")" >/dev/null; }
`;

export async function rehearse(text = SCRIPT, dialect: Dialect = 'bash'): Promise<void> {
  const request = { dialect, script: { kind: 'file', text } as const, name: 'rehearsal', args: [] };
  const { finished } = startJob(
    {
      task: { kind: 'script', request },
      environment: {},
      directory: '/',
      stdin: '',
      system: {},
      limits: DEFAULT_RUN_LIMITS,
    },
    { hasConsole: false, send: () => undefined, isBusy: () => false },
  );
  await finished;
}

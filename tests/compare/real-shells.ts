// Runs the installed shells on scripts of our own, each in a temporary folder.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { decode } from '../../interpreter/base/bytes';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import { layOut, type Case } from '../support/run';

const COMMANDS = { sh: ['dash'], bash: ['bash'], ksh: ['ksh93'], zsh: ['zsh', '-f'] };
const VERSIONS = {
  sh: ['echo dash', /dash/],
  bash: ['echo $BASH_VERSION', /^5\.2/],
  ksh: ['echo ${.sh.version}', /93u\+m/],
  zsh: ['echo $ZSH_VERSION', /^5\.9/],
} as const;

/** Whether all four are here, in the versions that Nacre follows. */
export const hasRealShells = DIALECTS.every((dialect) => {
  const [script, version] = VERSIONS[dialect];
  return version.test(spawnSync(COMMANDS[dialect][0], ['-c', script], { encoding: 'utf8' }).stdout ?? '');
});

export interface Seen {
  stdout: string;
  stderr: string;
  status: number;
}

/** What counts when two results are compared: the wording of an error does not. */
export const essence = ({ stdout, stderr, status }: Seen) => ({ stdout, status, hasErrors: stderr !== '' });

// One small process starts them all, which is much quicker than Node's own spawning. Each gets a process group and real pipes.
const DRIVER = `set -m; root=$PWD
for ((number = 0; number < $1; number++)); do
  cd "$root/$number/work"; unset OLDPWD; mapfile -d '' command < ../command
  { cat ../stdin | HOME=$PWD env -u SHLVL -u _ "\${command[@]}" 2>> ../stderr | cat > ../stdout; } 2> /dev/null
  echo "\${PIPESTATUS[1]}" > ../status
done`;

/** Each case in each dialect. */
export async function runReal(
  cases: readonly Case[],
  dialects: readonly Dialect[] = DIALECTS,
): Promise<Record<Dialect, Seen>[]> {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-real-')));
  const folderOf = (position: number, dialect: Dialect) =>
    path.join(root, String(position * dialects.length + dialects.indexOf(dialect)));
  try {
    cases.forEach(({ script, args = [], stdin = '', files }, position) => {
      for (const dialect of dialects) {
        const command = [...COMMANDS[dialect], 'script.sh', ...args].map((word) => `${word}\0`).join('');
        layOut(folderOf(position, dialect), { command, stdin });
        layOut(path.join(folderOf(position, dialect), 'work'), { ...files, 'script.sh': script });
      }
    });
    const env = { PATH: '/usr/bin:/bin', LC_ALL: 'C.UTF-8', TZ: 'UTC' };
    const count = String(cases.length * dialects.length);
    await once(
      spawn('bash', ['--norc', '-c', DRIVER, '-', count], { cwd: root, env, detached: true, stdio: 'ignore' }),
      'close',
    );
    return cases.map((_, position) => {
      const results = dialects.map((dialect) => {
        const read = (name: string) => decode(fs.readFileSync(path.join(folderOf(position, dialect), name)));
        return [dialect, { stdout: read('stdout'), stderr: read('stderr'), status: Number(read('status')) }];
      });
      return Object.fromEntries(results);
    });
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

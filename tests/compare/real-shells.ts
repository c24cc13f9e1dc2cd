// Runs the installed shells on scripts of our own, each in a temporary folder.
import { spawn, spawnSync } from 'node:child_process';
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

export async function runReal({ script, args = [], stdin = '', files }: Case, dialect: Dialect): Promise<Seen> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-real-')));
  layOut(folder, { ...files, 'script.sh': script });
  const env = { PATH: '/usr/bin:/bin', HOME: folder, LC_ALL: 'C.UTF-8', TZ: 'UTC' };
  // Node's own pipes are sockets, on which /dev/stdin and /dev/stdout cannot be opened, so `cat` stands in between.
  const wrapper = 'exec 4>&2 2>/dev/null; set -o pipefail; { cat | "$@" 2>&1 >&3 3>&- 4>&- | cat >&4; } 3>&1 | cat';
  const command = ['--norc', '-c', wrapper, '-'];
  const child = spawn('bash', [...command, ...COMMANDS[dialect], 'script.sh', ...args], {
    cwd: folder,
    env,
    detached: true,
    timeout: 20_000,
  });
  child.stdin.on('error', () => {}).end(stdin);
  const read = async (stream: NodeJS.ReadableStream) => {
    const chunks: Buffer[] = [];
    for await (const chunk of stream) chunks.push(chunk as Buffer);
    return decode(Buffer.concat(chunks));
  };
  const ended = new Promise<number>((resolve) => child.on('close', (code) => resolve(code ?? -1)));
  const [stdout, stderr, status] = await Promise.all([read(child.stdout), read(child.stderr), ended]);
  fs.rmSync(folder, { recursive: true, force: true });
  return { stdout, stderr, status };
}

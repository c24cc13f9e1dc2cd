// Reads jobs as lines of JSON and answers each with a line. It runs inside the sandbox that pool.mjs makes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { REAL_SHELLS, type Dialect } from '../../interpreter/dialect/dialects';
import { layOut, runInProcess, type Case } from '../../tests/support/run';

interface Job {
  testCase: Case;
  dialect: Dialect;
  seconds: number;
  traced?: boolean;
  tools?: 'portable';
  /** Runs the installed shell instead of Nacre. */
  real?: boolean;
}

const FOLDER = '/tmp/case';
/** The small programs that the Oils cases expect on PATH. */
const HELPERS = {
  'argv.py': '#!/bin/sh\n[ $# = 0 ] || printf "<%s>" "$@"\necho\n',
  'printenv.py': '#!/bin/sh\nwhile [ $# != 0 ]; do printenv "$1" || echo None; shift; done\n',
  'read_from_fd.py': '#!/usr/bin/bash\nwhile (($#)); do echo -n "$1: "; cat <&"$1" || exit 1; shift; done\n',
  'stdout_stderr.py': '#!/bin/sh\necho "${2-STDERR}" 1>&2; echo "${1-STDOUT}"; exit "${3-0}"\n',
};

function prepare({ testCase, dialect, real }: Job): Record<string, string> {
  for (const entry of fs.readdirSync('/tmp').map((name) => `/tmp/${name}`)) {
    // The checkout is mounted here when it lives under /tmp.
    if (entry === '/tmp/helpers' || __dirname.startsWith(`${entry}/`)) continue;
    try {
      fs.rmSync(entry, { recursive: true, force: true });
    } catch {
      execFileSync('/bin/sh', ['-c', 'chmod -R u+rwx "$0"; rm -rf "$0"; true', entry], { stdio: 'ignore' });
    }
  }
  layOut(FOLDER, { ...testCase.files, 'script.sh': testCase.script });
  const { program } = REAL_SHELLS[dialect];
  const nacre = `${process.execPath} ${path.join(__dirname, 'shell.cjs')} --dialect ${dialect}`;
  const command = real ? `/usr/bin/${program}${program === 'zsh' ? ' -f' : ''}` : nacre;
  layOut('/tmp/bin', { [program]: `#!/bin/sh\nexec ${command} "$@"\n` });
  fs.mkdirSync('/tmp/home');
  const PATH = '/tmp/bin:/tmp/helpers:/usr/bin:/bin';
  return { PATH, HOME: '/tmp/home', TMP: FOLDER, USER: 'user', LC_ALL: 'C.UTF-8', TZ: 'UTC', SH: program, PWD: FOLDER };
}

async function answer(job: Job): Promise<object> {
  const environment = prepare(job);
  const { testCase, dialect, traced, tools, seconds } = job;
  // A real shell is started by Nacre's `exec`, which gives it real pipes.
  const script = job.real ? `exec ${environment.SH} script.sh "$@"` : testCase.script;
  const settings = {
    dialect: job.real ? 'sh' : dialect,
    directory: FOLDER,
    environment,
    traced,
    tools,
    seconds,
  } as const;
  try {
    const { bytes, stderr, status, stopped } = await runInProcess({ ...testCase, script }, settings);
    const message = stopped ? `nacre: ${stopped.message}\n` : '';
    return {
      stdout: bytes.toString('latin1'),
      stderr: stderr + message,
      status: stopped?.reason === 'request' ? null : status,
    };
  } catch (error) {
    return { stdout: '', stderr: `CRASH ${(error as Error).stack?.split('\n').slice(0, 4).join('\n')}`, status: -1 };
  }
}

async function serve(): Promise<void> {
  layOut('/tmp/helpers', HELPERS);
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const started = Date.now();
    const result = await answer(JSON.parse(line) as Job);
    process.stdout.write(`${JSON.stringify({ ...result, ms: Date.now() - started })}\n`);
  }
}

void serve();

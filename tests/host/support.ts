import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { attempt } from '../../main/files/errors';
import type { Run, RunInputs, Runner, RunOptions } from '../../main/runs/types';

export const NACRE = join(__dirname, '../../dist/nacre.cjs');
export const IS_LINUX = process.platform === 'linux';

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'host-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function inputsOf(script: string, more: Partial<RunInputs> = {}): RunInputs {
  return { script, name: 'script.sh', args: [], stdin: '', files: [], environment: {}, ...more };
}

export async function finish(
  runner: Runner,
  script: string | RunInputs,
  options: Partial<RunOptions> = {},
): Promise<Run> {
  const run = runner.start(typeof script === 'string' ? inputsOf(script) : script, { dialect: 'bash', ...options });
  await run.done;
  return run;
}

export const eventually = <T>(value: () => T) => expect.poll(value, { timeout: 20_000, interval: 20 });

let markers = 0;

/** A number of seconds for `sleep`, by which that one process can be told from all others. */
export const uniqueSeconds = () => `60.${process.pid}0${++markers}`;

export function sleepersOf(seconds: string) {
  const commandOf = (pid: string) => attempt(() => readFileSync(`/proc/${pid}/cmdline`, 'utf8'));
  return readdirSync('/proc').filter((pid) => commandOf(pid) === `sleep\0${seconds}\0`).length;
}

interface Invocation {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

export function startNacre(
  args: string[],
  { cwd = folderWith(), env }: Invocation = {},
): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [NACRE, ...args], { cwd, env: { ...process.env, FORCE_COLOR: '', ...env } });
  onTestFinished(() => void child.kill());
  return child;
}

export async function nacre(args: string[], invocation: Invocation = {}) {
  const child = startNacre(args, invocation);
  const result = { stdout: '', stderr: '', status: -1 };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (result[name] += text));
  child.stdin.on('error', () => {}).end(invocation.input);
  [result.status] = await once(child, 'close');
  return result;
}

export async function explain(args: string[], invocation?: Invocation) {
  const { stdout, stderr } = await nacre(['explain', '--json', ...args], invocation);
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

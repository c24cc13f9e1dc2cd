// Warm worker processes, each in a throwaway bubblewrap sandbox, that run cases one after another.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { build } from 'esbuild';
import { ROOT } from './cases.mjs';

const MOST_DEATHS = 5;

async function bundle() {
  const folder = path.join(ROOT, 'dist/conformance');
  await build({
    entryPoints: ['worker', 'shell'].map((name) => path.join(ROOT, `scripts/conformance/${name}.ts`)),
    outdir: folder,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
  });
  return path.join(folder, 'worker.cjs');
}

class Worker {
  constructor(program) {
    const visible = [ROOT, fs.realpathSync(path.join(ROOT, 'node_modules'))].flatMap((folder) => [
      '--ro-bind',
      folder,
      folder,
    ]);
    const sandbox = [
      '--ro-bind',
      '/',
      '/',
      '--dev',
      '/dev',
      '--proc',
      '/proc',
      '--tmpfs',
      '/tmp',
      ...visible,
      '--chdir',
      '/tmp',
      '--unshare-all',
      '--uid',
      '1000',
      '--gid',
      '1000',
      '--die-with-parent',
      '--new-session',
      '--clearenv',
      '--setenv',
      'TZ',
      'UTC',
    ];
    this.child = spawn('bwrap', [...sandbox, process.execPath, program], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.child.on('error', (error) => {
      console.error(`Cannot start bubblewrap: ${error.message}`);
      process.exit(2);
    });
    this.child.stdin.on('error', () => {});
    this.answers = readline.createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  /** Undefined if the worker died or had to be ended. */
  async ask(job) {
    const timer = setTimeout(() => this.end(), (job.seconds + 10) * 1000);
    this.child.stdin.write(`${JSON.stringify(job)}\n`);
    const { value } = await this.answers.next();
    clearTimeout(timer);
    return value && JSON.parse(value);
  }

  end() {
    this.child.kill('SIGKILL');
  }
}

/** Gives { stdout (latin1, so any bytes), stderr, status } for each job; the status is null after a time-out. */
export async function runJobs(jobs, workers = os.availableParallelism()) {
  const program = await bundle();
  const results = [];
  let next = 0;
  let deaths = 0;
  async function work() {
    let worker;
    while (next < jobs.length) {
      const index = next++;
      worker ??= new Worker(program);
      const result = await worker.ask(jobs[index]);
      if (!result && ++deaths > MOST_DEATHS) throw new Error('The workers keep dying.');
      results[index] = result ?? { stdout: '', stderr: 'the worker died', status: null };
      if (result && result.status !== null) continue;
      worker.end();
      worker = undefined;
    }
    worker?.end();
  }
  await Promise.all(Array.from({ length: workers }, work));
  return results;
}

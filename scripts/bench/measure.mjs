import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

const MEMORY_SAMPLE_MS = 20;
// Extra certificates double the time that Node takes to start, which would flatter every ratio to it.
const ENVIRONMENT = { ...process.env, LC_ALL: 'C.UTF-8', NODE_EXTRA_CA_CERTS: undefined };

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The most memory that a process or any below it has held, in MB. Only Linux tells. */
function peakMemory(pid) {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return Math.max(own, ...children.map(peakMemory));
  } catch {
    return 0;
  }
}

/** Runs a command once, from its start to its exit. */
export function runOnce([program, ...args], { watchMemory = false, cwd } = {}) {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(program, args, {
      cwd,
      stdio: ['ignore', 'pipe', 'ignore'],
      env: ENVIRONMENT,
    });
    let stdout = '';
    let megabytes = 0;
    const sampler =
      watchMemory && setInterval(() => (megabytes = Math.max(megabytes, peakMemory(child.pid))), MEMORY_SAMPLE_MS);
    child.stdout.on('data', (bytes) => (stdout += bytes));
    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      resolve({ ms: performance.now() - started, stdout, status, megabytes });
    });
  });
}

/** Runs the commands in turn, round after round, so that a busy moment slows them all. Memory has a round of its own. */
export async function race(commands, rounds, settings = {}) {
  const results = {};
  for (const [name, command] of Object.entries(commands)) {
    results[name] = { ...(await runOnce(command, { ...settings, watchMemory: true })), times: [] };
  }
  for (let round = 0; round < rounds; round++) {
    for (const [name, command] of Object.entries(commands))
      results[name].times.push((await runOnce(command, settings)).ms);
  }
  for (const result of Object.values(results)) result.ms = median(result.times);
  return results;
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}

export const ratio = (a, b) => `${(a.ms / b.ms).toFixed(2)}×`;

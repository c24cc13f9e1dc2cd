// Scores the core cases and the lessons on the portable system. scripts/test-windows.mjs runs it with node.exe.
import fs from 'node:fs';
import { LESSONS } from '../../assets/lessons';
import type { Dialect } from '../../interpreter/dialect/dialects';
import recording from '../lessons/recorded.json';
import { runCase, type Case } from '../support/run';

interface Seen {
  stdout: string;
  stderr: string;
  status: number;
}
type Recorded = Case & { id: string; expect: Record<string, Seen> };

const LEAST_PERCENT = 95;
const recorded: Record<string, { args: string[]; results: Record<string, Seen> }> = recording;

async function score(suite: string, cases: Recorded[], encoding: BufferEncoding): Promise<boolean> {
  let passed = 0;
  let count = 0;
  for (const testCase of cases) {
    for (const [dialect, wanted] of Object.entries(testCase.expect)) {
      const { bytes, stderr, status } = await runCase(testCase, {
        dialect: dialect as Dialect,
        tools: 'portable',
        traced: true,
        // As when the cases were recorded.
        environment: { PATH: '/tmp/bin:/usr/bin:/bin' },
      });
      const stdout = bytes.toString(encoding);
      count++;
      if (stdout === wanted.stdout && status === wanted.status && !stderr === !wanted.stderr) passed++;
      else
        console.log(`${testCase.id} [${dialect}] differs: ${JSON.stringify({ status, stdout, stderr }).slice(0, 300)}`);
    }
  }
  console.log(`${suite} on ${process.platform}: ${passed}/${count} ${((100 * passed) / count).toFixed(1)}%`);
  return 100 * passed >= LEAST_PERCENT * count;
}

async function main() {
  const lines = fs.readFileSync('tests/conformance/cases/core.jsonl', 'utf8').split('\n').filter(Boolean);
  const lessons = LESSONS.map(({ id, script, stdin, files }) => ({
    id,
    script,
    stdin,
    files,
    args: recorded[id].args,
    expect: recorded[id].results,
  }));
  const results = [
    await score(
      'core',
      lines.map((line) => JSON.parse(line)),
      'latin1',
    ),
    await score('lessons', lessons, 'utf8'),
  ];
  process.exit(results.every(Boolean) ? 0 : 1);
}

void main();

// Scores `nacre compare` against the recorded results of the real shells. docs/compare.md has the figures.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { agree, caseFiles, OWN_CASES, readCases, ROOT } from './conformance/cases.mjs';

const { values: options } = parseArgs({
  options: {
    match: { type: 'string', default: '^(core|arguments|reports)/' },
    every: { type: 'string', default: '1' },
  },
});

function compare({ script, args = [], stdin = '', files = {} }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-measure-'));
  try {
    for (const [name, content] of Object.entries({ ...files, 'script.sh': script })) {
      const file = path.join(folder, name);
      fs.mkdirSync(name.endsWith('/') ? file : path.dirname(file), { recursive: true });
      if (!name.endsWith('/')) fs.writeFileSync(file, content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
    }
    const command = [path.join(ROOT, 'dist/nacre.cjs'), 'compare', '--json', 'script.sh', ...args];
    const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, input: stdin, encoding: 'utf8' });
    if (stdout === '') throw new Error(`nacre compare printed nothing: ${stderr}`);
    return JSON.parse(stdout);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

const scores = {
  'says "same" exactly when the real shells agree': { least: 100, passed: 0, total: 0 },
  'every difference names a rule': { least: 97, passed: 0, total: 0 },
  'every difference is proved': { least: 90, passed: 0, total: 0 },
  "the report's first difference is listed": { least: 100, passed: 0, total: 0 },
};
const [verdict, named, proved, located] = Object.keys(scores);

function note(id, question, passed) {
  scores[question].total++;
  if (passed) scores[question].passed++;
  else console.log(`${id}: not so: ${question}`);
}

const cases = caseFiles(OWN_CASES)
  .flatMap(readCases)
  .filter(({ id, expect = {} }) => new RegExp(options.match).test(id) && Object.keys(expect).length === 4)
  .filter((_, index) => index % Number(options.every) === 0);
for (const testCase of cases) {
  const { id, expect, firstDifference } = testCase;
  const { same, results, differences } = compare(testCase);
  const isSame = Object.values(expect).every((result) => agree(result, expect.sh));
  // The recordings do not have the files that a case leaves.
  const differsInFilesOnly = !same && Object.values(results).every((result) => agree(result, results.sh));
  if (!(isSame && differsInFilesOnly)) note(id, verdict, same === isSame);
  if (firstDifference)
    note(
      id,
      located,
      differences.some(({ line }) => line === firstDifference),
    );
  if (isSame) continue;
  note(id, named, differences.length > 0 && differences.every(({ rule }) => rule));
  note(id, proved, differences.length > 0 && differences.every((difference) => difference.proved));
}

for (const [question, { least, passed, total }] of Object.entries(scores)) {
  if (total > 0) console.log(`${passed}/${total} ${((100 * passed) / total).toFixed(1)}% ${question}`);
  if (100 * passed < least * total) process.exitCode = 1;
}

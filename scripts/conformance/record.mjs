// Usage: record.mjs FILE.jsonl [NAME [DIALECT...] < script]. Adds the script as a case, if one is given, and records
// what the real shells do for every case in the file that has no result yet.
import fs from 'node:fs';
import path from 'node:path';
import { agree, DIALECTS, readCases, writeCases } from './cases.mjs';
import { runJobs } from './pool.mjs';

const [file, name, ...dialects] = process.argv.slice(2);
if (!file) {
  console.error('usage: npm run conformance:record -- FILE.jsonl [NAME [DIALECT...] < script]');
  process.exit(2);
}
let cases = fs.existsSync(file) ? readCases(file) : [];
if (name) {
  const id = `${path.basename(file, '.jsonl')}/${name}`;
  const added = { id, script: fs.readFileSync(0, 'utf8'), ...(dialects.length > 0 && { dialects }) };
  cases = [...cases.filter((testCase) => testCase.id !== id), added];
}
const jobs = cases
  .filter((testCase) => !testCase.expect)
  .flatMap((testCase) =>
    (testCase.dialects ?? DIALECTS).map((dialect) => ({ testCase, dialect, real: true, seconds: 5 })),
  );
const results = await runJobs([...jobs, ...jobs]);
jobs.forEach(({ testCase, dialect }, index) => {
  const isSteady = results[index].status !== null && agree(results[index], results[index + jobs.length]);
  const { stdout, stderr, status } = results[index];
  if (isSteady) (testCase.expect ??= {})[dialect] = { stdout, stderr, status };
  else console.error(`${testCase.id} [${dialect}] varies or does not end, so it was left out`);
});
writeCases(file, cases);
console.log(`${jobs.length} results recorded in ${file}`);

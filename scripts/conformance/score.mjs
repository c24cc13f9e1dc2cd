// Scores Nacre against results recorded from the real shells. docs/dialects.md describes the options.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { agree, caseFiles, OWN_CASES, PUBLIC_CASES, readCases, ROOT } from './cases.mjs';
import { runJobs } from './pool.mjs';

const KNOWN_FAILURES = path.join(ROOT, 'tests/conformance/known-failures.txt');

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    match: { type: 'string', default: '' },
    dialect: { type: 'string', multiple: true },
    show: { type: 'string', default: '0' },
    every: { type: 'string', default: '1' },
    min: { type: 'string', default: '0' },
    workers: { type: 'string' },
    tools: { type: 'string' },
    report: { type: 'string' },
    retry: { type: 'string' },
    topics: { type: 'boolean' },
    traced: { type: 'boolean' },
    own: { type: 'boolean' },
    check: { type: 'boolean' },
  },
});

const files =
  positionals.length > 0 ? positionals : [...caseFiles(OWN_CASES), ...(options.own ? [] : caseFiles(PUBLIC_CASES))];
const nameOf = ({ testCase, dialect }) => `${testCase.id} ${dialect}`;
const listed = (file) => new Set(fs.readFileSync(file, 'utf8').split('\n'));
const retried = options.retry && listed(path.join(options.retry, 'failing.txt'));
const jobs = files
  .flatMap(readCases)
  .filter((testCase) => new RegExp(options.match).test(testCase.id))
  .filter((_, index) => index % Number(options.every) === 0)
  .flatMap((testCase) => Object.keys(testCase.expect ?? {}).map((dialect) => ({ testCase, dialect })))
  .filter((job) => (options.dialect?.includes(job.dialect) ?? true) && (!retried || retried.has(nameOf(job))))
  .map((job) => ({ ...job, traced: options.traced, tools: options.tools, seconds: 10 }));

const results = await runJobs(jobs, options.workers && Number(options.workers));
// Some cases sleep or race, as they do in the real shells, so a check runs a new failure once more, by itself.
const known = options.check && listed(KNOWN_FAILURES);
const isNewFailure = (job, index) =>
  !agree(results[index], job.testCase.expect[job.dialect]) && !known.has(nameOf(job));
const doubtful = known ? jobs.filter(isNewFailure) : [];
if (doubtful.length > 0)
  (await runJobs(doubtful, 1)).forEach((result, index) => (results[jobs.indexOf(doubtful[index])] = result));
const runs = jobs.map((job, index) => ({
  ...job,
  actual: results[index],
  passed: agree(results[index], job.testCase.expect[job.dialect]),
}));
const failures = runs.filter((run) => !run.passed);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
}

/** Each failing case once, with what differs in each dialect. */
function describe(failed) {
  return groupBy(failed, (run) => run.testCase.id).map(([id, group]) => {
    const { title, args, script, expect } = group[0].testCase;
    const lines = group.map(({ dialect, actual }) => {
      const wanted = expect[dialect];
      const brief = ({ stdout, stderr, status }) =>
        `${status} ${wanted.stdout === actual.stdout ? '(same output)' : JSON.stringify(stdout.slice(0, 1200))}${stderr ? ` stderr ${JSON.stringify(stderr.slice(0, 300))}` : ''}`;
      return `[${dialect}] expected ${brief(wanted)}\n[${dialect}] actual   ${brief(actual)}\n`;
    });
    return `--- ${id} ${title ?? ''} ${args?.length ? JSON.stringify(args) : ''}\n${script.trimEnd().replace(/\n+/g, '\n')}\n${lines.join('')}`;
  });
}

function scores(keyOf) {
  return groupBy(runs, keyOf).map(([key, group]) => {
    const passed = group.filter((run) => run.passed).length;
    const percent = (100 * passed) / group.length;
    return { percent, text: `${key} ${passed}/${group.length} ${percent.toFixed(1)}%` };
  });
}

for (const text of describe(failures).slice(0, Number(options.show))) console.log(text);
if (options.topics) {
  for (const { percent, text } of scores((run) => run.testCase.topic ?? run.testCase.id.split('/')[0]))
    if (percent < 100) console.log(text);
}
if (options.report) {
  fs.mkdirSync(options.report, { recursive: true });
  for (const name of fs.readdirSync(options.report))
    if (name.endsWith('.failures')) fs.rmSync(path.join(options.report, name));
  for (const [topic, failed] of groupBy(failures, (run) => path.posix.dirname(run.testCase.id))) {
    fs.writeFileSync(path.join(options.report, `${topic.replaceAll('/', '-')}.failures`), describe(failed).join('\n'));
  }
  const slowest = runs.toSorted((a, b) => b.actual.ms - a.actual.ms).slice(0, 50);
  fs.writeFileSync(
    path.join(options.report, 'slowest.txt'),
    slowest.map((run) => `${run.actual.ms} ms ${nameOf(run)}\n`).join(''),
  );
  fs.writeFileSync(path.join(options.report, 'failing.txt'), failures.map((run) => `${nameOf(run)}\n`).join(''));
}
const bySuite = scores((run) => `${run.testCase.id.split('/')[0]}:${run.dialect}`);
console.log(bySuite.map(({ text }) => text).join(' | ') || 'no case matched');

const regressions = known ? failures.filter((run) => !known.has(nameOf(run))) : [];
for (const text of describe(regressions)) console.log(text);
if (known)
  console.log(
    `conformance: ${runs.length - failures.length} passed, ${regressions.length} failed, ${failures.length - regressions.length} skipped`,
  );
const isGood =
  runs.length > 0 && regressions.length === 0 && bySuite.every(({ percent }) => percent >= Number(options.min));
process.exitCode = isGood ? 0 : 1;

// Usage: probe.mjs [--dialect D]... [--all] [--wording] [--keep FILE.jsonl] [FILE]. Runs short scripts in Nacre and in the
// installed shells, and prints where they part. A line `#### name [dialect...]` starts each script.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { agree, DIALECTS, readCases, writeCases } from './cases.mjs';
import { runJobs } from './pool.mjs';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    dialect: { type: 'string', multiple: true },
    all: { type: 'boolean' },
    wording: { type: 'boolean' },
    keep: { type: 'string' },
  },
});

function readProbes(text) {
  const sections = (text.startsWith('####') ? text : `#### script\n${text}`).split(/^####[ \t]*/m).slice(1);
  return sections.map((section, index) => {
    const end = section.indexOf('\n');
    const [name, ...named] = section.slice(0, end).trim().split(/\s+/);
    const unknown = named.find((dialect) => !DIALECTS.includes(dialect));
    if (unknown) throw new Error(`${name}: ${unknown} is not a dialect`);
    const dialects = (named.length > 0 ? named : DIALECTS).filter((each) => options.dialect?.includes(each) ?? true);
    return { id: name || `script-${index + 1}`, script: section.slice(end + 1), dialects };
  });
}

const probes = readProbes(fs.readFileSync(positionals[0] ?? 0, 'utf8'));
const jobs = probes.flatMap((testCase) => testCase.dialects.map((dialect) => ({ testCase, dialect, seconds: 4 })));
const realJobs = jobs.map((job) => ({ ...job, real: true }));
const results = await runJobs([...jobs, ...realJobs, ...(options.keep ? realJobs : [])]);
const runs = jobs.map((job, index) => {
  const [ours, real, again] = [0, 1, 2].map((round) => results[index + round * jobs.length]);
  return { ...job, ours, real, again, agrees: agree(ours, real) && (!options.wording || ours.stderr === real.stderr) };
});

const shown = (text) => JSON.stringify(text.slice(0, 1500));
const brief = ({ status, stdout, stderr }) => `${status} ${shown(stdout)}${stderr && ` stderr ${shown(stderr)}`}`;
for (const { testCase, dialect, ours, real, agrees } of runs) {
  if (agrees && options.all) console.log(`=== ${testCase.id} [${dialect}] ${brief(real)}`);
  if (!agrees) console.log(`--- ${testCase.id} [${dialect}]\nreal  ${brief(real)}\nnacre ${brief(ours)}`);
}

/** Every steady result is kept, whether or not Nacre agrees with it. */
function keep(file) {
  const kept = probes.map((probe) => {
    const steady = runs.filter(
      (run) => run.testCase === probe && run.real.status !== null && agree(run.real, run.again),
    );
    const expect = steady.map(({ dialect, real: { stdout, stderr, status } }) => [dialect, { stdout, stderr, status }]);
    return {
      id: `${path.basename(file, '.jsonl')}/${probe.id}`,
      script: probe.script,
      expect: Object.fromEntries(expect),
    };
  });
  const earlier = fs.existsSync(file) ? readCases(file) : [];
  writeCases(file, [...earlier.filter(({ id }) => !kept.some((testCase) => testCase.id === id)), ...kept]);
}
if (options.keep) keep(options.keep);

const tally = (dialect) => {
  const group = runs.filter((run) => run.dialect === dialect);
  return group.length > 0 ? [`${dialect} ${group.filter((run) => run.agrees).length}/${group.length}`] : [];
};
console.log(DIALECTS.flatMap(tally).join(' | '));
process.exitCode = runs.every((run) => run.agrees) ? 0 : 1;

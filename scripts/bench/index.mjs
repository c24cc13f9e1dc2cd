// `npm run bench [-- SECTION...] [--rounds N] [--match REGEX]`. docs/performance.md explains the figures.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { benchApp } from './app.mjs';
import { GROWTH, longScript } from './growth.mjs';
import { printTable, race, ratio } from './measure.mjs';

const here = path.dirname(fileURLToPath(import.meta.url));
const NACRE = [process.execPath, path.join(here, '../../dist/nacre.cjs')];
const NODE = [process.execPath, '-e', '0'];
/** Each workload's usual size. */
const WORKLOADS = {
  loop: 300_000,
  arguments: 20_000,
  strings: 80_000,
  substitution: 3000,
  'read-loop': 100_000,
  programs: 400,
  stream: 500_000_000,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, match: { type: 'string', default: '' } },
});
const rounds = Number(values.rounds);
const chosen = (entries) => Object.entries(entries).filter(([name]) => new RegExp(values.match).test(name));
const fileOf = (name) => path.join(here, 'workloads', `${name}.sh`);
const nacreRun = (...args) => [...NACRE, 'run', '--dialect', 'bash', ...args.map(String)];
const nacreExplain = (...args) => [
  ...NACRE,
  'explain',
  '--dialect',
  'bash',
  '--json',
  '--empty',
  '--timeout',
  '120',
  ...args.map(String),
];
const megabytes = (result) => `${Math.round(result.megabytes)} MB`;

function checkOutputs(name, results) {
  const outputs = new Set(Object.values(results).map(({ stdout }) => stdout));
  if (outputs.size === 1 && !outputs.has('')) return;
  console.error(`${name}: the outputs differ or are empty: ${JSON.stringify([...outputs]).slice(0, 400)}`);
  process.exitCode = 1;
}

const SECTIONS = {
  async run() {
    const rows = [];
    for (const [name] of chosen(WORKLOADS)) {
      const file = fileOf(name);
      const results = await race(
        {
          nacre: nacreRun(file),
          dash: ['dash', file],
          bash: ['bash', file],
          ksh: ['ksh', file],
          zsh: ['zsh', '-f', file],
        },
        rounds,
      );
      checkOutputs(name, results);
      const { nacre, ...shells } = results;
      rows.push([
        name,
        Math.round(nacre.ms),
        ...Object.values(shells).map((shell) => ratio(nacre, shell)),
        megabytes(nacre),
      ]);
    }
    printTable(['`nacre run`', 'ms', 'of dash', 'of bash', 'of ksh', 'of zsh', 'Peak memory'], rows);
  },

  async traced() {
    const rows = [];
    for (const [name] of chosen(WORKLOADS)) {
      const file = fileOf(name);
      const results = await race(
        { nacre: nacreExplain(file), bash: ['bash', file], xtrace: ['bash', '-x', file] },
        rounds,
      );
      const { nacre, bash, xtrace } = results;
      nacre.stdout = JSON.parse(nacre.stdout).stdout;
      checkOutputs(name, results);
      rows.push([name, Math.round(nacre.ms), ratio(nacre, bash), ratio(nacre, xtrace), megabytes(nacre)]);
    }
    printTable(['Traced (`nacre explain --json`)', 'ms', 'of bash', 'of `bash -x`', 'Peak memory'], rows);
  },

  async start() {
    const compare = [...NACRE, 'compare', '--empty', path.join(here, 'twenty-lines.sh'), 'one', 'two words'];
    const { node, ...results } = await race(
      { node: NODE, '`nacre run -c :`': nacreRun('-c', ':'), '`nacre compare`, 20 lines': compare },
      5 * rounds,
    );
    const rows = Object.entries(results).map(([name, result]) => [name, Math.round(result.ms), ratio(result, node)]);
    printTable(['From cold', 'ms', 'of `node -e 0`'], rows);
  },

  app: () => benchApp(rounds),

  async growth() {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-bench-'));
    const parse = (lines) => {
      fs.writeFileSync(path.join(folder, `${lines}.sh`), longScript(lines));
      return ['-n', path.join(folder, `${lines}.sh`)];
    };
    const cases = {
      ...Object.fromEntries(
        Object.entries(WORKLOADS).map(([name, size]) => [name, [size / 2, (n) => [fileOf(name), n]]]),
      ),
      ...Object.fromEntries(
        Object.entries(GROWTH).map(([name, [size, text]]) => [name, [size, (n) => ['-c', text, 'bench', n]]]),
      ),
      'parse a long script': [5000, parse],
    };
    const rows = [];
    for (const [name, [size, argumentsFor]] of chosen(cases)) {
      const grow = async (command) => {
        const sizes = { small: command(...argumentsFor(size)), large: command(...argumentsFor(10 * size)) };
        const { small, large } = await race(sizes, rounds);
        if (small.status !== 0 || large.status !== 0) throw new Error(`${name} failed`);
        return [ratio(large, small), `${megabytes(small)} → ${megabytes(large)}`];
      };
      const [time] = await grow(nacreRun);
      const traced = argumentsFor === parse ? ['', ''] : await grow(nacreExplain);
      rows.push([name, (10 * size).toLocaleString('en'), time, ...traced]);
    }
    fs.rmSync(folder, { recursive: true });
    printTable(['Ten times the size', 'Larger size', 'Time', 'Traced', 'Its peak memory'], rows);
  },
};

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`No section "${unknown}". Choose from ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
console.log(`${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.version}, median of ${rounds}\n`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) await SECTIONS[name]();

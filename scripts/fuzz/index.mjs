// Feeds seeded input to the parser, the pattern matcher, arithmetic and printf, and reports exceptions and hangs.
// Usage: node scripts/fuzz/index.mjs [--inputs N] [--seed N] [TARGET...]
import { once } from 'node:events';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';

const HANG_MS = 30_000;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { inputs: { type: 'string', default: '1000000' }, seed: { type: 'string', default: '1000' } },
});
const targets = positionals.length > 0 ? positionals : ['parser', 'patterns', 'arithmetic', 'printf'];
const outfile = path.resolve(import.meta.dirname, '../../dist/fuzz-worker.cjs');
buildSync({
  entryPoints: [path.join(import.meta.dirname, 'worker.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  packages: 'external',
});

const worker = new Worker(outfile);
for (const target of targets) {
  /** The shortest input for each kind of problem. */
  const kinds = new Map();
  let tried = 0;
  let found = 0;
  for (let seed = Number(values.seed); tried < Number(values.inputs) / targets.length; seed++) {
    worker.postMessage({ target, seed });
    const [{ count, findings }] = await once(worker, 'message', { signal: AbortSignal.timeout(HANG_MS) }).catch(
      (error) => {
        console.log(
          `${target}: the round with --seed ${seed} ${error.name === 'AbortError' ? 'hangs' : `crashes: ${error.message}`}`,
        );
        process.exit(1);
      },
    );
    tried += count;
    found += findings.length;
    for (const finding of findings) {
      const kind = finding.problem.split('\n', 3).slice(1).join();
      if (!kinds.has(kind) || finding.input.join().length < kinds.get(kind).input.join().length)
        kinds.set(kind, finding);
    }
  }
  console.log(`${target}: ${tried} inputs, ${found} findings`);
  for (const { dialect, input, problem } of kinds.values())
    console.log(`  ${dialect} ${JSON.stringify(input)}\n    ${problem.split('\n', 3).join('\n')}`);
  if (found > 0) process.exitCode = 1;
}
await worker.terminate();

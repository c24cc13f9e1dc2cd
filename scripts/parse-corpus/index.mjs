// Compares what Nacre's parser accepts with each real shell's `-n`, on every shell script of this machine.
// Usage: node scripts/parse-corpus/index.mjs [--show N] [--min PERCENT] [--dialect D] [FOLDER...]
import { buildSync } from 'esbuild';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const outfile = path.resolve(import.meta.dirname, '../../dist/parse-corpus.mjs');
buildSync({
  entryPoints: [path.join(import.meta.dirname, 'compare.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
});
await import(pathToFileURL(outfile).href);

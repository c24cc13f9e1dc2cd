// Builds dist/. `--no-renderer` leaves the interface out; `--out DIR` builds somewhere else.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({ options: { 'no-renderer': { type: 'boolean' }, out: { type: 'string' } } });
const out = resolve(values.out ?? join(root, 'dist'));

const ENTRIES = {
  nacre: 'main/cli/launcher.ts',
  run: 'main/cli/run.ts',
  cli: 'main/cli/index.ts',
  'engine-start': 'main/runs/engine/start.ts',
  engine: 'main/runs/engine/index.ts',
  landlock: 'main/sandbox/landlock/index.ts',
  janitor: 'main/sandbox/janitor-process.ts',
  desktop: 'main/desktop/index.ts',
  preload: 'main/desktop/preload.ts',
};

async function buildMain() {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(join(root, path)))),
    outdir: out,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    external: ['electron', 'koffi', 'node-pty', 'bufferutil', 'utf-8-validate'],
    define: { NACRE_VERSION: JSON.stringify(version) },
    logLevel: 'warning',
  });
}

async function buildRenderer() {
  const vite = await import('vite');
  await vite.build({ logLevel: 'warn', build: { outDir: join(out, 'renderer'), emptyOutDir: true } });
}

process.chdir(root);
await Promise.all([buildMain(), values['no-renderer'] || buildRenderer()]);

// Builds dist/. `--no-renderer` leaves the interface out; `--out DIR` builds somewhere else.
import { execFile } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import * as esbuild from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({ options: { 'no-renderer': { type: 'boolean' }, out: { type: 'string' } } });
const out = resolve(values.out ?? join(root, 'dist'));

/** Files that Node or Electron starts. */
const PROGRAMS = {
  nacre: 'main/cli/launcher.ts',
  engine: 'main/runs/engine/start.ts',
  landlock: 'main/sandbox/landlock/index.ts',
  desktop: 'main/desktop/index.ts',
  preload: 'main/desktop/preload.ts',
};

/** Files that main/bundles.ts loads, each with a cache of its bytecode. */
const BUNDLES = { run: 'main/cli/run.ts', cli: 'main/cli/index.ts', engine: 'main/runs/engine/index.ts' };

/** The library behind the portable tools is large, so it is a file of its own that loads on first use. */
const TOOLS_LIBRARY = 'just-bash/browser';
const toolsLibraryApart = {
  name: 'tools-library-apart',
  setup: (build) =>
    build.onResolve({ filter: /^just-bash\/browser$/ }, () => ({ path: './just-bash.cjs', external: true })),
};

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18.15',
  external: ['electron', 'koffi', 'node-pty', 'bufferutil', 'utf-8-validate'],
  // `import()` becomes a late `require`, which spares Node its module loader.
  supported: { 'dynamic-import': false },
  plugins: [toolsLibraryApart],
  logLevel: 'warning',
};

function buildProgram([name, entry]) {
  return esbuild.build({ ...COMMON, entryPoints: [entry], outfile: join(out, `${name}.cjs`) });
}

function buildToolsLibrary() {
  return esbuild.build({ ...COMMON, entryPoints: [TOOLS_LIBRARY], outfile: join(out, 'just-bash.cjs'), plugins: [] });
}

function buildBundle([name, entry]) {
  // V8 would take an old cache for any source of the same length.
  rmSync(join(out, `${name}.cache`), { force: true });
  return esbuild.build({
    ...COMMON,
    entryPoints: [entry],
    outfile: join(out, `${name}.bundle.js`),
    minifyWhitespace: true,
    lineLimit: 500,
    banner: { js: '(function (module, require, __dirname) { "use strict";' },
    footer: { js: '})' },
  });
}

/** Nacre works without the caches, only slower, so a failure here does not fail the build. */
function cacheBytecode(name) {
  const script = join(root, 'scripts/cache-bytecode.mjs');
  const running = promisify(execFile)(process.execPath, [script, name, out], { timeout: 60_000 });
  running.child.stdin.end();
  return running.catch((error) => console.warn(`No bytecode cache for ${name}: ${error.stderr || error.message}`));
}

async function buildMain() {
  const present = (entries) => Object.entries(entries).filter(([, entry]) => existsSync(join(root, entry)));
  const builds = [...present(PROGRAMS).map(buildProgram), ...present(BUNDLES).map(buildBundle), buildToolsLibrary()];
  // One broken entry does not keep the others from being built.
  if ((await Promise.allSettled(builds)).some(({ status }) => status === 'rejected')) process.exitCode = 1;
  else await Promise.all(present(BUNDLES).map(([name]) => cacheBytecode(name)));
}

async function buildRenderer() {
  const vite = await import('vite');
  await vite.build({ logLevel: 'warn', build: { outDir: join(out, 'renderer'), emptyOutDir: true } });
}

process.chdir(root);
await Promise.all([buildMain(), values['no-renderer'] || buildRenderer()]);

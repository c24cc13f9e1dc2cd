// Builds dist/. `--no-renderer` leaves the interface out; `--out DIR` builds somewhere else; `--readable` keeps
// names, for profiles and stack traces.
import { execFile } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import * as esbuild from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({
  options: { 'no-renderer': { type: 'boolean' }, readable: { type: 'boolean' }, out: { type: 'string' } },
});
const out = resolve(values.out ?? join(root, 'dist'));

/** Files that Node or Electron starts, and the loader on its own for cache-bytecode.mjs. */
const PROGRAMS = {
  nacre: 'main/cli/launcher.ts',
  engine: 'main/runs/engine/start.ts',
  bundles: 'main/bundles.ts',
  landlock: 'main/sandbox/landlock/index.ts',
  desktop: 'main/desktop/index.ts',
  preload: 'main/desktop/preload.ts',
};

/** Files that main/bundles.ts loads, each with a cache of its bytecode. */
const BUNDLES = { run: 'main/cli/run.ts', cli: 'main/cli/index.ts', engine: 'main/runs/engine/index.ts' };

/** Large libraries that few runs need. Each is a file of its own, which loads on first use. */
const LIBRARIES = {
  'just-bash/browser': 'just-bash.cjs',
  'iconv-lite': 'iconv-lite.cjs',
  chardet: 'chardet.cjs',
  ws: 'ws.cjs',
};

const librariesApart = {
  name: 'libraries-apart',
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(LIBRARIES).join('|')})$`);
    build.onResolve({ filter }, ({ path }) => ({ path: `./${LIBRARIES[path]}`, external: true }));
  },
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
  plugins: [librariesApart],
  logLevel: 'warning',
};

function buildProgram([name, entry]) {
  return esbuild.build({ ...COMMON, entryPoints: [entry], outfile: join(out, `${name}.cjs`) });
}

function buildLibrary([name, file]) {
  return esbuild.build({ ...COMMON, entryPoints: [name], outfile: join(out, file), plugins: [] });
}

async function buildBundle([name, entry]) {
  const { outputFiles } = await esbuild.build({
    ...COMMON,
    entryPoints: [entry],
    write: false,
    minify: !values.readable,
    lineLimit: 500,
  });
  // esbuild leaves regular expressions as written, and the loader reads ASCII.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = outputFiles[0].text.replace(/[^\0-\x7f]/g, escape);
  writeFileSync(join(out, `${name}.bundle.js`), `(function (module, require, __dirname) { "use strict"; ${code}\n})`);
}

/** Nacre works without the caches, only slower, so a failure here does not fail the build. */
function cacheBytecode(name) {
  const script = join(root, 'scripts/cache-bytecode.mjs');
  const running = promisify(execFile)(process.execPath, [script, name, out], { timeout: 60_000 });
  running.child.stdin.end();
  return running.catch((error) => console.warn(`No bytecode cache for ${name}: ${error.stderr || error.message}`));
}

async function buildMain() {
  // V8 would take an old cache for any source of the same length.
  rmSync(join(out, 'bytecode'), { recursive: true, force: true });
  mkdirSync(join(out, 'bytecode'), { recursive: true });
  const builds = [
    ...Object.entries(PROGRAMS).map(buildProgram),
    ...Object.entries(BUNDLES).map(buildBundle),
    ...Object.entries(LIBRARIES).map(buildLibrary),
  ];
  // One broken entry does not keep the others from being built.
  if ((await Promise.allSettled(builds)).some(({ status }) => status === 'rejected')) process.exitCode = 1;
  else await Promise.all(Object.keys(BUNDLES).map(cacheBytecode));
}

async function buildRenderer() {
  const vite = await import('vite');
  await vite.build({ logLevel: 'warn', build: { outDir: join(out, 'renderer'), emptyOutDir: true } });
}

process.chdir(root);
await Promise.all([buildMain(), values['no-renderer'] || buildRenderer()]);

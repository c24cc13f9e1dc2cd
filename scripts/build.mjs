// Builds dist/. `--no-renderer` leaves the interface out; `--out DIR` builds somewhere else; `--readable` keeps
// names, for profiles and stack traces.
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';
import { buildBundle } from './build/bundle.mjs';
import { APP_BUNDLES, COMMAND_BUNDLES, saveBytecode } from './build/bytecode.mjs';
import { presentElectron } from './electron-places.mjs';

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
  desktop: 'main/desktop/start.ts',
  preload: 'main/desktop/preload.ts',
};

/** What main/bundles.ts loads. */
const BUNDLES = {
  run: 'main/cli/run.ts',
  cli: 'main/cli/index.ts',
  engine: 'main/runs/engine/index.ts',
  desktop: 'main/desktop/index.ts',
};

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

async function buildMain() {
  const settings = {
    external: COMMON.external,
    target: COMMON.target,
    libraries: LIBRARIES,
    readable: values.readable,
  };
  const builds = [
    ...Object.entries(PROGRAMS).map(buildProgram),
    ...Object.entries(BUNDLES).map(([name, entry]) => buildBundle(entry, join(out, name), settings)),
    ...Object.entries(LIBRARIES).map(buildLibrary),
  ];
  await Promise.all(builds);
  const electron = presentElectron();
  await Promise.all([
    saveBytecode(process.execPath, out, COMMAND_BUNDLES),
    electron && saveBytecode(electron, out, APP_BUNDLES),
  ]);
}

async function buildRenderer() {
  const vite = await import('vite');
  await vite.build({ logLevel: 'warn', build: { outDir: join(out, 'renderer'), emptyOutDir: true } });
}

process.chdir(root);
await Promise.all([buildMain(), values['no-renderer'] || buildRenderer()]);

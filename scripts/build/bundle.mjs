// Builds a bundle in parts, for main/bundles.ts to load.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { rolldown } from 'rolldown';
import { PARTS } from './parts.mjs';

const computed = new Map();

async function compute(file) {
  const { outputFiles } = await esbuild.build({ entryPoints: [file], bundle: true, format: 'cjs', write: false });
  const module = {};
  new Function('module', outputFiles[0].text)(module);
  const declare = ([name, value]) => `export const ${name} = ${JSON.stringify(value)};`;
  return Object.entries(module.exports).map(declare).join('\n');
}

/** A `*.precomputed.ts` exports only JSON. The bundle gets the values, without all that it took to work them out. */
const precomputed = {
  name: 'precomputed',
  load: {
    filter: { id: /\.precomputed\.ts$/ },
    handler(file) {
      if (!computed.has(file)) computed.set(file, compute(file));
      return computed.get(file);
    },
  },
};

const GETTER =
  /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm;

/** A getter for each export would be a thousand functions more to load. ESLint sees to it that no export changes. */
const constantExports = { name: 'constant-exports', renderChunk: (code) => code.replace(GETTER, 'exports.$1 = $2;') };

/** Regular expressions are left as written, and the loader reads ASCII. */
function wrap(code) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `(function (exports, require, __dirname) { "use strict"; ${code.replace(/[^\0-\x7f]/g, escape)}\n})`;
}

/** `libraries` gives the file that stands for each library which is built apart. */
export async function buildBundle(entry, folder, { external, libraries, target, readable }) {
  const build = await rolldown({
    input: { index: entry },
    platform: 'node',
    external: [...external, ...Object.keys(libraries)],
    plugins: [precomputed, constantExports],
    transform: { target },
    preserveEntrySignatures: 'allow-extension',
    checks: { pluginTimings: false },
  });
  const { output } = await build.generate({
    format: 'cjs',
    entryFileNames: '[name].part.js',
    chunkFileNames: '[name].part.js',
    paths: (id) => (libraries[id] ? `./${libraries[id]}` : id),
    codeSplitting: { groups: PARTS, includeDependenciesRecursively: false },
    // `import()` becomes a late `require`, which spares Node its module loader.
    dynamicImportInCjs: false,
    topLevelVar: true,
    minify: !readable,
    minifyInternalExports: !readable,
  });
  // V8 would take an old cache for any source of the same length.
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { fileName, code } of output) writeFileSync(join(folder, fileName), wrap(code));
}

// Writes docs/differences.md from the rule table.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const entryPoints = [inRoot('interpreter/analysis/compare/reference.ts')];
const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
const { differencesPage } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
);
fs.writeFileSync(inRoot('docs/differences.md'), differencesPage());

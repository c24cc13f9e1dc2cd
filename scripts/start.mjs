// `npm start`: builds Nacre if it has changed, then opens it.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['interpreter', 'main', 'renderer', 'assets', 'scripts', 'package-lock.json'];
const PRODUCTS = ['dist/cli/index.part.js', 'dist/renderer/index.html'];

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function latestChange(path) {
  const inside = statSync(path).isDirectory() ? readdirSync(path).map((name) => latestChange(join(path, name))) : [];
  return Math.max(changedAt(path), ...inside);
}

// `npm ci` has just built it, as a rule.
const builtAt = Math.min(...PRODUCTS.map(pathOf).map(changedAt));
if (SOURCES.some((name) => latestChange(pathOf(name)) > builtAt)) {
  const { status } = spawnSync(process.execPath, [pathOf('scripts/build.mjs')], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}
// npm moves to the package's folder, but a FILE is named from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/nacre.cjs');

// `npm test`: sets up, builds, and runs every test. Arguments go to Vitest, and then only it runs.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { setUpTests } from './setup-tests.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const filters = process.argv.slice(2);

function run(program, ...args) {
  const { status } = spawnSync(program, args, {
    stdio: 'inherit',
    shell: program === 'npm' && process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}
const node = (...args) => run(process.execPath, ...args);

setUpTests();
if (!existsSync('node_modules/vitest')) run('npm', 'ci');
// First, so that the build saves bytecode for it.
node('scripts/electron-runtime.mjs');
node('scripts/build.mjs');
if (filters.length === 0) {
  node('scripts/conformance/score.mjs', '--own', '--check');
  // Watching must not change a result.
  node('scripts/conformance/score.mjs', '--own', '--check', '--traced');
}
node('node_modules/vitest/vitest.mjs', 'run', ...filters);

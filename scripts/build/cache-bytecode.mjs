// Runs one bundle on a typical script and saves the bytecode that V8 compiled for it, which is all that most runs need.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';

const SAMPLE = readFileSync(new URL('typical-script.sh', import.meta.url), 'utf8');

const PART = '.part.js';
const DIALECTS = ['sh', 'bash', 'ksh', 'zsh'];

const EXERCISES = {
  run: ({ runCommand }) => runCommand(['-c', SAMPLE]),
  async engine({ rehearse }) {
    for (const dialect of DIALECTS) await rehearse(SAMPLE, dialect);
  },
  async cli({ main }) {
    for (const command of ['compare', 'explain']) {
      for (const format of [[], ['--json']]) await main([command, ...format, '--empty', '-c', SAMPLE]);
    }
  },
};

const [name, folder] = process.argv.slice(2);
const { Bundle } = createRequire(import.meta.url)(join(folder, 'bundles.cjs'));
const bundle = new Bundle(name);
const files = readdirSync(join(folder, name)).filter((file) => file.endsWith(PART));
const parts = files.map((file) => basename(file, PART));
if (EXERCISES[name]) {
  await EXERCISES[name](bundle.exports);
  for (const part of parts) bundle.load(part);
} else {
  // The desktop app cannot run without a window, so all of it is compiled.
  setFlagsFromString('--no-lazy');
  for (const part of parts) bundle.compile(part);
  // V8 takes a cache only under the flags that it was saved with.
  setFlagsFromString('--lazy');
}
for (const [path, script] of bundle.scripts) {
  writeFileSync(`${path}.new`, script.createCachedData());
  renameSync(`${path}.new`, path);
}
process.exit(0);

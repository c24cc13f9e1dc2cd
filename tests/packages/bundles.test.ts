// Needs `npm run build`.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const { Bundle } = createRequire(import.meta.url)(`${DIST}/bundles.cjs`);

test.each(['run', 'engine', 'cli'])('any part of the %s bundle can be the first that is needed', (name) => {
  const parts = readdirSync(`${DIST}/${name}`).flatMap((file) => /^(.+)\.part\.js$/.exec(file)?.[1] ?? []);
  expect(parts.length).toBeGreaterThan(1);
  for (const part of parts) {
    const bundle = new Bundle(name);
    expect(Object.keys(bundle.exports)).not.toEqual([]);
    expect(Object.keys(bundle.load(part)), part).not.toEqual([]);
  }
});

test('loading the interpreter loads none of the parts that can wait', () => {
  const bundle = new Bundle('run');
  expect(bundle.exports.runCommand).toBeTypeOf('function');
  expect(bundle.scripts.size).toBe(1);
});

test.each(['run', 'engine', 'cli'])('V8 takes the saved bytecode of the %s bundle', (name) => {
  const program = `const bundle = new (require(process.argv[1]).Bundle)(process.argv[2]);
    bundle.exports;
    console.log([...bundle.scripts.values()][0].cachedDataRejected);`;
  const printed = execFileSync(process.execPath, ['-e', program, `${DIST}/bundles.cjs`, name], { env: {} });
  expect(String(printed)).toBe('false\n');
});

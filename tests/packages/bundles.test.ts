// Needs `npm run build`.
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

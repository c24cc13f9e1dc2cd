import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { runCase } from '../support/run';

const sample = <T>(values: fc.Arbitrary<T>) => fc.sample(values, { seed: 1, numRuns: 200 });
const texts = sample(fc.string({ unit: fc.constantFrom(...' \t\\\'"$`*~=#%é日a-\x01') }));
const lines = (values: unknown[]) => values.map((value) => `${value}\n`).join('');

test.each(['bash', 'ksh', 'zsh'] as const)('%s reads back what %%q prints', async (dialect) => {
  const script = `for text; do eval "back=$(printf %q "$text")"; printf '%s\\n' "$back"; done`;
  expect((await runCase({ script, args: texts }, { dialect })).stdout).toBe(lines(texts));
});

test.each(DIALECTS)('%s: `IFS= read -r` keeps every line as it is', async (dialect) => {
  const script = `while IFS= read -r line; do printf '%s\\n' "$line"; done`;
  expect((await runCase({ script, stdin: lines(texts) }, { dialect })).stdout).toBe(lines(texts));
});

test.each(DIALECTS)('%s prints and compares integers of 64 bits exactly', async (dialect) => {
  const values = sample(fc.bigInt({ min: -(2n ** 63n) + 2n, max: 2n ** 63n - 1n }));
  const script = `while [ $# -gt 0 ]; do [ "$1" -gt "$2" ] && printf '%d %x\\n' "$1" "$1"; shift 2; done`;
  const args = values.flatMap((value) => [String(value), String(value - 1n)]);
  const expected = values.map((value) => `${value} ${BigInt.asUintN(64, value).toString(16)}`);
  expect((await runCase({ script, args }, { dialect })).stdout).toBe(lines(expected));
});

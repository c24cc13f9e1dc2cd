// For a long round: WORDS_SEED=7 WORDS_COUNT=20000 npx vitest run tests/expand/generated.test.ts
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { hasRealShells, runReal } from '../compare/real-shells';
import { runCase } from '../support/run';
import { FILES, generateLines, scriptOf } from './generator';

const SEED = Number(process.env.WORDS_SEED ?? 1);
const COUNT = Number(process.env.WORDS_COUNT ?? 300);
const BATCH = 500;

describe.each(DIALECTS)('generated words in %s', (dialect) => {
  const lines = generateLines(dialect, SEED, COUNT);
  const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, index) =>
    lines.slice(index * BATCH, (index + 1) * BATCH),
  );
  const caseOf = (batch: string[]) => ({ script: scriptOf(batch), files: FILES });

  test.runIf(hasRealShells).for(batches.map((batch) => ({ batch })))(
    'give what the real shell gives (%#)',
    async ({ batch }) => {
      const real = (await runReal([caseOf(batch)], [dialect]))[0][dialect].stdout.split('\n');
      const ours = (await runCase(caseOf(batch), { dialect })).stdout.split('\n');
      expect(real).toHaveLength(batch.length + 1);
      const results = batch.map((line, index) => ({ line, real: real[index], ours: ours[index] }));
      expect(results.filter((result) => result.real !== result.ours)).toEqual([]);
    },
  );

  test('give the same with and without tracing', async () => {
    const plain = await runCase(caseOf(batches[0]), { dialect });
    const traced = await runCase(caseOf(batches[0]), { dialect, traced: true });
    expect(plain.stdout.split('\n')).toHaveLength(batches[0].length + 1);
    expect(traced.stdout).toBe(plain.stdout);
  });
});

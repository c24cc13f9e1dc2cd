import { expect, test } from 'vitest';
import { fuzzRound, TARGETS } from './targets';

const ROUNDS = 40;

test.each(TARGETS)('%s: generated and damaged input gives a result or a shell error', async (target) => {
  for (let seed = 0; seed < ROUNDS; seed++) expect(await fuzzRound(target, seed), `seed ${seed}`).toEqual([]);
});

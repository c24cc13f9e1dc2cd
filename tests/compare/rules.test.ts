import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../interpreter/analysis/compare/reference';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import { RULE_AREAS, RULES, type RuleId } from '../../interpreter/dialect/table';
import { RULE_IDS } from '../../interpreter/dialect/values';
import { runCase } from '../support/run';
import { essence, hasRealShells, runReal, type Seen } from './real-shells';

const isSame = (left: Seen, right: Seen) => JSON.stringify(essence(left)) === JSON.stringify(essence(right));

async function inEachDialect(run: (dialect: Dialect) => Promise<Seen>) {
  const results = await Promise.all(DIALECTS.map(async (dialect) => [dialect, await run(dialect)]));
  return Object.fromEntries(results) as Record<Dialect, Seen>;
}

async function flipChangesResult(id: RuleId, script: string, own: Record<Dialect, Seen>) {
  for (const dialect of ['bash', 'zsh', 'ksh', 'sh'] as const) {
    // The dialect's own value comes last: it changes something only where the example sets an option.
    const isOwn = (value: unknown) => Number(value === RULES[id].values[dialect]);
    for (const value of valuesOf(id).sort((left, right) => isOwn(left) - isOwn(right))) {
      const flipped = await runCase(script, { dialect, overrides: { [id]: value }, seconds: 5 });
      if (!isSame(flipped, own[dialect])) return true;
    }
  }
  return false;
}

test('no two areas use the same id', () => {
  expect(Object.values(RULE_AREAS).flatMap(Object.keys)).toEqual(RULE_IDS);
});

test.runIf(process.env.CI && process.platform === 'linux')('the real shells are installed', () => {
  expect(hasRealShells).toBe(true);
});

describe.runIf(hasRealShells).each(Object.entries(RULE_AREAS))('%s', (_area, rules) => {
  test.each(Object.keys(rules) as RuleId[])('%s', async (id) => {
    const { example, values } = RULES[id];
    const script = `${example}\n`;
    const [[real], own] = await Promise.all([
      runReal([{ script }]),
      inEachDialect((dialect) => runCase(script, { dialect, seconds: 5 })),
    ]);
    for (const dialect of DIALECTS) expect.soft(essence(own[dialect]), `in ${dialect}`).toEqual(essence(real[dialect]));

    // A rule that only an option or the Bourne shell moves has the same value everywhere.
    const unequal = DIALECTS.flatMap((left) =>
      DIALECTS.filter((right) => values[left] !== values[right]).map((right) => [left, right]),
    );
    const showsIt = unequal.length === 0 || unequal.some(([left, right]) => !isSame(real[left], real[right]));
    expect.soft(showsIt, 'real shells with different values give different results').toBe(true);
    expect.soft(await flipChangesResult(id, script, own), 'flipping the rule changes a result').toBe(true);
  });
});

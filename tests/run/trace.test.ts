import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, encode } from '../../interpreter/base/bytes';
import { decimal } from '../../interpreter/base/decimal';
import { Edge } from '../../interpreter/trace/edge';
import { runCase } from '../support/run';

const SEEDED = { seed: 1, numRuns: 300 };
const textBytes = fc.uint8Array({ min: 9, max: 12, maxLength: 300, size: 'max' });

test('any bytes survive being a string', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), fc.string({ unit: 'binary' }), (bytes, text) => {
      const mixed = Buffer.concat([bytes, Buffer.from(text), bytes]);
      expect(Buffer.from(encode(decode(mixed)))).toEqual(mixed);
      expect(decode(Buffer.from(text))).toBe(text);
    }),
    SEEDED,
  );
});

test('an edge counts exactly and keeps the start and the end, however the bytes arrive', () => {
  fc.assert(
    fc.property(fc.array(textBytes), fc.integer({ min: 1, max: 400 }), (chunks, budget) => {
      const edge = new Edge(0, budget, { elapsed: () => 0, keptBytes: 0 });
      for (const chunk of chunks) edge.add(chunk.subarray(1));
      const all = chunks.map((chunk) => decode(chunk.subarray(1))).join('');
      const { bytes, lines, head, tail, missing } = edge.toTrace();
      expect([bytes, lines]).toEqual([all.length, all.match(/[^\n]*\n|[^\n]+$/g)?.length ?? 0]);
      expect(missing).toBe(Math.max(0, all.length - 2 * budget));
      expect([head, tail]).toEqual(missing ? [all.slice(0, budget), all.slice(-budget)] : [all, '']);
    }),
    SEEDED,
  );
});

test('a long run keeps its first and last steps', async () => {
  const budget = { steps: 4, lastSteps: 3 };
  const { trace } = await runCase('for i in $(seq 20); do : $i; done', { dialect: 'sh', traced: true, budget });
  expect(trace?.stepCount).toBe(22);
  expect(trace?.steps.map(({ id }) => id)).toEqual([0, 1, 2, 3, 19, 20, 21]);
  expect(trace?.steps.at(-1)?.words.map(({ fields }) => fields)).toEqual([[':'], ['20']]);
});

test('steps with large values are kept from both ends until they fill their budget', async () => {
  const script = 'x=$(printf %1000s); i=0; while [ $i -lt 500 ]; do : "$x" $i; i=$((i + 1)); done';
  const { trace } = await runCase(script, { dialect: 'sh', traced: true, budget: { stepBytes: 500_000 } });
  const ids = trace!.steps.map(({ id }) => id);
  const gap = ids.findIndex((id, position) => id !== position);
  expect(gap).toBeGreaterThan(50);
  expect(ids.slice(gap)).toEqual(Array.from(ids.slice(gap), (_, offset) => ids[gap] + offset));
  expect(ids.at(-1)).toBe(trace!.stepCount - 1);
  expect(JSON.stringify(trace).length).toBeLessThan(3 * 500_000);
});

test('a short script is kept whole, however large its values', async () => {
  const script = 'x=$(printf %9000s); : "$x"; : "$x"; : "$x"';
  const { trace } = await runCase(script, { dialect: 'sh', traced: true, budget: { stepBytes: 1000 } });
  expect(trace!.steps.map(({ id }) => id)).toEqual([0, 1, 2, 3, 4]);
});

test('a step records the rule that decided it, and flipping that rule changes the result', async () => {
  const script = 'echo 5 | read n; echo "[$n]"';
  const { trace, stdout } = await runCase(script, { dialect: 'bash', traced: true });
  expect([stdout, trace?.pipelines[0].rules]).toEqual(['[]\n', ['lastPipeStageInShell']]);
  expect((await runCase(script, { dialect: 'bash', overrides: { lastPipeStageInShell: true } })).stdout).toBe('[5]\n');
});

describe('a run that Nacre ends', () => {
  test.each([
    ['f() { f; }; f', 'recursion'],
    ['eval() { command eval "$1"; }; x=\'eval "$x"\'; eval "$x"', 'recursion'],
    ['f() { echo $(f); }; f', 'processes'],
    ['x=$(yes)', 'string'],
  ])('%s names the limit', async (script, limit) => {
    const { stopped } = await runCase(`echo start\n${script}`, {
      dialect: 'bash',
      limits: { string: 1e6, recursion: 2000 },
    });
    expect(stopped).toMatchObject({ reason: 'limit', line: 2, message: expect.stringContaining(`--limit ${limit}=N`) });
  });

  test.each(['while :; do :; done', 'sleep 100', 'f() { :; }; while f; do sleep 100 & wait; done | cat'])(
    '%s can be stopped',
    async (script) => {
      expect((await runCase(script, { dialect: 'bash', seconds: 0.2 })).stopped?.reason).toBe('request');
    },
  );
});

test('a number is written as JavaScript would write it', () => {
  const numbers = fc.oneof(fc.nat(2_000_000), fc.integer(), fc.maxSafeInteger(), fc.constant(-0));
  fc.assert(
    fc.property(numbers, (value) => decimal(value) === String(value)),
    { seed: 1, numRuns: 2000 },
  );
});

test('texts that grow side by side each show their own start', async () => {
  const script = `a=$(printf %10001s | tr ' ' a) b=$(printf %10001s | tr ' ' b)
    for i in 1 2 3; do a+=x; b="\${b}x"; done; a=c$a`;
  const { trace } = await runCase(script, { dialect: 'bash', traced: true });
  const changes = trace!.steps.flatMap((step) => step.changes ?? []).filter(({ name }) => name !== 'i');
  const [a, b] = ['a', 'b'].map((letter) => `${letter.repeat(10_000)}…`);
  expect(changes.map(({ value }) => value)).toEqual([a, b, a, b, a, b, a, b, `c${a.slice(1)}`]);
});

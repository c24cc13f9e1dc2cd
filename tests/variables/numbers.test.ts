import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatFloat } from '../../interpreter/state/variables/float-format';
import { Float } from '../../interpreter/state/variables/numbers';
import { runCase } from '../support/run';

const OPERATORS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '<': (a, b) => BigInt(a < b),
  '==': (a, b) => BigInt(a === b),
};

describe('integer arithmetic', () => {
  it('is exact on both sides of 32, 53 and 64 bits', async () => {
    const edge = fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n, -(2n ** 31n), -(2n ** 53n));
    const nearEdge = fc.tuple(edge, fc.bigInt(-40n, 40n)).map(([base, step]) => BigInt.asIntN(64, base + step));
    const operand = fc.oneof(nearEdge, fc.bigInt(-(2n ** 52n), 2n ** 52n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
    const sums = fc
      .sample(fc.tuple(operand, fc.constantFrom(...Object.keys(OPERATORS)), operand), { seed: 1, numRuns: 3000 })
      .filter(([, , b]) => b !== 0n);
    const script = sums.map(([a, operator, b]) => `a=${a} b=${b}; echo $((a ${operator} b))`).join('\n');
    const { stdout } = await runCase(script, { dialect: 'bash' });
    const expected = sums.map(([a, operator, b]) => String(BigInt.asIntN(64, OPERATORS[operator](a, b))));
    expect(stdout.trimEnd().split('\n')).toEqual(expected);
  });
});

describe('float formats', () => {
  it('give 17 digits that read back as the same double', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        expect(Number(formatFloat(new Float(value), 'g', 17))).toBe(value);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([
    [2.5, 'f', 0, '2'],
    [1.005, 'f', 2, '1.00'],
    [1e21, 'f', 0, '1000000000000000000000'],
    [9.9996, 'e', 3, '1.000e+01'],
    [0.00001, 'g', 6, '1e-05'],
    [100000, 'g', 6, '100000'],
    [1.5, 'a', undefined, '0x1.8p+0'],
  ] as const)('write %d in style %s as C does', (value, style, precision, text) => {
    expect(formatFloat(new Float(value), style, precision)).toBe(text);
  });
});

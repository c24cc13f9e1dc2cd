import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePattern, escapePattern, patternSyntax } from '../../interpreter/pattern';
import { compileRegex } from '../../interpreter/pattern/regex';
import { staticHost } from '../../interpreter/syntax/parser';

const compile = (pattern: string, dialect: 'ksh' | 'zsh' = 'ksh') =>
  compilePattern(pattern, patternSyntax(staticHost(dialect), 'parameter'));
const textFrom = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((chosen) => chosen.join(''));
const SEEDED = { seed: 1, numRuns: 2000 };

test('the fast path for plain globs agrees with the general matcher', () => {
  const property = fc.property(
    textFrom('a', 'b', '😀', '*', '?', '[ab]', '[!a]'),
    textFrom('a', 'b', '😀'),
    fc.boolean(),
    (glob, text, longest) => {
      const [plain, general] = [glob, `@(${glob})`].map((pattern) => compile(pattern));
      expect(plain.matches(text)).toBe(general.matches(text));
      expect(plain.matchAt(text, 0, longest)).toBe(general.matchAt(text, 0, longest));
      expect(plain.matchSuffix(text, longest)).toBe(general.matchSuffix(text, longest));
    },
  );
  fc.assert(property, SEEDED);
});

test('escaped text matches itself and nothing longer', () => {
  const property = fc.property(
    textFrom(...'a*?[]()|&!@+^#~<>{}%-\\'),
    fc.constantFrom('ksh', 'zsh'),
    (text, dialect) => {
      const pattern = compile(escapePattern(text), dialect);
      expect([pattern.matches(text), pattern.matches(`${text}a`)]).toEqual([true, false]);
    },
  );
  fc.assert(property, SEEDED);
});

// With exponential time, none of these would end.
test.each(['*a*a*a*a*a*a*a*a*a*a*b', '*(*(*(a)))b', '+(a|aa|aaa)*(a)b', '!(!(*a))!(b)b'])(
  '%s fails on a long run of a',
  (glob) => {
    expect(compile(glob).matches('a'.repeat(300))).toBe(false);
  },
);

test('a regular expression takes the longest of the leftmost matches, without blowing up', () => {
  expect([...compileRegex('(a|ab)(c|bcd)?')!.exec('xabcd')!]).toEqual(['abcd', 'a', 'bcd']);
  expect(compileRegex('a|ab')!.exec('ab')![0]).toBe('ab');
  expect(compileRegex('^(a+)+b')!.exec('a'.repeat(300))).toBeNull();
  expect(['(', 'a{2,1}', '[[:nope:]]', '*a', '\\1'].map((source) => compileRegex(source))).toEqual(
    Array(5).fill(undefined),
  );
});

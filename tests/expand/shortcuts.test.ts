// The commonest words take short cuts when nothing watches. Random words seldom are that simple, so these are all tried.
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { hasRealShells, runReal } from '../compare/real-shells';
import { runCase } from '../support/run';
import { FILES, scriptOf } from './generator';

const VALUES = ['', 'a', ' a  b ', 'a:b', ':a::', 'a*', 'a* b', 'b:a?', 'z* a[bc]', '~ a', 'a\\b c', 'é é', '12'];
const WORDS = [
  '$x',
  '"$x"',
  '$1',
  '${x#b}',
  '"${x%% *}"',
  '${none:-$x}',
  '${#x}',
  '$(echo "$1")',
  '$@',
  '"$@"',
  '$(($# + 100))',
];
const SEPARATORS = ['', 'IFS=:; ', 'IFS=0; ', 'IFS=; '];

const LINES = VALUES.flatMap((value) =>
  SEPARATORS.flatMap((ifs) => WORDS.map((word) => `x='${value}'; set -- "$x"; ${ifs}show ${word}`)),
);
const CASE = { script: scriptOf(LINES), files: FILES };
const byLine = ({ stdout }: { stdout: string }) => stdout.split('\n').map((shown, index) => [LINES[index], shown]);

describe.each(DIALECTS)('simple words in %s', (dialect) => {
  test.runIf(hasRealShells)('give what the real shell gives', async () => {
    const [real] = await runReal([CASE], [dialect]);
    expect(byLine(await runCase(CASE, { dialect }))).toEqual(byLine(real[dialect]));
  });

  test.each([0, Infinity])('give the same when traced, with %d steps recorded at once', async (eagerSteps) => {
    const plain = byLine(await runCase(CASE, { dialect }));
    expect(plain).toHaveLength(LINES.length + 1);
    expect(byLine(await runCase(CASE, { dialect, traced: true, budget: { eagerSteps } }))).toEqual(plain);
  });
});

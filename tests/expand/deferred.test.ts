import { expect, test } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { runCase } from '../support/run';
import { FILES, generateLines, PRELUDE } from './generator';

const SIMPLE = [
  'f=/a/b.c; : "${f##*/}" "${f%.*}:${f#z}" "${#f}" $f "$f"x "${f:-d}" "${9:-a b}" "$10"',
  'i=1; j=$((i + 1)) k=$(($i + ${#i})); : $((i)) "$((j))" "~/$i" \'$i\'"$i"',
  'set -- "a b" "*" ""; : "$@" "$1" "$2" "$3" $#; x=${7-"q"}',
  '(: $((1 / 0)))',
  '(f=a; : "${f%%[*}")',
  'for f in a a b a; do for g in 1 1 2; do : "$f" "$f$g"; done; done',
  '(for IFS in : " " :; do f="a b"; : "$f"; done)',
];

async function recordedWords(script: string, dialect: (typeof DIALECTS)[number], eagerSteps: number) {
  const { trace, stdout } = await runCase({ script, files: FILES }, { dialect, traced: true, budget: { eagerSteps } });
  return { stdout, words: structuredClone(trace!.steps.map((step) => step.words)) };
}

test.each(DIALECTS)('in a long run of %s, words are recorded as at its start', async (dialect) => {
  const script = [PRELUDE, ...generateLines(dialect, 3, 100).map((line) => `(${line})`), ...SIMPLE].join('\n');
  const deferred = await recordedWords(script, dialect, 0);
  expect(deferred.words.flat().length).toBeGreaterThan(600);
  expect(deferred).toEqual(await recordedWords(script, dialect, Infinity));
});

test('a word that comes out the same shares one record', async () => {
  const { words } = await recordedWords('for f in a b a; do : "$f"; done', 'sh', 0);
  const [first, second, third] = words.slice(1).map(([, word]) => word);
  expect(third).toBe(first);
  expect(second.fields).toEqual(['b']);
});

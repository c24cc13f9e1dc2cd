import { expect, test } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { runCase } from '../support/run';
import { FILES, generateLines, PRELUDE } from './generator';

const SIMPLE = [
  'f=/a/b.c; : "${f##*/}" "${f%.*}:${f#z}" "${#f}" $f "$f"x "${f:-d}" "${9:-a b}" "$10"',
  'i=1; j=$((i + 1)) k=$(($i + ${#i})); : $((i)) "$((j))" "~/$i" \'$i\'"$i"',
  'set -- "a b" "*" ""; : "$@" "$1" "$2" "$3" $#; x=${7-"q"}',
  '(: $((1 / 0)))',
];

/** The words of the last `count` steps, with the start of the run `budget` steps long. */
async function lastWords(script: string, dialect: (typeof DIALECTS)[number], budget: number, count: number) {
  const { trace, stdout } = await runCase(
    { script, files: FILES },
    { dialect, traced: true, budget: { steps: budget } },
  );
  return { stdout, words: structuredClone(trace!.steps.slice(-count).map((step) => step.words)) };
}

test.each(DIALECTS)('late in a long run of %s, words are recorded as at its start', async (dialect) => {
  const lines = [...generateLines(dialect, 3, 100).map((line) => `(${line})`), ...SIMPLE];
  const script = [PRELUDE, 'n=0; while [ $n -lt 1000 ]; do n=$((n + 1)); done', ...lines].join('\n');
  const late = await lastWords(script, dialect, 1500, 600);
  expect(late.words.flat().length).toBeGreaterThan(600);
  expect(late).toEqual(await lastWords(script, dialect, 10_000, 600));
});

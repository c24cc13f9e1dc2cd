import { expect, test } from 'vitest';
import { lineChanges } from '../../interpreter/analysis/pipelines/changes';
import { stageData } from '../../interpreter/analysis/pipelines/data';
import { drawFlow, type Terminus } from '../../interpreter/analysis/pipelines/diagram';
import { flowsOf } from '../../interpreter/analysis/pipelines/flows';
import { overviewAt } from '../../interpreter/analysis/pipelines/overview';
import { searchFlow } from '../../interpreter/analysis/pipelines/search';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { SKETCH, stepOf, traced } from './traced';

const BOTH = 'both() { echo out; echo err >&2; }; ';

/** Where each stream of the first stage went, or came from. */
async function wiring(script: string, dialect: Dialect = 'bash') {
  const run = await traced({ script, files: { in: 'a\nb\n' } }, { dialect });
  const { source, stages, sink } = drawFlow(run, flowsOf(run.index)[0]);
  const name = ({ direction, carries, label, amount }: Terminus) =>
    `${carries ?? (direction === 'in' ? 'stdin' : 'stdout')} ${label} ${amount?.lines ?? '-'}`;
  const pipe = stages[1]?.pipe;
  const ends = [source, ...stages[0].branches, pipe ? undefined : sink].flatMap((each) => (each ? name(each) : []));
  return pipe ? [...ends, `${pipe.carries ?? 'stdout'} pipe ${pipe.amount?.lines}`] : ends;
}

test('stages have their kinds, and edges their counts', async () => {
  const run = await traced(SKETCH);
  const [first, second] = flowsOf(run.index).map((flow) => drawFlow(run, flow));
  expect(first.title).toBe('Lines 3–5');
  expect(first.stages.map(({ command, kind, errorLines, pipe }) => [command, kind, errorLines, pipe?.amount])).toEqual([
    ['for log in $@ …', 'subshell', 2, undefined],
    ['sort', 'program', 0, { lines: 4, bytes: 43 }],
    ['uniq -c', 'program', 0, { lines: 4, bytes: 43 }],
    ['sort -rn', 'program', 0, { lines: 2, bytes: 37 }],
  ]);
  expect(first.sink).toMatchObject({ label: 'terminal', amount: { lines: 2, bytes: 37 } });
  expect(second.stages[2]).toMatchObject({ kind: 'builtin, in a subshell', losesVariables: true });
});

test.each([
  [`${BOTH}both >f 2>&1`, ['stdout + stderr f 2']],
  [`${BOTH}both 2>&1 >f`, ['stderr terminal 1', 'stdout f 1']],
  [`${BOTH}both |& cat`, ['stdout + stderr pipe 2']],
  [`${BOTH}both 2>&1 >/dev/null | cat`, ['stdout /dev/null -', 'stderr pipe 1']],
  ['echo a >f | cat', ['stdout f 1', 'not written pipe 0']],
  ['cat <<E | sort\na\nE', ['stdin here-document 1', 'stdout pipe 1']],
  ['exec 3>f; echo a >&3', ['descriptor 3 f -']],
  ['sort <in >>f', ['stdin in 2', 'stdout end of f 2']],
  ['cat <(echo a) <(seq 3)', ['as a file <(echo a) 1', 'as a file <(seq 3) 3', 'stdout terminal 4']],
  ['while read l; do echo $l; done < <(seq 2)', ['stdin <(seq 2) 2', 'stdout terminal 2']],
])('%j is drawn where the data went', async (script, expected) => {
  expect(await wiring(script)).toEqual(expected);
});

test("zsh's MULTIOS writes to the file and the pipe", async () => {
  expect(await wiring('echo a >f | cat', 'zsh')).toEqual(['stdout f 1', 'stdout pipe 1']);
});

test('a pipeline in a loop in a function is shown in the pass of the selected step', async () => {
  const run = await traced('f() { for i in 1 2 3; do x=$(seq $i | sort); done; }; f');
  const { diagrams, selected } = overviewAt(run, stepOf(run, 'sort', 1), 0, true);
  expect(diagrams).toMatchObject([
    { pass: 1, passes: 3, context: 'in `$(…)` and the function `f`', sink: { label: '$(…)', amount: { lines: 2 } } },
  ]);
  expect(selected?.stage).toBe(1);
});

test('a search finds the last stage that a line got through', async () => {
  const run = await traced('seq 12 | grep 1 | head -n 2 | sort');
  expect(searchFlow(run, flowsOf(run.index)[0], '12')).toMatchObject({
    matches: [1, 1, 0, 0],
    sentence: '`12` got through `grep 1`, but did not come out of `head -n 2`.',
  });
});

test('counts are exact when the middle of the data is not kept', async () => {
  const run = await traced('seq 100000 | wc -l', { budget: { edgeBytes: 100 } });
  expect(stageData(run, flowsOf(run.index)[0], 1).input).toMatchObject({
    lines: 100_000,
    bytes: 588_895,
    missing: 588_695,
  });
});

test.each([
  ['a b c', 'a c', 'kept dropped kept', '2 lines kept, 1 dropped.'],
  ['b a', 'a b', 'kept kept', '2 lines kept, and the order changed.'],
  ['a b', 'X Y', 'altered altered', '2 lines altered.'],
  ['a a b', '2:a 1:b', 'altered dropped altered', '2 lines altered, 1 dropped.'],
  ['a b', '7', 'dropped dropped added', '2 lines dropped, 1 added.'],
])('from %j to %j', (input, output, fates, summary) => {
  const found = lineChanges(input.split(' '), output.split(' '));
  expect([found.changes.map(({ fate }) => fate).join(' '), found.summary]).toEqual([fates, summary]);
});

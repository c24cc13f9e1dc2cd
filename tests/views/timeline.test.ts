import { expect, test } from 'vitest';
import { lineResults, wordAtOffset } from '../../interpreter/analysis/timeline/editor-hints';
import { momentAt, positionAt } from '../../interpreter/analysis/timeline/moment';
import type { Move } from '../../interpreter/analysis/timeline/moves';
import { focusedStep, idleLineAt, stepAfterMove } from '../../interpreter/analysis/timeline/navigation';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { stepOf, texts, traced, type Traced } from './traced';

function variables(run: Traced, start: string, nth = 0) {
  const { variables: shown } = momentAt(run, stepOf(run, start, nth));
  return Object.fromEntries(shown.map(({ name, value }) => [name, texts(value)?.join(' ')]));
}

const CALLS = 'f() {\n  local x=inner\n  echo "$x" "$1"\n}\nx=outer\nf a\necho "$x"\n';

test.each<[string, Move, string]>([
  ['f a', 'into', 'local x=inner'],
  ['f a', 'over', 'echo "$x"'],
  ['local', 'out', 'echo "$x"'],
  ['echo "$x"', 'back', 'local x=inner'],
])('from %s, %s leads to %s', async (from, move, to) => {
  const run = await traced(CALLS);
  expect(run.index.text(stepAfterMove(run.index, stepOf(run, from), move)!.place)).toBe(to);
});

test('stepping back over a call lands on the call', async () => {
  const run = await traced(CALLS);
  expect(stepAfterMove(run.index, stepOf(run, 'echo', 1), 'back-over')).toBe(stepOf(run, 'f a'));
});

test('a local hides a global until its call ends', async () => {
  const run = await traced(CALLS);
  const inside = momentAt(run, stepOf(run, 'echo'));
  expect(inside.variables).toMatchObject([{ name: 'x', attributes: ['local'], setAt: { line: 2 } }]);
  expect([texts(inside.arguments), inside.calls.map(({ line }) => line)]).toEqual([['a'], [6]]);
  expect(variables(run, 'echo', 1)).toEqual({ x: 'outer' });
});

test("a subshell's changes, and a value for one command, end with them", async () => {
  const run = await traced('x=1; (x=2; : in); y=3 : once; : after');
  expect([variables(run, ': in'), variables(run, 'y=3'), variables(run, ': after')]).toEqual([
    { x: '2' },
    { x: '1', y: '3' },
    { x: '1' },
  ]);
  expect(momentAt(run, stepOf(run, ': in')).subshell).toContain('a subshell for `( )` on line 1');
});

test('arrays are built up from their changes, which are marked', async () => {
  const run = await traced("a=(x y); a[5]=z; unset 'a[0]'; declare -A h; h[k]=v; declare -ir n=1; n2=1; n2=2");
  expect(momentAt(run, stepOf(run, 'a[5]')).variables).toMatchObject([
    { keys: ['0', '1', '5'], change: { keys: ['5'] } },
  ]);
  const [a, h, n, n2] = momentAt(run, stepOf(run, 'n2=2')).variables;
  expect([a.keys, h.keys, n.attributes.toSorted(), n2.change?.was]).toEqual([
    ['1', '5'],
    ['k'],
    ['integer', 'read-only'],
    '1',
  ]);
});

test('shift, set and getopts show in the arguments', async () => {
  const run = await traced({
    script: 'getopts v o; shift; : one; set -- p q; f() { shift; }; f r; : two',
    args: ['-v', 'b'],
  });
  const shift = momentAt(run, stepOf(run, 'shift'));
  expect([texts(shift.argumentsBefore), texts(shift.arguments)]).toEqual([['-v', 'b'], ['b']]);
  expect(momentAt(run, stepOf(run, 'getopts')).argumentsSentence).toContain('reads `$2` next');
  expect(texts(positionAt(run, stepOf(run, ': two')).arguments)).toEqual(['p', 'q']);
});

test('each pass has its own variable and the output so far', async () => {
  const run = await traced('for i in a b c; do echo $i; done');
  const second = stepAfterMove(run.index, stepOf(run, 'echo'), 'next-run')!;
  expect(variables(run, 'echo', 1)).toEqual({ i: 'b' });
  expect(
    momentAt(run, second)
      .output.map(({ text }) => text)
      .join(''),
  ).toBe('a\nb\n');
});

test('the cursor picks the innermost command, and a line that did not run is told apart', async () => {
  const script = '# note\necho $(echo in)\nif false; then\n  echo never\nfi\necho end';
  const { index } = await traced(script);
  const at = (text: string) => index.text(focusedStep(index, { cursor: script.indexOf(text) })!.place);
  expect([at('note'), at('in)'), at('never')]).toEqual(['echo $(echo in)', 'echo in', 'echo end']);
  expect(['note', 'never', 'fi'].map((text) => idleLineAt(index, script.indexOf(text)))).toEqual([
    undefined,
    4,
    undefined,
  ]);
});

test('lines show their last results, and words what they became', async () => {
  const script = 'x=$(echo a b)\nfor i in $x; do\n  echo "<$i>"\ndone\n[ -z "$x" ]\ncat none';
  const run = await traced(script);
  expect(lineResults(run).map(({ line, text }) => `${line} ${text}`)).toEqual([
    "1 x='a b'",
    '2 a b',
    '3 <b>  ×2',
    '5 false',
    '6 exit 1',
  ]);
  expect(wordAtOffset(run, script.indexOf('$i'), stepOf(run, 'echo "<').id)).toMatchObject({
    text: 'Became 1 word in run 1 of 2:',
    fields: ['<a>'],
  });
});

test('a long run keeps its start and its end, and says what is between', async () => {
  const run = await traced('for i in {1..1000}; do x=$i; done; : end', { budget: { steps: 50 } });
  expect(positionAt(run, stepOf(run, ': end'))).toMatchObject({
    position: 99,
    total: 1002,
    omitted: { after: 50, sentence: '902 steps in the middle left out' },
  });
  expect(variables(run, ': end')).toEqual({ i: '1000', x: '1000' });
  expect(stepAfterMove(run.index, run.index.steps[49], 'into')?.id).toBe(952);
});

test('the cursor stays in the pass that was chosen last', async () => {
  const script = 'for i in a b c; do\n: $i\necho $i\ndone\ntrue';
  const run = await traced(script);
  const at = (text: string) =>
    focusedStep(run.index, { cursor: script.indexOf(text), near: stepOf(run, 'echo', 1).id });
  expect([at(':'), at('echo'), at('true')]).toEqual([stepOf(run, ':', 1), stepOf(run, 'echo', 1), stepOf(run, 'true')]);
});

test.each([
  ['zsh', 'unsetopt functionargzero; f() { echo "$0"; }; f', 'script.sh'],
  ['bash', 'BASH_ARGV0=other; echo "$0"', 'other'],
] as const)('$0 follows what the script does to it in %s', async (dialect, script, name) => {
  const run = await traced(script, { dialect });
  expect(positionAt(run, stepOf(run, 'echo')).name).toBe(name);
});

test.each(DIALECTS)('$0 and the arguments are those that %s has', async (dialect) => {
  const keyword = dialect === 'sh' ? '' : 'function g { echo "$0" "$@"; }; g c; ';
  const script = `f() { echo "$0" "$@"; }; f a b; ${keyword}chmod +x other; ./other d; . ./other e; echo "$0" "$@"`;
  const run = await traced({ script, args: ['x'], files: { other: 'echo "$0" "$@"' } }, { dialect });
  const echoes = run.index.steps.filter(({ argv }) => argv?.[0] === 'echo');
  const shown = echoes
    .map((step) => positionAt(run, step))
    .map(({ name, arguments: given }) => [name, ...texts(given)!]);
  expect(shown).toEqual(echoes.map(({ argv }) => argv!.slice(1)));
  expect(shown.length).toBeGreaterThan(3);
});

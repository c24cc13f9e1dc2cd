import { expect, test } from 'vitest';
import { code, sentenceParts } from '../../interpreter/analysis/phrases';
import { explainCommand } from '../../interpreter/analysis/words/command';
import type { Row } from '../../interpreter/analysis/words/word';
import type { Dialect } from '../../interpreter/dialect/dialects';
import type { Case } from '../support/run';
import { SKETCH, stepOf, texts, traced } from './traced';

async function explained(script: Case | string, start: string, dialect: Dialect = 'bash') {
  const run = await traced(script, { dialect });
  return explainCommand(run, stepOf(run, start));
}

const table = (rows: Row[] = []) => rows.map(({ title, fields, sentence }) => [title, texts(fields), sentence]);
const marked = (row: Row | undefined) =>
  row?.fields?.shown.flatMap(({ pieces }) => pieces.filter(({ look }) => look === 'marked').map(({ text }) => text));

test('an unquoted $@ is split and matched, and the loop shows its passes', async () => {
  const {
    words: [word],
    repeated,
  } = await explained(SKETCH, 'for');
  expect(word.heading).toBe('how `$@` became 4 words in bash');
  expect(table(word.rows)).toEqual([
    ['Parameter', ['app.log', 'my notes.log', 'd*'], 'one field for each argument'],
    ['Field splitting', ['app.log', 'my', 'notes.log', 'd*'], '`$2` was cut at a space (IFS)'],
    ['File names', ['app.log', 'my', 'notes.log', 'db.log'], '`d*` matched 1 file'],
  ]);
  expect(word.purpose).toBe('the loop runs 4 times');
  expect(repeated).toMatchObject([{ line: 4, count: 4 }]);
});

test('steps come in the order of the dialect', async () => {
  const titles = async (dialect: Dialect) =>
    (await explained('n=2; echo {1,$n}', 'echo', dialect)).words[0].rows.map(({ title }) => title);
  expect(await titles('bash')).toEqual(['Braces', 'Parameter']);
  expect(await titles('zsh')).toEqual(['Parameter', 'Braces']);
});

test('a default shows its branch, and leads to the commands inside', async () => {
  const [row] = (await explained('b=x; : ${a:-$(echo "$b")}', ':')).words[0].rows;
  expect(row.sentence).toBe('`a` is not set, so the text after `:-` was used');
  expect(row.inner?.[0].rows[0].commands?.shown.map(({ fields }) => texts(fields))).toEqual([['echo', 'x']]);
});

test('removing a suffix marks the part that matched', async () => {
  const [row] = (await explained('f=a.tar.gz; : ${f%.*}', ':')).words[0].rows;
  expect(row.sentence).toBe('`.gz`, the shortest match of `.*`, was cut off the end');
  expect(marked(row.details?.[0])).toEqual(['.gz']);
});

test("zsh's flags go one by one", async () => {
  const [row] = (await explained('i=ab; : ${(Ul:5::0:)i}', ':', 'zsh')).words[0].rows;
  expect(table(row.details)).toEqual([
    ['Value', ['ab'], ''],
    ['Flag `(U)`', ['AB'], 'changes to upper case'],
    ['Flag `(l:5::0:)`', ['000AB'], 'pads on the left with `0` to a width of 5'],
  ]);
});

test('eval shows both rounds', async () => {
  const run = await traced('a=\'$b\' b=x; eval echo "$a"');
  const first = explainCommand(run, stepOf(run, 'eval'));
  expect(texts(first.fields)).toEqual(['eval', 'echo', '$b']);
  expect(first.inside?.shown.map(({ fields }) => texts(fields))).toEqual([['echo', 'x']]);
  expect(explainCommand(run, stepOf(run, 'echo')).within).toMatchObject({ reason: 'First round', step: first.step });
});

test('splitting shows IFS and the cut points', async () => {
  const { details } = (await explained('IFS=:; p=a:b:c; : $p', ':')).words[0].rows[1];
  expect(marked(details?.[0])).toEqual([':', ':']);
  expect(texts(details?.[1].fields)).toEqual([':']);
});

test.each<[string, Dialect, string]>([
  ['x=; : $x', 'bash', '`$x` was empty and not quoted, so it vanished'],
  ['x="a b"; : "$x"', 'bash', 'the quotes kept `a b` in one piece'],
  ['x="a b"; : $x', 'zsh', "zsh does not split a variable's value, so `a b` stayed whole"],
  [': *.none', 'bash', '`*.none` matched no file, so bash left it as it is'],
  [': *.none', 'zsh', '`*.none` matched no file, so zsh gave an error instead of running the command'],
  ['shopt -s nullglob; : *.none', 'bash', '`*.none` matched no file, so it was removed'],
  [': "~/x"', 'bash', 'in quotes, `~` is only a character'],
  ['n=2; : $(($n * 3))', 'sh', '`2 * 3` is 6'],
  ['set -- a b; IFS=-; : "$*"', 'ksh', '2 arguments joined into one field, with `-` between them'],
])('%s in %s', async (script, dialect, sentence) => {
  const { words } = await explained(script, ':', dialect);
  expect(words[0].rows.map((row) => row.sentence)).toContain(sentence);
});

test.each([
  ['y=$x', 'y=', 'the value that is assigned'],
  [': > $x', ':', 'what the redirection uses'],
  ['cat <<E\n$x\nE', 'cat', 'what the command reads'],
  ['case $x in *) esac', 'case', 'what the patterns are tried against'],
  ['case b in $x) esac', 'case', 'the pattern; only its unquoted characters are special'],
  ['[[ -n $x ]]', '[[', 'what is tested; `[[ ]]` never splits it'],
  ['(( $x ))', '((', 'what is calculated'],
])('the word in %j is explained', async (script, start, purpose) => {
  const [word] = (await explained(`x=7; ${script}`, start)).words;
  expect([texts(word.result)?.[0].trim(), word.purpose]).toEqual(['7', purpose]);
});

test('each piece of a result knows its source', async () => {
  const script = 'a=1 b=2; echo x$a"$b"';
  const [, { pieces }] = (await explained(script, 'echo')).fields.shown;
  expect(pieces.map(({ text, range }) => [text, script.slice(range?.start, range?.end)])).toEqual([
    ['x', 'x'],
    ['1', '$a'],
    ['2', '$b'],
  ]);
});

test('10,000 arguments and a 1 MB value are counted, and not all sent', async () => {
  const run = await traced('big=$(printf %01000000d 0); : "$big" {1..10000}');
  const command = explainCommand(run, stepOf(run, ':'));
  const [, big] = command.fields.shown;
  expect(command.fields.count).toBe(10_002);
  expect(big.pieces[0].text.length + (big.omitted ?? 0)).toBe(1_000_000);
  expect(JSON.stringify(command).length).toBeLessThan(500_000);
});

test.each(['plain', 'a`b', '``', '`a` and `b`', ' x '])('the value %j stays whole in a sentence', (value) => {
  const parts = sentenceParts(`${code(value)} or ${code(value)}`);
  expect(parts.map(({ text }) => text)).toEqual([value, ' or ', value]);
});

test('a value says where it was set, and arithmetic what it read', async () => {
  const command = await explained('n=2\nx=a\n: $x $((n + 1))', ':');
  expect([command.words[0].rows[0].sentence, command.operands]).toEqual(['the value of `x`, set on line 2', ['n=2']]);
});

test.each([
  ['case ab in x) : ;; a*|y) true ;; *) false; esac', '`ab` matched `a*`'],
  ['case ab in x) : ;; y) true; esac; :', '`ab` led to no command'],
])('%s', async (script, heading) => {
  expect((await explained(script, 'case')).heading).toBe(heading);
});

test('the start and the step of a counting loop are not shown as failures', async () => {
  const run = await traced('for (( i = 0; i < 1; i++ )); do :; done');
  const parts = run.index.steps.filter(({ kind }) => kind === 'arithmetic').map((step) => explainCommand(run, step));
  expect(parts.map(({ ending }) => ending.text)).toEqual(['done', 'exit 0', 'done', 'exit 1']);
});

import { describe, expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../../assets/first-example';
import type { Comparison } from '../../interpreter/analysis/compare/report';
import { compareCase, STEPS_KEPT } from './in-process';

/** "3 sh,bash,ksh/zsh proved" for each difference. */
const outline = ({ differences }: Comparison) =>
  differences.map(
    ({ line, row, proof, hiddenIn }) =>
      `${line} ${row.groups.join('/')} ${proof}${hiddenIn.length > 0 ? ' later' : ''}`,
  );

describe('the first example', async () => {
  const comparison = await compareCase({ ...FIRST_EXAMPLE, args: ['app.log', 'my notes.log', 'd*'] });
  const [splitting, lastStage] = comparison.differences;

  test('has two proved causes', () => {
    expect(comparison.same).toBe(false);
    expect(outline(comparison)).toEqual(['3 sh,bash,ksh/zsh proved', '8 sh,bash/ksh,zsh proved']);
  });

  test('needs two rules for the first, and explains it with the values of the run', () => {
    expect(splitting.rules).toHaveLength(2);
    expect(splitting.row.cells.bash?.fields?.map(({ text }) => text)).toEqual(['app.log', 'my', 'notes.log', 'db.log']);
    expect(splitting.explanation).toContain('cut `my notes.log` at its space and match `d*` against files');
    expect(splitting.evidence).toContain('`shwordsplit` on');
  });

  test('shows the value that the pipeline loses, proved by the option that bash has', () => {
    expect(lastStage.row).toMatchObject({
      subject: 'total',
      cells: { bash: { fields: [{ text: '0' }] }, zsh: { fields: [{ text: '3' }] } },
    });
    expect(lastStage.evidence).toContain('`lastpipe` on), bash');
  });

  test('gives each consequence to its own cause', () => {
    expect(splitting.consequences.map(({ line }) => line)).toContain(4);
    expect(splitting.consequences.map(({ line }) => line)).not.toContain(9);
    expect(lastStage.consequences.map(({ line }) => line)).toContain(9);
  });
});

test('one cause in a loop is one entry', async () => {
  const comparison = await compareCase('v="a b"\nfor i in 1 2 3; do\n  printf "<%s>" $v\ndone\n');
  expect(outline(comparison)).toEqual(['3 sh,bash,ksh/zsh proved']);
  expect(comparison.differences[0].times).toBe(3);
});

test('the same rule on two lines is two causes', async () => {
  const comparison = await compareCase('v="a b"\nprintf "<%s>" $v\nf() { echo $#; }\nf $v\n');
  expect(outline(comparison)).toEqual(['2 sh,bash,ksh/zsh proved', '4 sh,bash,ksh/zsh proved']);
});

test('runs are lined up again after they take different branches', async () => {
  const script =
    'if [[ a = a ]]; then\n  echo yes\n  echo yes\nelse\n  echo no\nfi\nset -- a b c d e f g h i j\necho $10\n';
  expect(outline(await compareCase(script))).toEqual(['1 sh/bash,ksh,zsh proved', '8 sh,bash,ksh/zsh proved']);
});

test('two causes at one word are told apart', async () => {
  const comparison = await compareCase('eval "a=(x y)" \necho "${a[1]}"\n', ['bash', 'ksh', 'zsh']);
  expect(outline(comparison)).toEqual(['2 bash,ksh/zsh proved']);
});

test('what a syntax error hides is marked as coming later', async () => {
  const comparison = await compareCase('function f { echo hi; }\nf\ncat <<< there\n');
  expect(outline(comparison)).toEqual(['1 sh/bash,ksh,zsh proved', '3 sh/bash,ksh,zsh proved later']);
});

test('dialects are compared with each other where the baseline does not go', async () => {
  const script = 'v="a b"\nif [ -z "$BASH_VERSION" ]; then\n  printf "<%s>" $v\nfi\n';
  expect(outline(await compareCase(script))).toContain('3 sh,ksh/zsh proved');
});

test('a cause in a sourced file is put at the line that reads it', async () => {
  const comparison = await compareCase({ script: ':\n. ./lib.sh\n', files: { 'lib.sh': '\n\n\necho "a\\tb"\n' } });
  expect(outline(comparison)).toEqual(['2 sh,zsh/bash,ksh proved']);
});

test('a difference that does not reach the result is listed, and the result is the same', async () => {
  const comparison = await compareCase('v="a b"\necho $v\n');
  expect(comparison.same).toBe(true);
  expect(outline(comparison)).toEqual(['2 sh,bash,ksh/zsh proved']);
});

test('a difference without a rule says so', async () => {
  const [difference] = (await compareCase('nosuchcommand 2>&1 | wc -c\n', ['sh', 'bash'])).differences;
  expect(difference).toMatchObject({ line: 1, rules: [], proof: 'none', evidence: expect.stringContaining('No rule') });
});

test('a rule that the user flipped is found as the cause', async () => {
  const columns = [{ dialect: 'sh', overrides: { emptyAtGivesOneWord: true } }, 'bash'] as const;
  const [difference] = (await compareCase('f() { echo $#; }\nf "$@"\n', columns)).differences;
  expect(difference).toMatchObject({ line: 2, rules: ['emptyAtGivesOneWord'], proof: 'proved' });
});

test('a run too long for its trace is still judged by its result', async () => {
  const script = `i=0\nwhile [ $i -lt ${2 * STEPS_KEPT} ]; do i=$((i + 1)); done\necho "a\\tb"\n`;
  const comparison = await compareCase(script, ['sh', 'bash']);
  expect(comparison.notices).toHaveLength(2);
  expect(comparison.differences).toMatchObject([{ line: 3, proof: 'proved' }]);
});

test.each([
  ['process ids', 'echo "$$"; sleep 0 & echo "job $!"; wait'],
  ['times', 'date +%s%N; now=$(date +%N); echo "at $now"'],
  ['temporary names', 'f=$(mktemp); echo "$f"; rm "$f"; mktemp -u'],
  ['scratch paths', 'pwd; echo "$PWD/x" "$HOME"'],
  ['the wording of an error', 'nosuchcommand'],
  ['how far a writer gets before its reader leaves', 'while :; do echo y; done | head -n 1'],
  ['backquotes', 'echo "`echo a | tr a b`"'],
])('%s are no difference', async (_subject, script) => {
  expect(await compareCase(script)).toMatchObject({ same: true, differences: [] });
});

test('$RANDOM is no difference, even when the script branches on it', async () => {
  const script = 'for i in 1 2 3 4 5 6 7 8; do if [ $((RANDOM % 2)) = 0 ]; then echo "$RANDOM"; fi; done';
  expect(await compareCase(script, ['bash', 'ksh', 'zsh'])).toMatchObject({ same: true, differences: [] });
});

test('a real difference beside a changing value is still found', async () => {
  const comparison = await compareCase('date +%N\necho "$(date +%N) a\\tb"\n');
  expect(comparison.same).toBe(false);
  expect(outline(comparison)).toEqual(['2 sh,zsh/bash,ksh proved']);
});

test('a rule that is asked as a substitution starts is found from inside it, and no idle mend is offered', async () => {
  const comparison = await compareCase('set -e\nf() { false; echo after; }\nx=$(f)\n');
  expect(comparison.differences).toMatchObject([{ line: 3, proof: 'proved', mend: undefined }]);
});

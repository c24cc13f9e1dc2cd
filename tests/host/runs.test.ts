import { existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as v from 'valibot';
import { afterAll, describe, expect, it } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { readExpansion, startExpansion } from '../../main/runs/arguments';
import { emptyTrace } from '../../main/runs/merge';
import { compileCheck } from '../../main/runs/quick-check';
import { reportLine } from '../../main/runs/report-line';
import { parseReport } from '../../main/runs/report-parser';
import { report } from '../../main/runs/report-schema';
import { word } from '../../main/runs/word-schema';
import { createRunner } from '../../main/runs/runner';
import { eventually, finish, folderWith, inputsOf } from './support';

const runner = createRunner();
afterAll(() => runner.close());

describe('a run', () => {
  it('gets its arguments, input, files and environment, and keeps bytes', async () => {
    const inputs = inputsOf('echo "$0 $# $2 $V"; cat - data/a; printf "\\377" >&2; exit 3', {
      args: ['a', 'b c'],
      stdin: 'in\n',
      files: [{ path: 'data/a', content: 'file\udcfe\n' }],
      environment: { V: 'v' },
    });
    const run = await finish(runner, inputs);
    expect(run).toMatchObject({
      stdout: 'script.sh 2 b c v\nin\nfile\udcfe\n',
      stderr: '\udcff',
      result: { status: 3 },
    });
    expect(run.trace.steps.map(({ argv }) => argv?.[0])).toEqual(['echo', 'cat', 'printf', 'exit']);
  });

  it('sees nothing of the run before it', async () => {
    const files = [{ path: 'kept', content: 'old\n' }];
    const look = 'ls -A . ~ "$TMPDIR" | grep -v /; cat kept; echo "${v-unset}"; umask; ls -ld . kept | cut -c1-10';
    const first = await finish(runner, inputsOf(look, { files }));
    const litter =
      'v=1; umask 77; echo new >kept; mkdir -p a/b; touch ~/.rc "$TMPDIR/t"; trap "" TERM; chmod 0 a kept .';
    await finish(runner, inputsOf(litter, { files }));
    expect((await finish(runner, inputsOf(look, { files }))).stdout).toBe(first.stdout);
    expect(first.stdout).toContain('old\nunset\n0022\n');
  });

  it('lists file changes with their contents', async () => {
    const folder = folderWith({ same: 's', edited: 'one\n', gone: 'g', mode: 'm', '.git/HEAD': '' });
    const script = 'ls -A; touch same; echo two >edited; rm gone; chmod 700 mode; printf "\\0" >binary; echo >~/.rc';
    const { stdout, fileChanges } = await finish(runner, inputsOf(script, { folder }));
    expect(stdout).toBe('edited\ngone\nmode\nsame\nscript.sh\n');
    expect(fileChanges.map(({ path, change, before, after }) => [path, change, before?.text, after?.text])).toEqual([
      ['binary', 'created', undefined, undefined],
      ['edited', 'modified', 'one\n', 'two\n'],
      ['gone', 'deleted', 'g', undefined],
      ['mode', 'modified', 'm', 'm'],
      ['~/.rc', 'created', undefined, '\n'],
    ]);
    expect(readFileSync(join(folder, 'edited'), 'utf8')).toBe('one\n');
  });

  it('sees a copied folder as it is now', async () => {
    const folder = folderWith({ a: 'first' });
    await finish(runner, inputsOf('cat a', { folder }));
    writeFileSync(join(folder, 'a'), 'second');
    expect((await finish(runner, inputsOf('cat a', { folder }))).stdout).toBe('second');
  });

  it('copies only the named files of a folder that is too large, and says so', async () => {
    const folder = folderWith({ 'in/named': 'named', other: '', huge: '' });
    truncateSync(join(folder, 'huge'), 201 * 1024 * 1024);
    const run = await finish(runner, inputsOf('ls; cat "$1"', { folder, args: ['in/named'] }));
    expect(run.stdout).toBe('in\nscript.sh\nnamed');
    expect(run.notices[0]).toContain('only the script and the files that its arguments name');
  });

  it.each(['../up', '/absolute', 'a/../../up', '.'])('refuses the input file %s', async (path) => {
    const { result } = await finish(runner, inputsOf(':', { files: [{ path, content: '' }] }));
    expect(result?.stopped).toMatchObject({ reason: 'failure', message: expect.stringContaining('must stay inside') });
  });

  it('changes real files only when asked to', async () => {
    const folder = folderWith();
    mkdirSync(join(folder, 'old'));
    await finish(runner, 'rmdir old', { inPlace: folder });
    expect([existsSync(join(folder, 'old')), existsSync(join(folder, 'script.sh'))]).toEqual([false, false]);
  });

  it('waits a little for background jobs, and then ends them', async () => {
    const run = await finish(runner, '(sleep 0.1; echo late) & sleep 100 & echo early');
    expect(run).toMatchObject({ stdout: 'early\nlate\n', result: { status: 0 } });
    expect(run.result?.stopped).toBeUndefined();
    expect(run.notices[0]).toContain('Background jobs');
  });

  it('is not held up by endless runs', async () => {
    const endless = DIALECTS.map((dialect) => runner.start(inputsOf('sleep 100'), { dialect }));
    expect((await finish(runner, 'echo through')).stdout).toBe('through\n');
    for (const run of endless) run.stop();
    for (const run of endless) expect((await run.done).stopped?.reason).toBe('request');
  });

  it.each(['while :; do :; done', 'sleep 100', 'trap "" TERM INT; yes | cat >/dev/null'])(
    'stops %s',
    async (script) => {
      const run = runner.start(inputsOf(`echo before; ${script}`), { dialect: 'bash' });
      await eventually(() => run.stdout).toBe('before\n');
      run.stop();
      expect((await run.done).stopped?.reason).toBe('request');
      expect(run.trace.steps[0].argv).toEqual(['echo', 'before']);
    },
  );

  it('reports a crashed engine, and replaces it', async () => {
    const { result } = await finish(runner, `sh -c 'kill -s KILL $PPID'; sleep 5`);
    expect(result?.stopped).toMatchObject({ reason: 'failure', message: expect.stringContaining('SIGKILL') });
    expect((await finish(runner, 'echo again')).stdout).toBe('again\n');
  });

  it('runs the installed shells as witnesses', async () => {
    const script = 'echo "${BASH_VERSION:+bash}${KSH_VERSION:+ksh}${ZSH_VERSION:+zsh} $0 $1"; cat; : >made; exit 4';
    for (const { dialect, version } of Object.values(await runner.realShells())) {
      const run = await finish(runner, inputsOf(script, { args: ['a b'], stdin: 'in' }), { dialect, real: true });
      expect(run.stdout).toBe(`${dialect === 'sh' ? '' : dialect} script.sh a b\nin`);
      expect(run).toMatchObject({ result: { status: 4 }, fileChanges: [{ path: 'made' }], trace: { steps: [] } });
      expect(version).toMatch(dialect === 'sh' ? /^[\d.]*$/ : /^\d/);
    }
    expect((await runner.realShells()).bash).toBeDefined();
  });
});

describe('limits', () => {
  it.each([
    ['while :; do :; done', { time: 0.3 }, '--timeout'],
    ['yes', { output: 1 }, '--limit output=N'],
    ['while :; do echo 0123456789012345678901234567890123456789; done', { output: 0.01 }, '--limit output=N'],
    ['head -c 3000000 /dev/zero >big; sleep 20', { disk: 1 }, '--limit disk=N'],
    ['head -c 3000000 /dev/zero >big', { disk: 1 }, '--limit disk=N'],
    ["perl -e '$x = q(x) x 3e8; sleep 20'", { memory: 250 }, '--limit memory=N'],
    ["sh -c 'for i in $(seq 20); do sleep 20 & done; wait'", { processes: 10 }, '--limit processes=N'],
    ['while :; do : "$RANDOM"; done', { trace: 0.5 }, '--limit trace=N'],
    ['f() { f; }; f', { recursion: 50 }, '--limit recursion=N'],
    ['echo {1..999999999}', {}, '--limit fields=N'],
    ['s=x; while :; do s=$s$s; done', {}, '--limit string=N'],
  ])('end %s, name the limit and keep the trace', async (script, limits, remedy) => {
    const { result, trace } = await finish(runner, `echo before\n${script}`, { limits: { time: 30, ...limits } });
    expect(result?.stopped).toMatchObject({ reason: 'limit', message: expect.stringContaining(remedy) });
    expect(trace.steps[0].argv).toEqual(['echo', 'before']);
  });

  it('refuse too long a script', async () => {
    const { result } = await finish(runner, ': '.repeat(1000), { limits: { script: 0.001 } });
    expect(result?.stopped?.message).toContain('--limit script=N');
  });
});

describe('the Arguments line', () => {
  async function expand(line: string, dialect: 'bash' | 'zsh' = 'bash') {
    const files = ['cust 1.txt', 'cust2.txt'].map((path) => ({ path, content: '' }));
    const run = startExpansion(runner, line, inputsOf('', { files }), { dialect });
    await run.done;
    return readExpansion(run);
  }

  it('is expanded against the files', async () => {
    const { args, words, error } = await expand(`cust*.txt '' "a  b" $(echo c d) # comment`);
    expect({ args, error }).toEqual({ args: ['cust 1.txt', 'cust2.txt', '', 'a  b', 'c', 'd'], error: undefined });
    expect(words[0].steps.map(({ kind }) => kind)).toEqual(['glob']);
    expect((await expand('{1..20000}')).args).toHaveLength(20_000);
  });

  it.each(['a; b', 'a | cat', 'a > f', 'a &', 'a \\'])('refuses %s', async (line) => {
    expect((await expand(line)).error).toContain('only arguments');
  });

  it("gives the shell's own error", async () => {
    expect((await expand('"open')).error).toContain('unexpected EOF');
    expect((await expand('*.none', 'zsh')).error).toContain('no matches found');
  });
});

describe("an engine's report", () => {
  const place = { source: 0, start: 0, end: 1, line: 1 };
  const batch = (part: object) => JSON.stringify({ type: 'batch', trace: { ...emptyTrace(), ...part } });
  const subshell = { id: 1, parent: 0, kind: 'stage', place, firstStep: 0 };

  it('is taken when it is sound', () => {
    expect(parseReport(batch({ subshells: [subshell] })).report).toMatchObject({ trace: { subshells: [subshell] } });
  });

  it('has a repeated word once, and counts it each time', async () => {
    const { trace } = await finish(runner, `for i in 1 2 3 4; do : '${'tab\t'.repeat(1000)}'; done`);
    const line = reportLine({ type: 'batch', trace });
    const parsed = parseReport(line.trimEnd());
    const whole = JSON.stringify(trace).length;
    expect(parsed.report).toEqual({ type: 'batch', trace });
    expect(line.length).toBeLessThan(0.7 * whole);
    expect(parsed.length / whole).toBeCloseTo(1, 1);
  });

  it('gets the same verdict from the compiled check as from its schema, whatever is damaged', async () => {
    const { trace } = await finish(runner, 'a=(1 2); v="x y"; echo ${u:-$v} "${v%y}" s* 2>&1 | cat >f; none');
    const [packed, ...words] = reportLine({ type: 'batch', trace }).split('\t');
    const sound = { packed: JSON.parse(packed), words: words.map((text) => JSON.parse(text)) };
    const schema = v.object({ packed: report, words: v.array(word) });
    const isReport = compileCheck(schema);
    const slots = (holder: Record<string, unknown>): [Record<string, unknown>, string][] =>
      Object.entries(holder).flatMap(([key, value]) => [
        [holder, key] as [Record<string, unknown>, string],
        ...(typeof value === 'object' ? slots(value as Record<string, unknown>) : []),
      ]);
    const damage = fc.tuple(
      fc.constantFrom(...slots(sound)),
      fc.constantFrom(null, undefined, 'text', 0.5, true, [], [null], {}),
    );
    expect(isReport(sound)).toBe(true);
    const agrees = fc.property(damage, ([[holder, key], wrong]) => {
      const right = holder[key];
      holder[key] = wrong;
      const [quick, thorough] = [isReport(sound), v.is(schema, sound)];
      holder[key] = right;
      return quick === thorough;
    });
    fc.assert(agrees, { seed: 1, numRuns: 1500 });
  });

  it('arrives whole when it is large', async () => {
    const { trace } = await finish(runner, 'for i in {1..3000}; do : $i; done', {
      budget: { steps: 1200, lastSteps: 1200, edgeBytes: 100 },
    });
    const ids = trace.steps.map(({ id }) => id);
    expect([ids.length, ids[1199], ids[1200], ids.at(-1)]).toEqual([
      2400,
      1199,
      trace.stepCount - 1200,
      trace.stepCount - 1,
    ]);
  });

  const numbers = { id: 0, parent: -1, subshell: 0, depth: 0, pass: 0, loop: 0, statusBefore: 0, started: 0 };
  const withWord = (position: number, fields: unknown) =>
    `${batch({ steps: [{ ...numbers, kind: 'command', place, rules: [], words: [position] }] })}\t` +
    JSON.stringify({ place, role: 'argument', steps: [], fields });

  it('gives each step its words', () => {
    expect(parseReport(withWord(0, ['a'])).report).toMatchObject({
      trace: { steps: [{ words: [{ fields: ['a'] }] }] },
    });
  });

  it.each([
    withWord(1, ['a']),
    withWord(-1, ['a']),
    withWord(0, [1]),
    `${withWord(0, ['a'])}\t`,
    'not json',
    '{"type":"run"}',
    batch({ output: [{ stream: '__proto__', step: 0, text: '' }] }),
    batch({ parseDecisions: [{ rule: 'constructor', place }] }),
    batch({ subshells: [{ ...subshell, parent: 1 }] }),
    batch({ subshells: [{ ...subshell, id: 1.5 }] }),
  ])('is refused: %s', (line) => {
    expect(() => parseReport(line)).toThrow();
  });
});

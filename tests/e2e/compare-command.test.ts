import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { NACRE } from './processes';
import { layOut } from '../support/run';
import { hasRealShells } from '../compare/real-shells';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-compare-'));
layOut(folder, {
  'same.sh': 'echo "$1"\n',
  'split.sh': '# a comment\nprintf "<%s>" $1\n',
  'echo.sh': 'echo "a\\tb"\n',
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

function compare(args: string[], input = '') {
  const env = { ...process.env, FORCE_COLOR: '' };
  return spawnSync(process.execPath, [NACRE, 'compare', ...args], { cwd: folder, input, env, encoding: 'utf8' });
}

test('exits as diff does, with file:line: messages', () => {
  expect(compare(['same.sh', 'a b'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('same.sh: the same result'),
  });
  const different = compare(['split.sh', 'a b']);
  expect(different).toMatchObject({
    status: 1,
    stderr: '',
    stdout: expect.stringMatching(/^split\.sh:2: zsh does not split/),
  });
  expect(different.stdout).toContain('+ printf "<%s>" "$1"');
  expect(compare(['missing.sh'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('missing.sh'),
  });
});

test('--json has the promised keys, and input is replayed to each dialect', () => {
  const result = { status: 0, stdout: '<a><b>', stderr: '' };
  expect(JSON.parse(compare(['--json', '-c', 'read v; printf "<%s>" $v'], 'a b\n').stdout)).toMatchObject({
    format: 1,
    same: false,
    results: { sh: result, bash: result, ksh: result, zsh: { stdout: '<a b>' } },
    differences: [
      {
        line: 1,
        rule: expect.any(String),
        groups: [['sh', 'bash', 'ksh'], ['zsh']],
        explanation: expect.stringContaining('a b'),
        proved: true,
      },
    ],
  });
});

test('a difference only in the files that are left counts, and nothing is written here', () => {
  const { same, differences } = JSON.parse(compare(['--json', '-c', 'echo "a\\tb" > out']).stdout);
  expect({ same, differences }).toMatchObject({ same: false, differences: [{ proved: true }] });
  expect(fs.existsSync(path.join(folder, 'out'))).toBe(false);
});

test('--dialects narrows the comparison', () => {
  expect(compare(['--dialects', 'sh,bash', 'split.sh', 'a b']).status).toBe(0);
  expect(compare(['--dialects', 'sh,fish', 'split.sh'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"fish"'),
  });
  expect(compare(['--dialects', 'sh', 'split.sh'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('at least two'),
  });
});

test('--each goes on after a script that cannot be read, and gives the worst status', () => {
  const { status, stdout } = compare(['--each', 'same.sh', 'echo.sh']);
  expect({ status, stdout }).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^echo\.sh:1: [^]*1 the same, 1 different/m),
  });
  const json = compare(['--each', '--json', 'missing.sh', 'same.sh']);
  expect(json.status).toBe(2);
  expect(JSON.parse(json.stdout).scripts).toMatchObject([
    { file: 'missing.sh', error: expect.any(String) },
    { file: 'same.sh', same: true },
  ]);
});

test('a run that is stopped is trouble, not a difference', () => {
  const { status, stdout, stderr } = compare(['--json', '--timeout', '1', '--dialects', 'sh,bash', '-c', 'sleep 30']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('time limit') });
  expect(JSON.parse(stdout).differences).toEqual([]);
});

test("a script's escape sequences do not reach the terminal", () => {
  expect(compare(['-c', 'v=$(printf "\\033[2J a"); printf "<%s>" $v']).stdout).not.toContain('\x1b');
});

test.runIf(hasRealShells)('--verify asks the real shells', () => {
  expect(compare(['--verify', 'echo.sh']).stdout).toContain('echo.sh: zsh: matches zsh 5.9');
  const { witnesses } = JSON.parse(compare(['--verify', '--json', '-c', 'echo "$$"; date +%N']).stdout);
  expect(Object.values(witnesses)).toMatchObject(Array(4).fill({ state: 'matches' }));
});

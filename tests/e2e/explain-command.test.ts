import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { layOut } from '../support/run';
import { SKETCH } from '../views/traced';
import { NACRE } from './processes';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-explain-'));
layOut(folder, { ...SKETCH.files, 'errors.sh': SKETCH.script });
afterAll(() => fs.rmSync(folder, { recursive: true }));

function explain(args: string[], environment = {}) {
  const env = { ...process.env, FORCE_COLOR: '', ...environment };
  const settings = { cwd: folder, input: '', env, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  return spawnSync(process.execPath, [NACRE, 'explain', ...args], settings).stdout;
}

test('prints the steps, the pipelines and the notes', () => {
  const text = explain(['--dialect', 'bash', 'errors.sh', ...SKETCH.args]);
  expect(text).toMatch(/Field splitting +<app\.log> <my> <notes\.log> <d\*> +`\$2` was cut at a space/);
  expect(text).toMatch(/sort +program +exit 0\n +│ 4 lines, 43 B\n +uniq -c/);
  expect(text).toContain('`my notes.log` was cut in two');
  expect(text).toContain('Try: for log in "$@"; do');
  expect(text).toContain('`total=3` was set in a subshell and lost');
  expect(text).not.toContain('\x1b');
});

test('--json has the documented keys', () => {
  const report = JSON.parse(
    explain(['--json', '-c', 'v="a b"\necho $v\ngrep ERROR db.log | wc -l; rm db.log\n[ $v = a ]']),
  );
  expect(report).toMatchObject({ format: 1, dialect: 'bash', status: 2, stdout: 'a b\n1\n' });
  expect(report.commands[1]).toMatchObject({
    line: 2,
    argv: ['echo', 'a', 'b'],
    status: 0,
    words: [
      { source: 'echo', fields: ['echo'], steps: [] },
      {
        source: '$v',
        fields: ['a', 'b'],
        steps: [
          { kind: 'parameter', fields: ['a b'] },
          { kind: 'split', fields: ['a', 'b'] },
        ],
      },
    ],
  });
  expect(report.pipelines).toMatchObject([
    {
      line: 3,
      stages: [
        { source: 'grep ERROR db.log', status: 0, bytesOut: 11, linesOut: 1, sample: 'ERROR disk\n' },
        { sample: '1\n' },
      ],
    },
  ]);
  expect(report.fileChanges).toEqual([{ path: 'db.log', change: 'deleted' }]);
  expect(report.notes).toMatchObject([{ line: 4, id: 'split' }]);
});

test('a long list is folded in text and whole in JSON', () => {
  const script = ['-c', ': {1..10000}'];
  expect(explain(script)).toMatch(/<12> … 9,988 more/);
  expect(JSON.parse(explain(['--json', ...script])).commands[0].words[1].fields).toHaveLength(10_000);
});

test("a script's escape sequences never reach the terminal", () => {
  const text = explain(['-c', 'x=$(printf "\\033]0;t\\007"); echo "$x" | cat; $x'], { FORCE_COLOR: '1', NO_COLOR: '' });
  expect(text).toContain('\x1b[1m');
  expect(text).not.toContain('\x1b]');
});

// `nacre run` as a process of its own, from the build.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { folderWith, NACRE } from '../host/support';

function run(args: string[], { input = '', files = {} }: { input?: string; files?: Record<string, string> } = {}) {
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, [NACRE, 'run', ...args], {
    input,
    cwd: folderWith(files),
    encoding: 'latin1',
  });
  return { stdout, stderr, status, signal };
}

const COUNT = 'v="a b"; set -- $v; echo $#';

test('the flag decides the dialect, then the first line, then the extension, then bash', () => {
  const files = { 'a.zsh': COUNT, 'b.zsh': `#!/usr/bin/env bash\n${COUNT}`, c: 'echo ${BASH_VERSION:+bash}' };
  const outputs = [['a.zsh'], ['b.zsh'], ['--dialect', 'zsh', 'b.zsh'], ['c']].map(
    (args) => run(args, { files }).stdout,
  );
  expect(outputs).toEqual(['1\n', '2\n', '1\n', 'bash\n']);
});

test("everything after the file is the script's", () => {
  expect(run(['s', '--help', '-x'], { files: { s: 'echo "$@"; exit 7' } })).toMatchObject({
    stdout: '--help -x\n',
    status: 7,
  });
});

test("shell options work as a shell's do", () => {
  expect(run(['-eo', 'pipefail', '-c', 'false | true; echo no']).status).toBe(1);
  expect(run(['-xc', 'echo $0', 'name'])).toMatchObject({ stdout: 'name\n', stderr: '+ echo name\n' });
  expect(run(['-n', '-c', 'echo no'])).toMatchObject({ stdout: '', status: 0 });
});

test('a script on standard input shares it with its commands', () => {
  expect(run(['-s', 'x'], { input: 'read a\ndata\necho $a $1\n' }).stdout).toBe('data x\n');
});

test.each([
  [['missing.sh'], 127, 'nacre: missing.sh: No such file or directory\n'],
  [['--dialect', 'fish'], 2, 'nacre: unknown dialect "fish"; choose sh, bash, ksh, zsh\n'],
  [['-c', ':\ncomplete -p'], 2, 'nacre: bash: line 2: Nacre does not support the builtin `complete` yet\n'],
])('%j is refused in one line', (args, status, stderr) => {
  expect(run(args)).toMatchObject({ status, stderr });
});

describe.runIf(process.platform !== 'win32')('as a process', () => {
  test('bytes that are not UTF-8 pass through variables and programs', () => {
    expect(run(['-c', `v=$(printf '\\377'); /bin/echo "$v" | cat`]).stdout).toBe('\xff\n');
  });

  test('it dies of the signal that ends the script, after the EXIT trap', () => {
    expect(run(['-c', `trap 'echo cleaning' EXIT; sh -c "kill $$"; sleep 5`])).toMatchObject({
      stdout: 'cleaning\n',
      signal: 'SIGTERM',
    });
  });
});

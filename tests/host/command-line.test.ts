import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseAppArguments } from '../../main/cli/app-arguments';
import { VERSION } from '../../main/version';
import { explain, folderWith, nacre, startNacre } from './support';

describe('nacre', () => {
  it('has a version, and help for each command', async () => {
    expect(await nacre(['--version'])).toEqual({ status: 0, stdout: `nacre ${VERSION}\n`, stderr: '' });
    expect((await nacre(['--help'])).stdout).toContain('nacre compare');
    for (const command of ['serve', 'explain', 'compare', 'run', 'sandbox']) {
      expect(await nacre([command, '--help'])).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(`^Usage: nacre ${command}`),
      });
    }
  });

  it.each([
    [['explain', 'none.sh'], 'none.sh: no such file'],
    [['none.sh'], 'none.sh: no such file'],
    [['explain', '--jsno'], 'there is no option --jsno'],
    [['explain', '--dialect', 'fish', '-c', ':'], 'there is no dialect "fish"'],
    [['explain', '--limit', 'speed=1', '-c', ':'], 'there is no limit "speed"'],
    [['explain', '--timeout', 'soon', '-c', ':'], '--timeout needs a number'],
    [['explain', '--dir', 'none', '-c', ':'], 'none: no such file or folder'],
    [['explain'], 'give a script'],
    [['serve', '--port', '99999'], '--port needs a number'],
  ])('answers %j with one line', async (args, message) => {
    const { status, stdout, stderr } = await nacre(args);
    expect({ status, stdout, lines: stderr.trimEnd().split('\n') }).toEqual({
      status: 2,
      stdout: '',
      lines: [expect.stringContaining(`nacre: ${message}`)],
    });
  });

  it("takes the app's arguments after Electron's own", () => {
    const { launch } = parseAppArguments(['--no-sandbox', '--', '--dialect', 'zsh', 'a.sh', '--help'], '/project');
    expect(launch).toEqual({ file: '/project/a.sh', args: ['--help'], dialect: 'zsh', folder: '/project' });
    expect(parseAppArguments(['/elsewhere/a.sh'], '/project').launch.folder).toBeUndefined();
  });
});

describe('nacre explain', () => {
  it('works in a copy of the current folder, with piped input and the arguments after FILE', async () => {
    const cwd = folderWith({ 'é dir/a b': '#!/bin/zsh\necho $0 $1; cat - data; rm data; exit 3', data: 'data\n' });
    expect(await explain(['é dir/a b', '--json'], { cwd, input: 'piped\n' })).toMatchObject({
      dialect: 'zsh',
      status: 3,
      stdout: 'é dir/a b --json\npiped\ndata\n',
      fileChanges: [{ path: 'data', change: 'deleted' }],
    });
    expect(readdirSync(cwd)).toContain('data');
  });

  it('goes on, and says so, when its input is left open and silent', async () => {
    const child = startNacre(['explain', '-c', 'cat']);
    child.stdout.resume();
    const [[message], [status]] = await Promise.all([once(child.stderr, 'data'), once(child, 'exit')]);
    expect([String(message), status]).toEqual([expect.stringContaining('standard input gave nothing'), 0]);
  });

  it('takes another folder, or none', async () => {
    const cwd = folderWith({ 'list.sh': 'echo *', 'other/x': '' });
    expect((await explain(['--dir', 'other', 'list.sh'], { cwd })).stdout).toBe('list.sh x\n');
    expect((await explain(['--empty', join(cwd, 'list.sh')], { cwd })).stdout).toBe('list.sh\n');
  });

  it('passes on only the variables that it is asked to', async () => {
    const args = ['--env', 'A', '--env', 'B=given', '-c', 'echo "$A $B $C $0 $1"', 'name', 'one'];
    expect((await explain(args, { env: { A: 'a', C: 'c' } })).stdout).toBe('a given  name one\n');
  });

  it('gives a marked file the clean result and a note, and runs CRLF as a shell would', async () => {
    const cwd = folderWith({ marked: Buffer.from('\ufeffecho é', 'utf16le'), crlf: 'echo a\r\n' });
    expect(await explain(['marked'], { cwd })).toMatchObject({ stdout: 'é\n', notes: [{ id: 'utf-16', line: 1 }] });
    const { stdout, notes } = await explain(['crlf'], { cwd });
    expect([stdout, notes[0].id]).toEqual(['a\r\n', 'crlf']);
  });

  it("keeps a script's escape sequences away from the terminal", async () => {
    const { stdout, stderr } = await nacre([
      'explain',
      '-c',
      `printf '\\033]0;title\\007' | tee "$(printf '\\033[2J')"`,
    ]);
    expect(stdout).toContain('title');
    expect(stdout + stderr).not.toMatch(/[\x1b\x07]/);
  });

  it('stops at the time limit, with what it has, and leaves no scratch folder', async () => {
    const temporary = folderWith();
    const args = ['explain', '--json', '--timeout', '0.5', '-c', 'echo first; sleep 100'];
    const { status, stdout, stderr } = await nacre(args, { env: { TMPDIR: temporary } });
    expect([status, JSON.parse(stdout).stdout, readdirSync(temporary)]).toEqual([2, 'first\n', []]);
    expect(stderr).toContain('time limit of 0.5 seconds; raise it with --timeout');
  });

  it('refuses to run without a sandbox, unless told to', async () => {
    const env = { NACRE_SANDBOX: 'none' };
    expect(await nacre(['explain', '-c', ':'], { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--unconfined'),
    });
    expect(await explain(['--unconfined', '-c', 'echo ran'], { env })).toMatchObject({
      stdout: 'ran\n',
      sandbox: 'none',
    });
  });

  it.runIf(process.platform === 'linux')('falls back to Landlock where bubblewrap does not work', async () => {
    const { stdout } = await nacre(['sandbox', '--json'], { env: { PATH: folderWith() } });
    expect(JSON.parse(stdout)).toMatchObject({
      kind: 'landlock',
      confined: true,
      problems: ['bubblewrap: bwrap is not installed'],
    });
  });
});

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { toNativePath, toScriptName, toScriptPath } from '../../main/system/portable/paths';
import { quoteForMsys } from '../../main/tools/git-for-windows';
import { layOut, runCase, runInProcess } from '../support/run';

describe('Windows paths', () => {
  test.each([
    ['C:\\Users\\Kim\\my notes', '/c/Users/Kim/my notes'],
    ['D:\\', '/d'],
  ])('%s is %s to a script', (native, script) => {
    expect(toScriptPath(native, 'win32')).toBe(script);
    expect(toNativePath(script, 'win32')).toBe(native);
  });

  test.each(['what?', 'a:b', 'x*', 'nul', 'con.txt', 'dot.', '..\\up', 'a"b'])('the name %s survives', (name) => {
    const stored = path.win32.basename(toNativePath(`/c/dir/${name}`, 'win32')!);
    expect(stored).not.toMatch(/["*:<>?|\\]|\.$|^(nul|con)\b/);
    expect(toScriptName(stored, 'win32')).toBe(name);
  });

  test('/tmp is the temporary folder, and /etc is nowhere', () => {
    expect(toNativePath('/tmp/x', 'win32', 'C:\\Temp')).toBe('C:\\Temp\\x');
    expect(toNativePath('/etc/passwd', 'win32')).toBeUndefined();
  });

  test("arguments for Git's tools are quoted against a second expansion", () => {
    expect(['*.txt', '{a,b}', '', 'say "hi"', 'a\\'].map(quoteForMsys)).toEqual([
      '"*.txt"',
      '"{a,b}"',
      '""',
      '"say \\"hi\\""',
      '"a\\\\"',
    ]);
  });
});

describe.runIf(process.platform === 'linux')("portable tools give what the machine's give", () => {
  const files = { fruit: 'pear 3\napple 10\npear 3\nfig 1\n', 'dir/inner.txt': 'é ü\n' };
  test.each([
    'yes | head -n 2',
    'yes | tr y n | grep n | sed s/n/m/ | cut -c1 | head -n 2; echo $?',
    'seq 100000 | tail -n 1',
    `awk 'length > 5 { print "length", length }' fruit`,
    "printf 'a  B\\r\\n' >f; tr -d '\\015' <f; tr -s ' ' <f; tr '[:lower:]' '[:upper:]' <f; tr -cs a-z '[_*]' <f",
    "awk -v a=1 '{ print a, b, $1 }' b=2 fruit",
    'cat fruit - fruit <dir/inner.txt | tee copy | wc; wc -l fruit copy; wc <fruit',
    'sort fruit | uniq -c; sort -k2,2n fruit | cut -d" " -f1',
    "awk '{ n += $2 } END { print n }' fruit; sed -n '2p' fruit",
    'while read -r name rest; do grep -c "$name" fruit; awk "BEGIN { print 1 }"; done <fruit',
    '{ head -n 1; cat; } <fruit; head -c 3 fruit; head -n -3 fruit',
    "printf 'a\\r\\n\\377\\0é' | od -c; od -An -tx1 -c dir/inner.txt; od fruit",
    "printf 'a \"b c\"\\nd\\n' | xargs -n 2 echo; echo x | xargs -I{} echo '<{}>'",
    'mkdir -p a/b; touch a/b/c; cp -r a d; mv d e; rm -r a; find e | sort; ls',
    'basename /a/b.txt .txt; dirname /a/b.txt; env -i A=1 env; date -u -d @0 +%F',
    'sleep 30 & kill $!; wait $! 2>/dev/null; echo $?',
    'cat missing 2>/dev/null; echo $?; cat /dev/null /dev/stdin <fruit',
    "sh -c 'echo $0 $1' a b; cat <(echo inner)",
  ])('%s', async (script) => {
    const [portable, machine] = [
      await runCase({ script, files }, { dialect: 'bash', tools: 'portable' }),
      await runCase({ script, files }, { dialect: 'bash' }),
    ];
    expect(machine.stdout).not.toBe('');
    expect([portable.stdout, portable.stderr, portable.status]).toEqual([
      machine.stdout,
      machine.stderr,
      machine.status,
    ]);
  });

  test('a step says that it used one', async () => {
    const { trace } = await runCase('echo a | cat', { dialect: 'bash', tools: 'portable', traced: true });
    expect(trace?.steps.map(({ runs }) => runs)).toEqual(['builtin', 'portable']);
  });
});

describe.runIf(process.platform !== 'win32')('portable tools stay in their folders', () => {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-portable-')));
  const inside = path.join(root, 'inside');
  layOut(root, { 'inside/own': 'own\n', 'outside/secret': 'secret\n' });
  fs.symlinkSync('../outside', path.join(inside, 'link'));
  fs.symlinkSync('../outside/new', path.join(inside, 'dangling'));
  afterAll(() => fs.rmSync(root, { recursive: true }));
  const run = (script: string) =>
    runInProcess(
      { script },
      { dialect: 'bash', tools: 'portable', folders: [inside], directory: inside, environment: { PATH: '/usr/bin' } },
    );

  test('their own files are within reach', async () => {
    expect((await run('cp own copy; echo more >>copy; cat copy')).stdout).toBe('own\nmore\n');
  });

  test.each([
    'cat ../outside/secret',
    'grep secret link/secret',
    'cat link/../outside/secret',
    'echo x >../outside/secret',
    'echo x >dangling',
    'tee link/new </dev/null',
    'rm link/secret',
    'mv own ../outside/',
    'cp link/secret taken',
    'ln link/secret hard',
    'sed -i s/secret/x/ link/secret',
    'mkdir ../outside/new',
    'ls ..',
  ])('%s is refused', async (script) => {
    const { stdout, stderr } = await run(script);
    expect(stderr).not.toBe('');
    expect(stdout).toBe('');
    expect(fs.readdirSync(path.join(root, 'outside'))).toEqual(['secret']);
    expect(fs.readFileSync(path.join(root, 'outside/secret'), 'utf8')).toBe('secret\n');
  });
});

import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, ROOT_FLAGS, electronPath } from '../e2e/processes';
import { answer, runInTerminal, screenOf } from '../e2e/terminal';
import { ownApp, soon } from '../e2e/use-app';
import { SLOW_MS, expectWorkingCommand, run, useFolder } from './installed';

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('the Linux package', () => {
  const folder = useFolder();
  const inPackage = (path: string) => join(folder, 'linux-unpacked', path);

  beforeAll(async () => {
    await run(
      ROOT,
      process.execPath,
      'scripts/package.mjs',
      '--dir',
      '--electron',
      dirname(electronPath()),
      '--out',
      folder,
    );
  }, SLOW_MS);

  test('runs the example in a sandbox, and a script on a terminal', async () => {
    const app = await ownApp({ host: 'electron', executable: inPackage('nacre') });
    await soon(() => app.view.innerText()).toContain('became 4 words in bash');
    await app.button('Sandbox · live').waitFor();
    await runInTerminal(app, 'printf "Name? "; read name; echo "$name" | tr a-z A-Z');
    await answer(app, 'Name?', 'ada');
    await soon(() => screenOf(app)).toBe('Name? ada\nADA');
    expect(app.errors).toEqual([]);
  });

  test('has the nacre command, which may be linked to', () => {
    symlinkSync(inPackage('resources/bin/nacre'), join(folder, 'nacre'));
    expectWorkingCommand(folder, [join(folder, 'nacre')]);
  });

  test('answers the same commands itself', () => {
    expectWorkingCommand(folder, [inPackage('nacre'), ...ROOT_FLAGS]);
  });

  test.each(['desktop', 'engine', 'cli', 'run'])('has bytecode of the %s bundle that its V8 takes', (name) => {
    const program = `const { Bundle } = require(process.argv[1]);
      console.log(new Bundle(process.argv[2]).compile('index').cachedDataRejected);`;
    const args = ['-e', program, inPackage('resources/app/dist/bundles.cjs'), name];
    expect(String(execFileSync(inPackage('nacre'), args, { env: { ELECTRON_RUN_AS_NODE: '1' } }))).toBe('false\n');
  });

  test("carries its licence and the libraries' notices", () => {
    expect(readFileSync(inPackage('resources/app/LICENSE'), 'utf8')).toMatch(/^MIT License/);
    const notices = readFileSync(inPackage('resources/app/dist/renderer/notices.txt'), 'utf8');
    for (const library of [
      'svelte',
      '@codemirror/view',
      '@xterm/xterm',
      '@fontsource-variable/inter',
      'koffi',
      'node-pty',
      'ws',
    ]) {
      expect(notices).toMatch(new RegExp(`^${library} \\d`, 'm'));
    }
  });
});

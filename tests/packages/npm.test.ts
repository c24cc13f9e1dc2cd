import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../e2e/processes';
import { ownApp, soon } from '../e2e/use-app';
import { SLOW_MS, expectWorkingCommand, run, useFolder } from './installed';

const folder = useFolder();

/** The checkout's files as they are now, committed or not. */
async function copyOfCheckout(name: string): Promise<string> {
  const copy = join(folder, name);
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  return copy;
}

async function tarball(): Promise<string> {
  // Packing builds, which must not disturb the dist/ that other tests are using.
  const copy = await copyOfCheckout('packed');
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  const packed = await run(copy, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, packed.split('\n').at(-1) ?? '');
}

async function gitUrl(): Promise<string> {
  const repository = await copyOfCheckout('repository');
  const git = (...args: string[]) =>
    run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--no-gpg-sign', '--message', 'Test');
  return `git+file://${repository}`;
}

test.each([
  ['tarball', tarball],
  ['git', gitUrl],
])(
  'npm install -g from a %s source gives a working nacre',
  async (name, source) => {
    const prefix = join(folder, name);
    await run(folder, 'npm', 'install', '-g', '--prefix', prefix, '--prefer-offline', '--no-audit', await source());
    const executable = join(prefix, 'bin', 'nacre');
    expectWorkingCommand(folder, [executable]);

    const app = await ownApp({ executable });
    await soon(() => app.view.innerText()).toContain('became 4 words in bash');
    expect(app.errors).toEqual([]);
  },
  SLOW_MS,
);

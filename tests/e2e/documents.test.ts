import { chmodSync, existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chooseInPicker, drop, outputOf } from './gestures';
import { soon, useApp } from './use-app';

const FIXTURE = readFileSync(new URL('../app/fixtures/format-1.nacre', import.meta.url));

const app = useApp({
  files: { 'mon café.sh': 'cat "$1"', 'in put.txt': 'data\n' },
  args: ['mon café.sh', 'in put.txt'],
});
const output = () => outputOf(app);
const read = (name: string) => readFileSync(join(app.folder, name), 'utf8');
const save = () => app.page.keyboard.press('ControlOrMeta+S');

async function open(name: string) {
  await app.page.keyboard.press('ControlOrMeta+O');
  await chooseInPicker(app, join(app.folder, name));
}

async function takeError(): Promise<string> {
  const text = await app.page.locator('.notices').getByRole('alert').innerText();
  await app.button('Dismiss').click();
  return text;
}

test('a script from the command line opens with its arguments and its folder', async () => {
  await soon(output).toBe('data\n');
  expect(await app.page.title()).toBe('mon café.sh – Nacre');
});

test('a file that changes on disk is loaded again', async () => {
  app.write('mon café.sh', 'echo from disk');
  await soon(output).toBe('from disk\n');
});

test('with changes on both sides, saving asks first', async () => {
  await app.explore('echo mine');
  app.write('mon café.sh', 'echo theirs, longer');
  await app.page.getByText('This file changed on disk').waitFor();
  await save();
  await app.button('Cancel').click();
  expect([await app.script(), read('mon café.sh')]).toEqual(['echo mine', 'echo theirs, longer']);
  await save();
  await app.button('Overwrite').click();
  await soon(() => read('mon café.sh')).toBe('echo mine');
  await soon(() => app.page.title()).toBe('mon café.sh – Nacre');
});

test('a missing or binary file gets one line that names it, and the open script stays', async () => {
  await open('gone.sh');
  expect(await takeError()).toBe(`${join(app.folder, 'gone.sh')}: no such file or folder`);
  app.write('a.out', Uint8Array.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]));
  await open('a.out');
  expect(await takeError()).toMatch(/^\S*a\.out: .*(binary|program).*$/);
  expect(await app.script()).toBe('echo mine');
});

test('saving keeps the encoding, the line ends and the mode, until they are repaired', async () => {
  const path = app.write('windows.sh', Buffer.from('\ufeffecho é\r\n', 'utf16le'));
  chmodSync(path, 0o750);
  await open('windows.sh');
  await soon(output).toBe('é\\r\n');
  await app.goTo(1);
  await app.page.keyboard.press('End');
  await app.page.keyboard.type('!\necho two');
  await save();
  await soon(() => readFileSync(path, 'utf16le')).toBe('\ufeffecho é!\r\necho two\r\n');
  expect(statSync(path).mode & 0o777).toBe(0o750);

  const repairs = app.page.getByRole('region', { name: 'Editor' }).locator('button.primary:enabled');
  for (const left of [2, 1]) {
    await soon(() => repairs.count()).toBe(left);
    await repairs.first().click();
  }
  await save();
  await soon(() => read('windows.sh')).toBe('echo é!\necho two\n');
});

test('a .nacre file is dropped, run, and saved again whole', async () => {
  await drop(app.editor, 'shared.nacre', FIXTURE);
  await soon(output).toBe('Hello, Zoë!\nHello, two words!\n3\nfrom the tool\n');
  await app.command('Save with inputs');
  await chooseInPicker(app, 'copy');
  await soon(() => existsSync(join(app.folder, 'copy.nacre'))).toBe(true);
  expect(JSON.parse(read('copy.nacre'))).toEqual(JSON.parse(FIXTURE.toString()));
});

test('the gallery is searched, opens a lesson on its view, and leads back to unsaved work', async () => {
  await app.explore('v="my  work"; echo $v | cat');
  await app.button('Examples').click();
  await app.page.keyboard.type('grep ignore');
  await app.page
    .getByRole('option', { name: /grep ignore/ })
    .first()
    .click();
  await app.view.getByRole('region', { name: 'Lesson' }).waitFor();
  await app.page.getByRole('tab', { name: 'Pipelines', selected: true }).waitFor();
  await app.button(/^Back to your/).click();
  await soon(output).toBe('my  work\n');
});

test.each([
  ['Export run as a web page', 'greet.html', /^<!doctype html>[^]*my +work/i],
  ['Export pipeline as SVG', 'greet.svg', /<svg[^]*cat/],
  ['Export comparison as Markdown', 'greet.md', /\|.*\bzsh\b.*\|[^]*my +work/],
])('%s', async (command, name, content) => {
  await app.settled();
  const [download] = await Promise.all([app.page.waitForEvent('download'), app.command(command)]);
  expect(download.suggestedFilename()).toBe(name);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(content);
});

test('unsaved work and its inputs come back after kill -9', async () => {
  await app.command('New script');
  await soon(() => app.script()).toBe('#!/bin/bash\n');
  await app.explore('echo "precious $1"', 'work');
  const drafts = join(app.store, 'drafts');
  const kept = () =>
    readdirSync(drafts).flatMap((name) => (name.endsWith('.json') ? readFileSync(join(drafts, name), 'utf8') : []));
  await soon(kept).toContainEqual(expect.stringContaining('precious'));
  await app.quit('SIGKILL');
  await app.start([]);
  await soon(output).toBe('precious work\n');
});

test('damaged settings are set aside and reported, and recent files keep their inputs', async () => {
  await app.quit();
  writeFileSync(join(app.store, 'settings.json'), '{"form');
  await app.start([]);
  expect(await takeError()).toMatch(/set aside as \S+settings\.json\.damaged-\d+/);
  await app.button('Open').click();
  await app.page.getByRole('menuitem', { name: /precious.*\(unsaved\)/ }).waitFor();
  await app.page.getByRole('menuitem', { name: 'mon café.sh' }).click();
  await soon(() => app.page.getByRole('textbox', { name: 'Arguments' }).inputValue()).toBe("'in put.txt'");
});

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chooseInPicker, drop, outputOf } from './gestures';
import { ownApp, soon, useApp } from './use-app';

describe('with a sandbox', () => {
  const app = useApp({ files: { 'data/kept.txt': 'one\ntwo\n', 'data/doomed.txt': 'x\n' } });
  const output = () => outputOf(app);
  const notes = () => app.page.getByRole('region', { name: 'Editor' }).getByRole('note').allInnerTexts();
  const dialect = () =>
    app.page.getByRole('radiogroup', { name: 'Dialect' }).getByRole('radio', { checked: true }).innerText();

  test('the last good result stays, dimmed, while the text does not parse', async () => {
    await app.explore('echo first', '');
    await soon(output).toBe('first\n');
    await app.editor.pressSequentially(' "sec');
    await soon(notes).toEqual([expect.stringContaining('None of the four dialects accepts this')]);
    await soon(() => app.view.locator('.content').evaluate((view) => getComputedStyle(view).opacity)).toBe('0.45');
    expect(await output()).toBe('first\n');
    await app.page.keyboard.type('ond"');
    await soon(output).toBe('first second\n');
    expect(await notes()).toEqual([]);
  });

  test('the dialect follows the shebang, and a syntax error names the dialects that accept it', async () => {
    await app.explore('#!/bin/zsh\necho');
    await soon(dialect).toBe('zsh');
    await app.explore('#!/bin/sh\na=(1 2)\necho "${a[1]}"');
    await soon(notes).toEqual([expect.stringMatching(/Syntax error in sh · line 2[^]*bash, ksh and zsh accept this/)]);
    expect(await app.page.locator('.cm-lintRange-error').innerText()).toBe('(');
    await app.button('Switch to bash').click();
    await soon(output).toBe('2\n');
  });

  test('live runs can be switched off', async () => {
    await app.explore('echo before');
    await app.command('Turn running as you type on or off');
    await app.type('echo “after”');
    // The note comes from the same pause in typing that would have started a run.
    await soon(notes).toHaveLength(1);
    expect(await output()).toBe('before\n');
    await app.button('Run').click();
    await soon(output).toBe('“after”\n');
    await app.command('Turn running as you type on or off');
  });

  test('pasted prompts and curly quotes are repaired, each in one step that can be undone', async () => {
    await app.explore('$ echo “a  b”');
    await soon(notes).toHaveLength(2);
    const repair = app.page.getByRole('region', { name: 'Editor' }).locator('button.primary:enabled').first();
    await repair.click();
    await soon(notes).toHaveLength(1);
    await repair.click();
    await soon(output).toBe('a  b\n');
    await app.editor.press('ControlOrMeta+Z');
    await soon(notes).toHaveLength(1);
  });

  test('arguments are expanded once against the files, and input and environment arrive', async () => {
    await app.show('Input');
    await app.page.getByRole('textbox', { name: 'Standard input' }).fill('typed\n');
    await app.show('Environment');
    await app.button('Add a variable').click();
    await app.page.getByRole('textbox', { name: 'Name' }).fill('GREETING');
    await app.page.getByRole('textbox', { name: 'Value' }).fill('<b>hi</b>');
    await app.explore('read line; echo "$# $2 $line $GREETING"', '*.log');
    await soon(output).toBe('3 db.log typed <b>hi</b>\n');
  });

  test('files are typed, dropped, or copied from a folder', async () => {
    await app.show('Files');
    await app.button('New file').click();
    await app.page.getByRole('textbox', { name: 'Name' }).fill('../out');
    await app.page.getByRole('alert').getByText('must stay inside').waitFor();
    await app.page.getByRole('textbox', { name: 'Name' }).fill('sub/typed.txt');
    await app.page.getByRole('textbox', { name: 'Content' }).fill('typed\n');
    await app.button('Done').click();
    await drop(app.button('New file'), 'dropped.bin', [0xff, 0x0a]);
    await app.button('Copy a folder…').click();
    await chooseInPicker(app, 'data');
    await app.explore('cat sub/typed.txt dropped.bin kept.txt', '');
    await soon(output).toBe('typed\n\\xff\none\ntwo\n');
  });

  test('File changes shows what each dialect did to its copy', async () => {
    await app.explore('rm doomed.txt; echo three >>kept.txt; v="a b"; touch $v');
    await app.show('File changes');
    const card = (name: string) => app.view.getByRole('region', { name, exact: true }).innerText();
    await soon(() => card('doomed.txt')).toMatch(/deleted in all four dialects[^]*-\s+x/);
    expect(await card('kept.txt')).toMatch(/modified in all four dialects[^]*two\s+\+\s+three/);
    expect(await card('a b')).toMatch(/not touched in sh, bash and ksh[^]*created in zsh/);
    expect(readFileSync(join(app.folder, 'data/kept.txt'), 'utf8')).toBe('one\ntwo\n');
  });

  test('real files are changed only after a confirmation, once', async () => {
    const log = join(app.folder, 'data/log');
    await app.explore('echo ran >>log');
    for (const choice of ['Cancel', 'Run once as bash']) {
      await app.command('Run on real files');
      await chooseInPicker(app, join(app.folder, 'data'));
      await app.page.getByRole('dialog', { name: 'Run on your real files?' }).waitFor();
      expect(existsSync(log)).toBe(false);
      await app.button(choice).click();
    }
    await app.view.getByText('Ended with status 0').waitFor();
    await app.explore('echo again >>log');
    expect(readFileSync(log, 'utf8')).toBe('ran\n');
  });

  test('a limit is named, and can be raised in the settings', async () => {
    await app.show('Words');
    await app.explore('echo {1..30} | wc -w');
    for (const limit of ['10', '']) {
      await app.command('Settings');
      await app.page.getByRole('spinbutton', { name: 'Fields from one word' }).fill(limit);
      await app.button('Done').click();
      if (limit) await app.view.getByText('Stopped at the limit of 10 fields from one word').waitFor();
    }
    await soon(output).toBe('30\n');
  });

  test('the sandbox says what it enforces', async () => {
    await app.button('Sandbox · live').click();
    const list = app.page.getByRole('list', { name: 'Tested at start-up' });
    expect(await list.innerText()).toMatch(/A script cannot change [^]*A script cannot reach the network/);
    await app.page.keyboard.press('Escape');
  });
});

describe('without a sandbox', () => {
  const script = `echo "$0"\n'${process.execPath}' -p '"machine"'`;
  const app = useApp({ environment: { NACRE_SANDBOX: 'none' }, files: { 'a.sh': script }, args: ['a.sh'] });

  test("nothing runs by itself, and the machine's programs only after the user agrees", async () => {
    await app.view.getByText('nothing runs until you ask').waitFor();
    await app.button('Run the script').click();
    await app.settled();
    await soon(() => outputOf(app)).toMatch(/a\.sh\n/);
    expect(await outputOf(app)).not.toMatch(/^machine/m);

    await app.button('No sandbox · own tools').click();
    await app.button("Use this machine's programs…").click();
    await app.button('I trust this script').click();
    await app.button('Done').click();
    await app.button('Run').click();
    await soon(() => outputOf(app)).toMatch(/^machine/m);
  });
});

test('a menu that is clicked before its code has come opens when it does', async () => {
  const app = await ownApp();
  let letThrough = () => {};
  const held = new Promise<void>((resolve) => (letThrough = resolve));
  await app.page.route('**/later-*.js', (route) => held.then(() => route.continue()));
  await app.page.reload();
  await app.button('Open').click();
  expect(await app.page.getByRole('menu').count()).toBe(0);
  letThrough();
  await app.page.getByRole('menuitem', { name: 'New script' }).click();
  await soon(() => app.script()).toBe('#!/bin/bash\n');
});

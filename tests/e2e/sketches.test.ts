// The whole path, in both hosts: from typing a script to its words, pipelines, differences and terminal.
import { describe, expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../../assets/first-example';
import { HOSTS } from './harness';
import { answer, awaitPrompt, runInTerminal, screenOf } from './terminal';
import { soon, useApp } from './use-app';

describe.each(HOSTS)('in %s', (host) => {
  const app = useApp({ host });
  const text = () => app.view.innerText();
  const rowChips = (name: string) =>
    app.chips(app.view.getByRole('group', { name }).or(app.view.getByRole('row', { name })).first());

  test('the first start shows a working example', async () => {
    await app.settled();
    expect(await app.script()).toBe(FIRST_EXAMPLE.script);
    await soon(text).toContain('became 4 words in bash');
    await app.button('Sandbox · live').waitFor();
  });

  test('Words shows each step of a typed script', async () => {
    await app.explore('echo', '');
    await app.explore(FIRST_EXAMPLE.script, "app.log 'my notes.log' 'd*'");
    await app.chooseDialect('bash');
    await app.goTo(3, 12);
    const received = app.page.getByRole('group', { name: 'What the script receives' });
    expect(await app.chips(received)).toEqual(['app.log', 'my notes.log', 'd*']);
    await soon(() => rowChips('Parameter')).toEqual(['app.log', 'my notes.log', 'd*']);
    expect(await rowChips('Field splitting')).toEqual(['app.log', 'my', 'notes.log', 'd*']);
    expect(await rowChips('File names')).toEqual(['app.log', 'my', 'notes.log', 'db.log']);
    expect(await rowChips('Result')).toEqual(['app.log', 'my', 'notes.log', 'db.log']);
    await soon(text).toMatch(/One argument became two[^]*ran 4 times[^]*exit 0[^]*exit 2[^]*exit 2[^]*exit 0/);
  });

  test('Pipelines shows the data between the stages', async () => {
    await app.show('Pipelines');
    await app.view
      .getByRole('button', { name: /uniq -c/ })
      .first()
      .click();
    await soon(text).toMatch(/4 lines\s+43 B[^]*4 lines\s+43 B[^]*2 lines\s+37 B[^]*2 lines\s+37 B/);
    await soon(text).toMatch(/(ERROR disk[^]*){3}ERROR net[^]*3 ERROR disk[^]*1 ERROR net/);
    await soon(text).toMatch(/3 lines\s+28 B[^]*1 line\s+\d B[^]*total=3[^]*total=0/);
  });

  test('Compare shows where the dialects part, and proves why', async () => {
    await app.show('Compare');
    const split = ['app.log', 'my', 'notes.log', 'db.log'];
    await soon(() => rowChips('Line 3')).toEqual([...split, ...split, ...split, 'app.log', 'my notes.log', 'd*']);
    expect(await rowChips('Line 8')).toEqual(['0', '0', '3', '3']);
    await soon(text).toMatch(/1 ERROR net\s+0 logs here[^]*1 ERROR net\s+3 logs here[^]*2 ERROR net\s+3 logs here/);
    await soon(() => app.view.getByText('Proved').count()).toBe(2);
    await app.page.getByRole('tab', { name: 'Compare 2' }).waitFor();
    expect(await app.page.locator('.cm-marks').getByText('≠').count()).toBe(2);
  });

  test.each(['while :; do :; done', 'sleep 100'])('Stop ends `%s`, and the editor works meanwhile', async (script) => {
    await app.show('Words');
    await app.type(script);
    await app.button('Stop').waitFor();
    await app.goTo(1, 2);
    await app.button('Stop').click();
    await app.settled();
    await soon(text).toContain('You stopped this run');
  });

  test('a read is answered in the terminal, and the answer is replayed to the other dialects', async () => {
    await runInTerminal(app, '[ -t 0 ] && echo terminal\nprintf "Name? "\nread name\necho "Hello, $name"');
    await answer(app, 'terminal\nName?', 'Ada');
    await soon(() => screenOf(app)).toBe('terminal\nName? Ada\nHello, Ada');
    await app.settled();
    await app.chooseDialect('zsh');
    await soon(() => screenOf(app)).toBe('Name? Hello, Ada');
    await app.chooseDialect('bash');
  });

  test('read -p, read -s and select work, and the secret is not replayed', async () => {
    await runInTerminal(
      app,
      'read -s -p "Password: " p\necho "${#p} long"\nselect x in a b; do echo "chose $x"; break; done',
    );
    await answer(app, 'Password:', 'hunter2');
    await answer(app, '#?', '2');
    await soon(() => screenOf(app)).toBe('Password: 7 long\n1) a\n2) b\n#? 2\nchose b');
    await app.settled();
    await app.show('Compare');
    await soon(text).toContain('0 long');
    for (const command of ['Export run as a web page', 'Copy comparison as Markdown']) {
      await app.command(command);
      await app.page.getByRole('alert').getByText('typed with echo off').waitFor();
      await app.button('Dismiss').click();
    }
  });

  test('Ctrl+D ends the input, and Ctrl+C runs the trap', async () => {
    const script =
      "trap 'echo trapped; exit 3' INT\n[ -t 0 ] || exit\necho first\nwc -l\necho second\nwhile :; do sleep 1; done";
    await runInTerminal(app, script);
    await answer(app, 'first', 'a line');
    await app.page.keyboard.press('Control+D');
    await awaitPrompt(app, '1\nsecond');
    await app.page.keyboard.press('Control+C');
    await soon(() => screenOf(app)).toContain('trapped');
    await soon(text).toContain('Ended with status 3');
  });

  test('colours, a pager and resizing work', async () => {
    const script =
      "[ -t 0 ] || exit\nseq 500 | more\nprintf '\\033[32mgreen\\033[0m\\n'\nwhile read line; do stty size; done";
    await runInTerminal(app, script);
    await awaitPrompt(app, '--More--');
    await app.page.keyboard.press('q');
    await app.view.locator('.xterm-fg-2', { hasText: 'green' }).waitFor();
    const columns = async () => {
      await app.view.locator('.xterm').click();
      await app.page.keyboard.press('Enter');
      return Number(/\d+ (\d+)$/.exec(await screenOf(app))?.[1] ?? 0);
    };
    await soon(columns).toBeGreaterThan(80);
    const before = await columns();
    await app.page.getByRole('separator', { name: 'Width of the editor' }).press('ArrowRight');
    await soon(async () => (await columns()) || before).toBeLessThan(before);
    await app.page.keyboard.press('Control+D');
    await app.settled();
  });

  test('the second tab is a real shell among the same files', async () => {
    await app.view.getByRole('radio', { name: 'real shell' }).click();
    await app.button(/^Open bash/).click();
    await app.view.locator('.listening .xterm.focus').waitFor();
    await app.page.keyboard.type('echo "[${BASH_VERSION:+real}]" *.log\n');
    await soon(() => screenOf(app)).toContain('[real] app.log db.log my notes.log');
    await app.button('Close the shell').click();
  });
});

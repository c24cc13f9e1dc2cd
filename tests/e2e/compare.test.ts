import { describe, expect, test } from 'vitest';
import { hasRealShells } from '../compare/real-shells';
import { soon, useApp } from './use-app';

const app = useApp();
const cards = () => app.view.getByRole('note');
const titles = () => cards().getByRole('heading').allInnerTexts();
const summary = () => app.view.getByRole('status').first().innerText();
const row = (name: string | RegExp) =>
  app.view
    .getByRole('row')
    .filter({ has: app.page.getByRole('rowheader', { name }) })
    .first();
const form = (label: string) => app.view.locator(`tr[data-form=${JSON.stringify(label)}][aria-busy=false]`);
const cell = (area: ReturnType<typeof row>, column: number) => area.getByRole('cell').nth(column);

async function compare(script: string, args = '') {
  await app.explore(script, args);
  await app.show('Compare');
}

describe('Compare', () => {
  test('shows where the dialects part, with causes apart from consequences', async () => {
    await compare('for i in 1 2 3; do\n  set -- $1\ndone\necho $#\n', "'a b'");
    await soon(titles).toEqual([expect.stringMatching(/zsh does not split.*line 2/)]);
    expect(await app.chips(cell(row(/Line 2/), 1))).toEqual(['a', 'b']);
    expect(await app.chips(cell(row(/Line 2/), 3))).toEqual(['a b']);
    await soon(() => app.page.getByRole('tab', { name: /^Compare/ }).innerText()).toMatch(/Compare\s*1/);
    expect(await app.page.locator('.cm-gutters').getByText('≠').locator('visible=true').count()).toBe(1);
    await cards()
      .getByText(/\d+ consequences?/)
      .click();
    await soon(() => cards().getByRole('rowheader').allInnerTexts()).toContainEqual(expect.stringContaining('Line 2'));
  });

  test('says why, with the proof, and leads to the rule', async () => {
    await compare('n=0\necho 3 | read n\necho $n\n');
    await soon(() => cards().allInnerTexts()).toEqual([expect.stringMatching(/Proved\..*lastpipe/)]);
    await cards().getByText('The rule', { exact: true }).click();
    await app.button(/in the reference/).click();
    await soon(() => app.view.innerText()).toMatch(/last stage in the current shell[^]*Portably/);
  });

  test('previews a mend, makes it, and lets it be undone', async () => {
    const script = '[[ $1 == a ]] && echo yes';
    await compare(script, 'a');
    await soon(() => cards().locator('pre').allInnerTexts()).toEqual([script, '[ "$1" = a ] && echo yes']);
    expect(await cards().innerText()).toContain('all four then agree');
    await app.button('Change to [ "$1" = a ]').click();
    await soon(summary).toBe('All four shells agree.');
    await app.editor.focus();
    await app.page.keyboard.press('ControlOrMeta+Z');
    await soon(() => app.script()).toBe(script);
  });

  test('a cell opens in Words, in its dialect', async () => {
    await compare('printf "<%s>" $1', "'a b'");
    await cell(row(/Line 1/), 3)
      .getByRole('button')
      .click();
    await soon(() => app.page.getByRole('tab', { name: 'Words' }).getAttribute('aria-selected')).toBe('true');
    expect(await app.page.getByRole('radio', { name: 'zsh', exact: true }).isChecked()).toBe(true);
    await app.chooseDialect('bash');
  });

  test('copies a comparison as Markdown', async () => {
    await compare('echo "a\\tb"');
    await soon(summary).toBe('The results differ.');
    await app.button('Copy as Markdown').click();
    await soon(() => app.page.evaluate(() => navigator.clipboard.readText())).toContain('| Status | 0 | 0 | 0 | 0 |');
  });

  test.runIf(hasRealShells)('calls the real shells as witnesses, and shows first the one that differs', async () => {
    await compare('echo hello');
    await app.view.getByRole('switch').check();
    await soon(() => app.view.getByRole('columnheader').allInnerTexts()).toEqual(
      [/matches dash/, /matches bash 5\.2/, /matches ksh/, /matches zsh 5\.9/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    // Nacre's own process is not the shell's.
    await compare('cat /proc/$$/comm');
    await soon(() => app.view.getByRole('heading', { level: 3 }).allInnerTexts()).toEqual(
      expect.arrayContaining([expect.stringContaining('The real zsh 5.9')]),
    );
    expect((await app.view.getByRole('heading', { level: 3 }).allInnerTexts()).slice(0, 2).join()).toMatch(
      /^The real dash.*Nacre's sh/,
    );
    await app.view.getByRole('switch').uncheck();
  });

  test('flips an option, and a habit of the Bourne shell, for one column', async () => {
    await compare('n=0\necho 3 | read n\nf() { echo "$n $#"; }\nf "$@"');
    await app.button('Flip rules and options for bash').click();
    await app.page.getByRole('radio', { name: 'options' }).click();
    await app.page.getByRole('checkbox', { name: 'lastpipe' }).check();
    await app.button('Run with these').click();
    await soon(() => cell(row('Output'), 1).innerText()).toBe('3 0');

    await app.button('Flip rules and options for sh').click();
    await app.page.getByRole('radio', { name: 'Bourne shell' }).click();
    expect(await app.page.getByRole('dialog').innerText()).toContain('no installed shell can confirm it');
    await app.page.getByRole('combobox', { name: 'emptyAtGivesOneWord' }).selectOption({ label: 'yes (Bourne)' });
    await app.button('Run with these').click();
    await soon(() => cell(row('Output'), 0).innerText()).toBe('0 1');

    for (const dialect of ['sh', 'bash']) {
      await app.button(`Flip rules and options for ${dialect}`).click();
      await app.button('Reset').click();
      await app.button('Run with these').click();
      await soon(() => cell(row('Output'), dialect === 'sh' ? 0 : 1).innerText()).toBe('0 0');
    }
  });
});

describe('Argument forms', () => {
  test('tries awkward arguments and names the line that breaks', async () => {
    await app.explore(':\nprintf "<%s>" $1', 'plain');
    await app.button('Try awkward arguments').click();
    const spaces = app.view.locator('tr[data-case=Spaces]');
    await soon(() => cell(spaces, 1).innerText()).toMatch(/breaks at line 2\s+\$1 cut it into 2 words/);
    await soon(() => cell(spaces, 3).innerText()).toContain('fine');
  });

  test('computes the matrix for the arguments, IFS and rows of the user', async () => {
    await app.explore(':', "'a b' c");
    await app.show('Argument forms');
    await soon(() => app.chips(cell(form('$@'), 1))).toEqual(['a', 'b', 'c']);
    expect(await app.chips(cell(form('$@'), 3))).toEqual(['a b', 'c']);
    await app.view.getByRole('textbox', { name: 'IFS' }).fill(':');
    await soon(() => app.chips(cell(form('"$*"'), 0))).toEqual(['a b:c']);
    await app.view.getByRole('textbox', { name: 'A form of your own' }).fill('"${@/a/x}"');
    await app.button('Add a row').click();
    await soon(() => app.chips(cell(form('"${@/a/x}"'), 2))).toEqual(['x b', 'c']);
    expect(await cell(form('"${@/a/x}"'), 0).innerText()).toContain('Bad substitution');

    await cell(form('"$*"'), 0).getByRole('button').click();
    await soon(() => app.script()).toContain(`IFS=':'\nprintf '[%s]\\n' "$*"`);
    await soon(() => app.chips()).toContain('a b:c');
  });
});

test('the reference is searched, and an example runs', async () => {
  await app.show('Reference');
  await app.view.getByRole('searchbox').fill('tenth argument');
  await app.button(/as the tenth argument/).click();
  await app.button('Run the example').click();
  await soon(titles).toContainEqual(expect.stringContaining('as the tenth argument'));
});

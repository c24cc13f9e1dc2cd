import { expect, test } from 'vitest';
import { soon, useApp } from './use-app';

const app = useApp({
  args: ['--dialect', 'bash', 'start.sh'],
  files: { 'start.sh': ':\n', 'cust1.txt': '1\n', 'cust2.txt': '2\n', 'cust3.txt': '3\n' },
});

const row = (title: string) => app.view.getByRole('group', { name: title, exact: true }).first();
const timeline = () => app.page.getByRole('group', { name: 'Timeline' });
const parameters = () => app.chips(app.page.getByRole('group', { name: 'Positional parameters' }));
const variable = (name: string) => app.view.locator(`[data-variable="${name}"]`);
const hover = () => app.page.locator('.cm-tooltip-hover');

async function explore(script: string, view = 'Words', args = '') {
  await app.explore(script, args);
  await app.show(view);
}

/** Puts the pointer on a character in the editor. */
async function pointAt(line: number, column: number) {
  const box = await app.editor
    .locator('.cm-line')
    .nth(line - 1)
    .evaluate((element, wanted) => {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      let node = walker.nextNode()!;
      for (; wanted >= node.textContent!.length; node = walker.nextNode()!) wanted -= node.textContent!.length;
      const range = new Range();
      range.setStart(node, wanted);
      range.setEnd(node, wanted + 1);
      return range.getBoundingClientRect().toJSON() as DOMRect;
    }, column);
  await app.page.mouse.move(0, 0);
  await app.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 2 });
}

test('a nested expansion opens as a tree and leads to the commands inside', async () => {
  await explore('b="x y"\necho ${a:-$(echo "$b")}');
  await app.goTo(2);
  await soon(() => row('Parameter').textContent()).toContain('is not set, so the text after :- was used');
  expect(await app.chips(row('Result'))).toEqual(['x', 'y']);
  await row('Field splitting').getByRole('button').click();
  await soon(() => app.chips(row('IFS'))).toEqual([' \t\n']);
  await app.view.locator('.command-row').first().click();
  await soon(() => app.chips(app.view.locator('[data-command] .received'))).toEqual(['echo', 'x y']);
  expect(await app.view.textContent()).toContain('the quotes kept');
});

test('a result and its source light each other up', async () => {
  await explore('a=1 b=2\necho $a-$b');
  await app.goTo(2);
  await row('Result').locator('.piece', { hasText: '2' }).hover();
  await soon(() => app.editor.locator('.cm-lit').allTextContents()).toEqual(['$b']);
  await pointAt(2, 6);
  await soon(() => row('Result').locator('.lit').allTextContents()).toEqual(['1']);
  await soon(() => app.chips(hover())).toEqual(['1-2']);
});

test('a pattern arrives as several arguments, and shift and calls change them', async () => {
  await explore('f() { :; }\nshift\nf inner\nset -- z', 'Words', 'cust*.txt');
  await app.goTo(1);
  await soon(parameters).toEqual(['start.sh', '3', 'cust1.txt', 'cust2.txt', 'cust3.txt']);
  await app.page.keyboard.press('F9');
  await soon(parameters).toEqual(['start.sh', '2', 'cust2.txt', 'cust3.txt']);
  await app.page.keyboard.press('F9');
  await app.page.keyboard.press('F9');
  await soon(parameters).toEqual(['start.sh', '1', 'inner']);
  await app.button('Step out of the call').click();
  await soon(parameters).toEqual(['start.sh', '1', 'z']);
});

test('stepping shows the variables, the calls, the output and the status at each step', async () => {
  await explore(
    'add() {\n  local item=$1\n  list+=("$item")\n}\nfor n in a b c; do\n  add $n\n  echo $n; false\ndone',
    'Variables',
  );
  await app.goTo(3, 3);
  await app.page.keyboard.press('F4');
  await soon(() => app.chips(variable('list'))).toEqual(['a', 'b']);
  expect(await variable('list').textContent()).toContain('changed');
  expect(await variable('item').textContent()).toMatch(/local.*line 2/s);
  expect(await app.chips(app.view.locator('[data-part=calls]'))).toEqual(['add', 'b']);
  expect(await app.view.locator('[data-part=output] pre').textContent()).toBe('a\n');

  await app.page.keyboard.press('Shift+F9');
  await app.page.keyboard.press('Shift+F9');
  await app.page.keyboard.press('F10');
  await app.page.keyboard.press('F10');
  await soon(() => app.chips(app.view.locator('[data-part=status]'))).toEqual(['1']);
  expect(await variable('item').count()).toBe(0);

  const track = (await timeline().getByRole('slider').boundingBox())!;
  await app.page.mouse.move(track.x + track.width / 2, track.y + 12);
  await app.page.mouse.down();
  await app.page.mouse.move(track.x + track.width, track.y + 12, { steps: 5 });
  await app.page.mouse.up();
  await soon(() => timeline().textContent()).toContain('step 17 of 17');
  await soon(() =>
    app.editor
      .locator('.cm-line')
      .nth(2)
      .evaluate((line) => line.outerHTML),
  ).toContain('list[2]=c');

  await app.show('Words');
  await app.goTo(6, 3);
  await soon(() => app.chips(app.view.locator('[data-runs="6"]'))).toEqual(['add', 'a', 'add', 'b', 'add', 'c']);
});

test('a note says what went wrong, and its edit leaves a script without notes', async () => {
  await explore('x=\nif [ -n $x ]; then echo full; fi');
  await soon(() => app.view.getByRole('note').textContent()).toContain('An empty value vanished');
  await app.button('Change to "$x"').click();
  await soon(() => app.view.getByRole('note').count()).toBe(0);
  await app.settled();
  expect(await app.script()).toContain('[ -n "$x" ]');
});

test('hovering explains a construct that did not run', async () => {
  await explore('if false; then\n  cat <<<word\nfi');
  await pointAt(2, 7);
  await soon(() => hover().textContent()).toMatch(/here-string.*bash, ksh and zsh, but not in sh/s);
  await app.goTo(2, 3);
  await soon(() => app.view.textContent()).toContain('Line 2 did not run');
});

test('10,000 arguments and a 1 MB value fold up', async () => {
  await explore('big=$(printf %01000000d 0)\n: "$big" {1..10000}');
  await app.goTo(2);
  await soon(() => app.view.textContent()).toContain('999,840 more characters');
  expect(await app.view.textContent()).toContain('9,980 more');
  expect((await app.chips()).length).toBeLessThan(100);
});

test('a run far beyond the budget keeps its start and end, and draws what is visible', async () => {
  app.page.setDefaultTimeout(90_000);
  await explore('for i in {1..50}; do for j in {1..1000}; do\n  : $i $j\ndone; done\necho end');
  await app.goTo(2, 2);
  await soon(() => timeline().textContent()).toMatch(/of 50,052\s+39,052 steps in the middle left out/);
  const table = app.view.getByRole('group', { name: 'Runs of line 2' });
  await table.waitFor();
  // The list grows as its rows are measured, so its end is reached by scrolling on.
  await soon(async () => {
    await table.evaluate((list) => list.scrollTo(0, list.scrollHeight));
    return (await app.chips(table)).slice(-2);
  }).toEqual(['50', '1000']);
  expect(await table.locator('.command-row').count()).toBeLessThan(20);
}, 120_000);

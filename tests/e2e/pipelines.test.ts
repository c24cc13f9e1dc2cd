import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HOSTS } from './harness';
import { soon, useApp } from './use-app';

describe.each(HOSTS)('in %s', (host) => {
  const app = useApp({ host, args: ['--dialect', 'bash', 'start.sh'], files: { 'start.sh': ':\n' } });

  const stages = () => app.view.locator('.stage');
  const pane = (name: string) => app.view.locator(`[data-area-of=${name}]`);
  const lines = (name: string) => pane(name).locator('.text').allTextContents();
  const choose = (mode: string) => app.view.getByRole('radio', { name: mode }).click();
  const diagram = async (line: number) =>
    (
      await app.view
        .getByRole('region', { name: `Pipeline on line ${line}` })
        .getByRole('list')
        .innerText()
    ).replace(/\s+/g, ' ');

  async function explore(script: string) {
    await app.explore(script);
    await app.show('Pipelines');
  }

  async function downloaded(start: () => Promise<void>) {
    const [download] = await Promise.all([app.page.waitForEvent('download'), start()]);
    return readFileSync(await download.path(), 'utf8');
  }

  test('redirections are drawn where the data went, and a pass can be picked', async () => {
    await explore(
      'both() { echo out; echo err >&2; }\nboth >f 2>&1\nboth 2>&1 >f\nfor n in 1 5; do seq $n | sort; done',
    );
    await soon(() => diagram(2)).toContain('stdout + stderr 2 lines 8 B f');
    expect(await diagram(3)).toContain('stderr 1 line terminal 1 line 4 B f');
    expect(await diagram(4)).toMatch(/seq 5 program exit 0 5 lines 10 B|seq 1 program exit 0 1 line 2 B/);
    for (const [pass, command] of [
      ['1', 'seq 1'],
      ['2', 'seq 5'],
    ]) {
      await app.view.getByRole('spinbutton').last().fill(pass);
      await soon(() => diagram(4)).toContain(command);
    }
  });

  test('twelve stages fit the window', async () => {
    await explore(`seq 100${' | cat'.repeat(11)}`);
    await soon(() => stages().count()).toBe(12);
    const view = (await app.view.boundingBox())!;
    const last = (await stages().last().boundingBox())!;
    expect(await app.view.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    expect(last.y + last.height).toBeLessThan(view.y + view.height);
  });

  test('a stage shows its data in four ways, and a search follows a line', async () => {
    await explore("printf 'a b\\nc\\nd\\te\\n' | { grep -v c; echo oops >&2; } | tr a-z A-Z");
    await stages().nth(1).click();
    await soon(() => lines('output')).toEqual(['a b', 'd\te']);
    expect([await lines('input'), await lines('errors')]).toEqual([['a b', 'c', 'd\te'], ['oops']]);
    await choose('invisibles');
    await soon(() => lines('output')).toEqual(['a·b↵', 'd→e↵']);
    await choose('hex');
    await soon(() => pane('output').textContent()).toContain('61 20 62 0a 64 09 65 0a');
    await choose('changes');
    await soon(() => pane('changes').locator('.fate').allTextContents()).toEqual(['kept', 'dropped', 'kept']);
    await choose('text');
    await app.view.getByRole('searchbox').fill('a b');
    await soon(() => app.view.getByRole('status').textContent()).toMatch(
      /a b got through .*grep.* did not come out of tr a-z A-Z/,
    );
    await app.view.getByRole('searchbox').fill('');
  });

  test('a note explains a stage that ignored its input', async () => {
    await explore('echo x > a.txt\necho y | grep x *.txt');
    await soon(() => app.view.getByRole('note').textContent()).toContain('grep never read its input');
  });

  test('counts grow while a producer runs, until it is stopped', async () => {
    await app.type('while :; do echo tick; sleep 0.1; done | cat');
    const count = async () => Number(/(\d+) lines/.exec(await diagram(1))?.[1] ?? 0);
    await soon(() => diagram(1)).toContain('running');
    const earlier = await count();
    await soon(count).toBeGreaterThan(earlier + 2);
    await app.button('Stop').click();
    await soon(() => diagram(1)).not.toContain('running');
  });

  // Electron saves through the system's own dialog, which a test cannot answer.
  describe.runIf(host === 'chromium')('taking data away', () => {
    test('a large stream is counted exactly, and its start and end are kept', async () => {
      await explore('seq 1000000 | wc -l');
      await soon(() => pane('input').textContent()).toMatch(/1,000,000 lines.*6\.8 MB between them were not/s);
      await pane('input')
        .getByRole('group')
        .evaluate((list) => list.scrollTo(0, list.scrollHeight));
      await soon(async () => (await lines('input')).at(-1)).toBe('1000000');
      await app.button('Copy the output').click();
      await soon(() => app.page.evaluate(() => navigator.clipboard.readText())).toBe('1000000\n');
      expect(await downloaded(() => app.button('Save the input').click())).toMatch(
        /^1\n2\n.*bytes not kept.*\n1000000\n$/s,
      );
    });

    test("the SVG and the page stand alone, and keep the script's text as text", async () => {
      const hostile = '</text><script>document.title=1</script><img src=x>&';
      await explore(`x='${hostile}'\necho "$x" $'\\001\\377' | cat > "$x.$$" || echo $x | cat`);
      await soon(() => stages().count()).toBe(4);
      const svg = await downloaded(() => app.button('Save as SVG').first().click());
      const drawn = await app.page.evaluate((text) => {
        const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
        return [picture.querySelectorAll('parsererror, script').length, picture.querySelector('title')?.textContent];
      }, svg);
      expect(drawn).toEqual([0, expect.stringContaining(hostile)]);

      const html = await downloaded(() => app.command('as a web page'));
      const page = await app.page.context().newPage();
      await page.setContent(html);
      expect(await page.locator('script, img, link, [src]').count()).toBe(0);
      expect(await page.locator('#line-1').textContent()).toBe(`x='${hostile}'`);
      expect(await page.locator('svg').count()).toBe(2);
      expect(await page.textContent('main')).toContain('Field splitting');
      await page.close();
    });
  });
});

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { outputOf } from './gestures';
import { soon, useApp } from './use-app';

const app = useApp({
  host: 'electron',
  files: { 'first.sh': 'echo first', 'second.zsh': 'print second $1' },
  args: ['first.sh'],
});

test('the page has no Node.js, only the bridge', async () => {
  const found = await app.page.evaluate(() => ({
    node: ['require', 'process', 'Buffer'].filter((name) => name in window),
    bridge: Object.keys(Reflect.get(window, 'nacre')),
  }));
  expect(found).toEqual({ node: [], bridge: ['connect', 'pathOf'] });
});

test('a message that does not fit its method is refused', async () => {
  const reply = await app.page.evaluate(
    () =>
      new Promise((resolve) => {
        const send = Reflect.get(window, 'nacre').connect((text: string) => text.includes('"id":-1') && resolve(text));
        send('not JSON');
        send(JSON.stringify({ id: -1, method: 'draft.read', params: { id: '../settings' } }));
      }),
  );
  expect(reply).toContain('"error":"draft.read: id:');
});

test('a second start hands its file to the first window', async () => {
  await soon(() => outputOf(app)).toBe('first\n');
  const [status] = await once(app.spawn(['second.zsh', 'x y']), 'exit');
  expect(status).toBe(0);
  await soon(() => outputOf(app)).toBe('second x y\n');
});

test('zoom, pane sizes and the last keystrokes outlive the window', async () => {
  const divider = () => app.page.getByRole('separator', { name: 'Width of the editor' });
  const scale = () => app.page.evaluate(() => devicePixelRatio);
  await divider().press('ArrowRight');
  await app.page.keyboard.press('ControlOrMeta+=');
  await soon(() => JSON.parse(readFileSync(join(app.store, 'settings.json'), 'utf8'))).toMatchObject({
    zoom: 0.5,
    editorWidth: 36,
  });
  const zoomed = await scale();
  await app.type('print unsaved');
  await app.quit();
  await app.start([]);
  expect(await app.script()).toBe('print unsaved');
  expect(await divider().getAttribute('aria-valuenow')).toBe('36');
  expect(await scale()).toBe(zoomed);
  expect(JSON.parse(readFileSync(join(app.store, 'settings.json'), 'utf8')).window.width).toBe(1440);
});

test('the page cannot run inline script, fetch, open a window or navigate', async () => {
  const requests: unknown[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const outcome = await app.page.evaluate(
    async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.inline = true' }));
      const fetched = await fetch(url, { mode: 'no-cors' }).then(Boolean, () => false);
      const opened = window.open(url) !== null;
      location.href = url;
      await new Promise((resolve) => setTimeout(resolve, 500));
      return { inline: 'inline' in window, fetched, opened, page: location.href };
    },
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
  );
  expect(outcome).toEqual({ inline: false, fetched: false, opened: false, page: 'nacre://app/index.html' });
  expect(requests).toEqual([]);
  expect(app.errors.splice(0).join('\n')).toContain('Content Security Policy');
});

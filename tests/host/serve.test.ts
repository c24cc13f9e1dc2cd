import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { createRunner } from '../../main/runs/runner';
import { startServer } from '../../main/web/server';
import { eventually, folderWith, inputsOf, IS_LINUX, sleepersOf, startNacre, uniqueSeconds } from './support';

const runner = createRunner();
afterAll(() => runner.close());

type Headers = Record<string, string>;

async function serve() {
  const folder = folderWith({ 'bundle/index.html': 'page', 'bundle/assets/a.js': 'code', 'outside.js': 'private' });
  const server = await startServer({ port: 0, bundle: join(folder, 'bundle'), runner, launch: { args: [] } });
  onTestFinished(server.close);
  const { port, search } = new URL(server.url);
  const get = async (path: string, headers: Headers = {}) => {
    const [response] = await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response');
    response.resume();
    return response;
  };
  const connect = async (query = search, headers: Headers = {}) => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/api${query}`, { headers });
    await once(socket, 'open');
    return socket;
  };
  const cookie = (await get(`/${search}`)).headers['set-cookie'][0].split(';')[0];
  return { search, get, connect, cookie };
}

function call(
  socket: WebSocket,
  method: string,
  params?: unknown,
): Promise<{ result?: { id: number }; error?: string }> {
  const id = Math.random();
  socket.send(JSON.stringify({ id, method, params }));
  return new Promise((resolve) =>
    socket.on('message', (data) => {
      const message = JSON.parse(String(data));
      if (message.id === id) resolve(message);
    }),
  );
}

describe('the server', () => {
  it('serves the bundle, and nothing else, to the holder of the token', async () => {
    const { search, get, cookie } = await serve();
    expect((await get(`/${search}`)).headers['content-security-policy']).toContain("script-src 'self'");
    expect((await get('/assets/a.js', { cookie })).statusCode).toBe(200);
    for (const path of ['/', '/?token=', '/?token=wrong', '/assets/a.js'])
      expect((await get(path)).statusCode).toBe(403);
    for (const path of ['/../outside.js', '/%2e%2e/outside.js', '/assets/..%2f..%2foutside.js', '//outside.js']) {
      expect((await get(path + search)).statusCode).toBe(404);
    }
  });

  it('checks Host and Origin on HTTP and WebSocket alike', async () => {
    const { search, get, connect, cookie } = await serve();
    const strangers: Headers[] = [{ host: 'rebound.invalid' }, { origin: 'http://other.invalid' }, { origin: 'null' }];
    for (const headers of strangers) {
      expect((await get(`/${search}`, headers)).statusCode).toBe(403);
      await expect(connect(search, headers)).rejects.toThrow('403');
    }
    await expect(connect('', { cookie })).rejects.toThrow('403');
  });

  it('answers bad calls with errors, and goes on', async () => {
    const socket = await (await serve()).connect();
    socket.send('not json');
    expect((await call(socket, 'constructor')).error).toBe('There is no method constructor.');
    expect((await call(socket, 'run.start', { inputs: inputsOf(''), dialect: 'fish' })).error).toContain('dialect');
    const live = { inputs: inputsOf(''), dialect: 'sh', inPlace: folderWith(), live: true };
    expect((await call(socket, 'run.start', live)).error).toContain('never starts by itself');
    const { result } = await call(socket, 'run.start', { inputs: inputsOf('exit 7'), dialect: 'sh' });
    expect((await call(socket, 'run.finished', { run: result?.id })).result).toMatchObject({ result: { status: 7 } });
  });

  it.runIf(IS_LINUX)("stops a page's runs when the page goes", async () => {
    const socket = await (await serve()).connect();
    const seconds = uniqueSeconds();
    await call(socket, 'run.start', { inputs: inputsOf(`sleep ${seconds}`), dialect: 'sh' });
    await eventually(() => sleepersOf(seconds)).toBe(1);
    socket.close();
    await eventually(() => sleepersOf(seconds)).toBe(0);
  });
});

it.runIf(IS_LINUX).each([
  ['there is no display', ''],
  ["Electron's binary could not be downloaded", 'any'],
])('says that %s, and serves the app instead', async (why, display) => {
  // With a folder of its own named, the electron package downloads nothing.
  const child = startNacre([], {
    env: { DISPLAY: display, WAYLAND_DISPLAY: '', ELECTRON_OVERRIDE_DIST_PATH: folderWith() },
  });
  const [[reason], [url]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
  expect(String(reason)).toMatch(new RegExp(`^nacre: ${why}, so .*\n$`));
  expect(String(url)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{48}\n$/);
});

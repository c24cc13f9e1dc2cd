import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { connectApi, type Launch } from '../api';
import { attempt, codeOf, messageOf } from '../files/errors';
import type { Runner } from '../runs/types';
import { readFromBundle } from './bundle';
import { Guard } from './guard';
import { CONTENT_SECURITY_POLICY } from './policy';

export interface ServerSettings {
  /** 0 takes any free port. */
  port: number;
  /** The folder of the built interface. */
  bundle: string;
  runner: Runner;
  launch: Launch;
}

export interface RunningServer {
  url: string;
  closed: Promise<unknown>;
  close(): void;
}

const LOOPBACK = '127.0.0.1';
const LARGEST_MESSAGE = 256 * 1024 * 1024;
const HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Content-Type': 'text/plain; charset=utf-8',
  'Cache-Control': 'no-store',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

const pathOf = ({ url = '' }: IncomingMessage): string => url.split('?')[0];

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  guard: Guard,
  bundle: string,
): Promise<void> {
  const refuse = (status: number, text: string): void => void response.writeHead(status, HEADERS).end(`${text}\n`);
  const isPage = ['/', '/index.html'].includes(pathOf(request));
  // The page takes the token from its own address, so it is of no use without one.
  if (!(isPage ? guard.hasToken(request) : guard.mayFetch(request))) {
    return refuse(403, 'Open the whole address that `nacre serve` printed, with its token.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Only GET is served.');
  const file = await readFromBundle(bundle, pathOf(request));
  if (!file) return refuse(404, isPage ? 'The interface is not built. Run `npm run build`.' : 'Not found.');
  const cookie = isPage && { 'Set-Cookie': guard.cookie(request) };
  response.writeHead(200, { ...HEADERS, 'Content-Type': file.type, ...cookie }).end(file.body);
}

function serveApi(socket: WebSocket, { runner, launch }: ServerSettings): void {
  const connection = connectApi({ runner, launch }, (message) => socket.send(JSON.stringify(message)));
  socket.on('message', (data) => connection.receive(attempt(() => JSON.parse(data.toString()))));
  socket.on('close', () => connection.close()).on('error', () => socket.terminate());
}

export async function startServer(settings: ServerSettings): Promise<RunningServer> {
  const guard = new Guard();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  const server = createServer((request, response) => void respond(request, response, guard, settings.bundle));
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (pathOf(request) === '/api' && guard.hasToken(request)) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => serveApi(webSocket, settings));
    } else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
  });
  await once(server.listen(settings.port, LOOPBACK), 'listening').catch((error: unknown) => {
    const reason = { EADDRINUSE: 'it is in use', EACCES: 'permission denied' }[codeOf(error) ?? ''] ?? messageOf(error);
    throw new Error(`cannot listen on port ${settings.port}: ${reason}`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${guard.token}`,
    closed: new Promise((resolve) => server.on('close', resolve)),
    close() {
      for (const client of sockets.clients) client.terminate();
      server.close().closeAllConnections();
    },
  };
}

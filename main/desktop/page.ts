// Where the page comes from, and all that it may not do.
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { app, protocol, session } from 'electron';
import { CONTENT_SECURITY_POLICY } from '../web/policy';

const SCHEME = 'nacre';
const ORIGIN = `${SCHEME}://app`;
const BUNDLE = join(__dirname, 'renderer');

export const PAGE_URL = `${ORIGIN}/index.html`;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
  '.txt': 'text/plain; charset=utf-8',
};

async function serveBundle({ url }: { url: string }): Promise<Response> {
  const path = join(BUNDLE, new URL(url).pathname);
  const type = TYPES[extname(path)];
  const body = type && path.startsWith(BUNDLE + sep) && (await readFile(path).catch(() => undefined));
  if (!body) return new Response(null, { status: 404 });
  return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY } });
}

/** Must be called before the app is ready. */
export function guardPages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function servePages(): void {
  protocol.handle(SCHEME, serveBundle);
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  // The spell checker would download its dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);
}

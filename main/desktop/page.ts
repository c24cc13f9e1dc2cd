// Where the page comes from, and all that it may not do.
import { join } from 'node:path';
import { app, protocol, session } from 'electron';
import { readFromBundle } from '../web/bundle';
import { CONTENT_SECURITY_POLICY } from '../web/policy';

const SCHEME = 'nacre';
const ORIGIN = `${SCHEME}://app`;
const BUNDLE = join(__dirname, 'renderer');

export const PAGE_URL = `${ORIGIN}/index.html`;

async function serveBundle({ url }: { url: string }): Promise<Response> {
  const file = await readFromBundle(BUNDLE, new URL(url).pathname);
  if (!file) return new Response(null, { status: 404 });
  const headers = { 'Content-Type': file.type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
  return new Response(file.body, { headers });
}

/** Must be called before the app is ready. */
export function guardPages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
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

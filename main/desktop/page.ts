// Where the page comes from, and all that it may not do.
import { join } from 'node:path';
import { app, protocol, session, type ProtocolResponse } from 'electron';
import { readFromBundle } from '../web/bundle';
import { CONTENT_SECURITY_POLICY } from '../web/policy';

const SCHEME = 'nacre';
const ORIGIN = `${SCHEME}://app`;
const BUNDLE = join(__dirname, 'renderer');

export const PAGE_URL = `${ORIGIN}/index.html`;

async function serveBundle(url: string): Promise<ProtocolResponse> {
  const file = await readFromBundle(BUNDLE, new URL(url).pathname);
  if (!file) return { statusCode: 404, data: Buffer.alloc(0) };
  const headers = { 'Content-Type': file.type, 'Content-Security-Policy': CONTENT_SECURITY_POLICY };
  return { data: file.body, mimeType: file.type.split(';')[0], charset: 'utf-8', headers };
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
  // `protocol.handle` would load Node's whole `fetch`, which the first page would have to wait for.
  protocol.registerBufferProtocol(SCHEME, ({ url }, answer) => void serveBundle(url).then(answer));
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  // The spell checker would download its dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);
}

import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.txt': 'text/plain; charset=utf-8',
};

/** No part may be only dots, and nothing is decoded, so no path can lead out of the bundle. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** One file of the built interface, by the path of its URL. */
export async function readFromBundle(
  bundle: string,
  pathname: string,
): Promise<{ body: Buffer; type: string } | undefined> {
  const path = pathname === '/' ? '/index.html' : pathname;
  const type = TYPES[extname(path)];
  const body = type && PLAIN_PATH.test(path) && (await readFile(join(bundle, path)).catch(() => undefined));
  return body ? { body, type } : undefined;
}

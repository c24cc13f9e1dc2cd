import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const NACRE = join(ROOT, 'dist', 'nacre.cjs');

/** Chromium's own sandbox refuses to start as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function electronPath(): string {
  return execFileSync(process.execPath, [join(ROOT, 'scripts', 'electron-runtime.mjs')], { encoding: 'utf8' }).trim();
}

/** Debian's Chromium where there is one, else the installed Chrome. */
export function browserChoice(): { executablePath?: string; channel?: string } {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.NACRE_TEST_BROWSER ?? onPath.find(existsSync);
  return executablePath ? { executablePath } : { channel: 'chrome' };
}

/** The first match in what a program prints. Fails, with its messages, if it ends before that. */
export function firstMatch(child: ChildProcess, stream: Readable | null, pattern: RegExp): Promise<string> {
  let printed = '';
  let errors = '';
  child.stderr?.on('data', (data) => (errors += data));
  return new Promise((resolve, reject) => {
    stream?.on('data', (data) => {
      const match = pattern.exec((printed += data));
      if (match) resolve(match[1]);
    });
    child.once('error', reject);
    child.once('exit', (status) => reject(new Error(`${child.spawnfile} ended with ${status}: ${errors}`)));
  });
}

export async function end(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  const stubborn = setTimeout(() => child.kill('SIGKILL'), 10_000);
  await once(child, 'exit');
  clearTimeout(stubborn);
}

/** On Linux, a display of the test's own, so that no window opens on the developer's. */
export async function startDisplay(): Promise<{ environment: Record<string, string>; close(): Promise<void> }> {
  if (process.platform !== 'linux') return { environment: {}, close: async () => {} };
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp']);
  const number = await firstMatch(server, server.stdout, /(\d+)\n/);
  return {
    environment: { DISPLAY: `:${number}`, WAYLAND_DISPLAY: '', XDG_SESSION_TYPE: 'x11' },
    close: () => end(server),
  };
}

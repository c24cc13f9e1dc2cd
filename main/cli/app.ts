import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { attempt } from '../files/errors';
import { parseOptions } from './options';
import { checkedAppStart, serve } from './serve';
import { printMessage } from './terminal';

const DOWNLOAD_SECONDS = 180;
/** Electron that fails sooner than this never opened a window. */
const STARTING_MS = 10_000;
const PACKAGE = dirname(__dirname);

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  return process.platform === 'darwin' || process.platform === 'win32'
    ? !SSH_CONNECTION
    : !!(DISPLAY || WAYLAND_DISPLAY);
}

/** The command that opens the window, or why there is none. */
function findElectron(): string[] | string {
  if (!hasDisplay()) return 'there is no display';
  // The command inside a packaged app is that app itself, acting as Node.
  if (process.versions.electron) return [process.execPath];
  const entry = attempt(() => createRequire(`${PACKAGE}/`).resolve('electron'));
  if (!entry) return 'Electron is not installed';
  // The package downloads its binary on first use, and is loud when it cannot.
  const { stdout } = spawnSync(process.execPath, ['-p', 'require(process.argv[1])', entry], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: DOWNLOAD_SECONDS * 1000,
  });
  const path = stdout?.trimEnd().split('\n').at(-1);
  return path && existsSync(path) ? [path, PACKAGE] : "Electron's binary could not be downloaded";
}

/** Settles with its status, or with why it could not start. */
function runElectron([program, ...app]: string[], args: string[]): Promise<number | string> {
  const started = Date.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  // Chromium refuses to run as root with its own sandbox.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(program, [...app, ...switches, '--', ...args], { env, stdio: ['ignore', 'inherit', 'pipe'] });
  let log = '';
  let isAskedToEnd = false;
  child.stderr.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-4000)));
  const pass = (signal: NodeJS.Signals): void => void (isAskedToEnd = child.kill(signal));
  process.on('SIGINT', pass).on('SIGTERM', pass);
  return new Promise<number | string>((resolve) => {
    child.on('error', (error) => resolve(`Electron could not start (${error.message})`));
    child.on('exit', (status, signal) => {
      if (status === 0 || isAskedToEnd) return resolve(0);
      const lines = log.trim().split('\n');
      const reason =
        (lines.find((line) => line.includes('FATAL')) ?? lines.at(-1))?.replace(/^\[.*?\] /, '') || signal || status;
      if (Date.now() - started < STARTING_MS) return resolve(`Electron could not start (${reason})`);
      printMessage(`the app ended unexpectedly (${reason})`);
      resolve(2);
    });
  }).finally(() => process.off('SIGINT', pass).off('SIGTERM', pass));
}

export async function appCommand(args: string[]): Promise<number> {
  const start = await checkedAppStart(parseOptions(args, {}));
  const electron = findElectron();
  const outcome = typeof electron === 'string' ? electron : await runElectron(electron, args);
  if (typeof outcome === 'number') return outcome;
  printMessage(`${outcome}, so the app is served to your browser instead. Open this address; Ctrl-C ends it.`);
  return serve(start, 0);
}

// Electron's main process: one instance, with one window.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Menu, app } from 'electron';
import type { Launch } from '../api';
import { parseAppArguments } from '../cli/app-arguments';
import { HELP } from '../cli/help';
import { messageOf } from '../files/errors';
import { createRunner } from '../runs/runner';
import type { Runner } from '../runs/types';
import { inTurn } from '../store/json-file';
import { storeFolder } from '../store/location';
import { DEFAULT_SETTINGS, readSettings } from '../store/settings';
import { guardPages, servePages } from './page';
import { openWindow, type AppWindow } from './window';

/** What follows Electron itself and, when it is not packaged, the app's folder. */
function ownArguments(): string[] {
  const given = process.argv.slice(1);
  return process.defaultApp ? given.slice(given.findIndex((argument) => !argument.startsWith('-')) + 1) : given;
}

function runApp(runner: Runner, first: Launch): void {
  let window: Promise<AppWindow> | undefined;
  const ready = app.whenReady().then(servePages);

  function present(launch: Launch): void {
    if (window) return void window.then((open) => open.present(launch));
    const stored = readSettings().catch(() => DEFAULT_SETTINGS);
    window = Promise.all([stored, ready]).then(([settings]) =>
      openWindow(runner, settings, launch, () => (window = undefined)),
    );
  }

  guardPages();
  Menu.setApplicationMenu(null);
  app.on('second-instance', (_event, _argv, _directory, launch) => present(launch as Launch));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    present({ file, args: [] });
  });
  app.on('activate', () => present({ args: [] }));
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    // The last draft may still be on its way to the disk.
    void Promise.allSettled([runner.close(), inTurn(async () => {})]).then(() => app.exit());
  });
  present(first);
}

/** On Linux the app itself is called `nacre`, so it answers `nacre compare` too. */
function runAsCommand(args: string[]): never {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const { status } = spawnSync(process.execPath, [join(__dirname, 'nacre.cjs'), ...args], { env, stdio: 'inherit' });
  process.exit(status ?? 2);
}

function main(): void {
  const args = ownArguments();
  const command = args.filter((argument, index) => index > 0 || argument !== '--no-sandbox');
  const names = ['help', '--help', '-h', '--version', '-V', ...Object.keys(HELP).filter((name) => name !== 'app')];
  if (names.includes(command[0])) runAsCommand(command);
  const { launch, settings } = parseAppArguments(args, process.cwd());
  app.setPath('userData', join(storeFolder(), 'electron'));
  if (app.requestSingleInstanceLock(launch)) runApp(createRunner(settings), launch);
  else app.exit();
}

export function start(): void {
  try {
    main();
  } catch (error) {
    console.error(`nacre: ${messageOf(error)}`);
    app.exit(2);
  }
}

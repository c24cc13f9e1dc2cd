// Where an Electron executable may be already. Nothing here downloads one.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** The older build that electron-runtime.mjs unpacks for the tests. */
export const SPARE_VERSION = '25.1.1';
export const SPARE_FOLDER = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  `nacre-electron-${SPARE_VERSION}`,
);

export const electronPackage = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

const ifPresent = (path) => (existsSync(path) ? path : undefined);

export function installed() {
  const pointer = ifPresent(join(electronPackage, 'path.txt'));
  return pointer && ifPresent(join(electronPackage, 'dist', readFileSync(pointer, 'utf8')));
}

export const spare = () => ifPresent(join(SPARE_FOLDER, 'electron'));
export const presentElectron = () => installed() ?? spare();

import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where settings and unsaved work are kept. */
export function storeFolder(): string {
  const { NACRE_CONFIG_DIR, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (NACRE_CONFIG_DIR) return resolve(NACRE_CONFIG_DIR);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Nacre');
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Nacre');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'nacre');
}

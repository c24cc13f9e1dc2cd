// Builds after `npm install`, before `npm pack`, and in the clone that npm makes of a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { npm_config_global, npm_config_global_prefix, npm_package_name, _PACOTE_NO_PREPARE_ } = process.env;

/**
 * For `npm install -g GIT_URL`, npm prepares its clone with an install that is global by mistake. That installs no
 * build tools, and puts a link to the temporary clone where the package is about to be unpacked.
 */
function undoGlobalLink() {
  const library = process.platform === 'win32' ? npm_config_global_prefix : join(npm_config_global_prefix, 'lib');
  const installed = join(library, 'node_modules', npm_package_name);
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(installed) !== root) return;
  rmSync(installed);
  mkdirSync(installed);
}

if (!existsSync(join(root, 'node_modules', 'vite'))) {
  const flags = '--global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund';
  execSync(`npm ci ${flags}`, { cwd: root, stdio: 'inherit' });
}
await import('./build.mjs');
if (npm_config_global === 'true' && _PACOTE_NO_PREPARE_) undoGlobalLink();

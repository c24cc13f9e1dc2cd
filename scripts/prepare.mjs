// Builds after `npm install`, before `npm pack`, and in the clone that npm makes of a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const {
  npm_config_global,
  npm_config_global_prefix: prefix,
  npm_package_name: name,
  _PACOTE_NO_PREPARE_,
} = process.env;

/**
 * For `npm install -g GIT_URL`, npm prepares its clone with an install that is global by mistake. That brings no build
 * tools, moves the half-installed package aside, and links the temporary clone in its place. This puts it back.
 */
function undoGlobalLink() {
  const packages = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const installed = join(packages, name);
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(installed) !== root) return;
  const aside = readdirSync(packages).find((entry) => new RegExp(`^\\.${name}-\\w{8}$`).test(entry));
  rmSync(installed);
  if (aside) renameSync(join(packages, aside), installed);
  else mkdirSync(installed);
}

// npm runs this script a second time when it packs the clone, which is soon enough to build.
if (npm_config_global === 'true' && _PACOTE_NO_PREPARE_) undoGlobalLink();
else {
  const flags = '--global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund';
  if (!existsSync(join(root, 'node_modules', 'vite'))) execSync(`npm ci ${flags}`, { cwd: root, stdio: 'inherit' });
  await import('./build.mjs');
}

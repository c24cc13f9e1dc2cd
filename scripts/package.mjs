// Makes the desktop packages from dist/, as electron-builder.yml describes. See docs/packaging.md.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Arch, Platform, build } from 'electron-builder';
import { APP_BUNDLES, COMMAND_BUNDLES, saveBytecode } from './build/bytecode.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const { values } = parseArgs({
  options: {
    platform: { type: 'string', default: process.platform },
    dir: { type: 'boolean' },
    electron: { type: 'string' },
    homepage: { type: 'string' },
    out: { type: 'string', default: join(root, 'release') },
  },
});

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The app alone, with the native modules of the target rather than those of this machine. */
function stage(folder, platform) {
  for (const name of ['dist', 'assets', 'LICENSE', 'electron-builder.yml', 'package-lock.json']) {
    cpSync(join(root, name), join(folder, name), { recursive: true, filter: (path) => !path.endsWith('.bytecode') });
  }
  const manifest = { ...readManifest(root), devDependencies: undefined, scripts: undefined };
  manifest.homepage ??= values.homepage;
  for (const processor of platform === 'darwin' ? ['arm64', 'x64'] : [process.arch]) {
    manifest.dependencies[`@koromix/koffi-${platform}-${processor}`] = manifest.dependencies.koffi;
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  // Without --force, npm refuses a package that is for another system.
  const flags = '--force --omit=optional --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error';
  execSync(`npm install ${flags}`, { cwd: folder, stdio: 'inherit' });

  const prebuilds = join(folder, 'node_modules', 'node-pty', 'prebuilds');
  for (const name of readdirSync(prebuilds)) {
    if (!name.startsWith(platform)) rmSync(join(prebuilds, name), { recursive: true });
  }
}

/** Only the package's own Electron can make its bytecode, so one for another system goes without. */
async function addBytecode({ appOutDir, arch, electronPlatformName, packager }) {
  if (electronPlatformName !== process.platform || Arch[arch] !== process.arch) return;
  const { productFilename: name } = packager.appInfo;
  const executables = { darwin: `${name}.app/Contents/MacOS/${name}`, win32: `${name}.exe` };
  const executable = join(appOutDir, executables[process.platform] ?? packager.executableName);
  const dist = join(packager.getResourcesDir(appOutDir), 'app', 'dist');
  await saveBytecode(executable, dist, [...APP_BUNDLES, ...COMMAND_BUNDLES]);
}

const folder = mkdtempSync(join(tmpdir(), 'nacre-package-'));
try {
  const platform = Platform.fromString(values.platform);
  stage(folder, platform.nodeName);
  await build({
    projectDir: folder,
    targets: platform.createTarget(values.dir ? 'dir' : undefined),
    publish: 'never',
    config: {
      directories: { output: resolve(values.out) },
      electronVersion: readManifest(join(root, 'node_modules', 'electron')).version,
      electronDist: values.electron && resolve(values.electron),
      // An Electron that was unpacked elsewhere may hold an app already.
      afterExtract: ({ appOutDir }) => rmSync(join(appOutDir, 'resources', 'app'), { recursive: true, force: true }),
      afterPack: addBytecode,
    },
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}

// The licences of the libraries that the app's sources import, and of all that those depend on.
import { existsSync, readFileSync, readdirSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';

const SOURCES = ['interpreter', 'main', 'renderer'];
const IMPORT =
  /(?:^(?:import |export |\} ).*\bfrom |^\s+import .*\bfrom |\bimport[ (]|\brequire\()'((?:@[\w.-]+\/)?\w[\w.-]*)[/']/gm;
// Electron's packages carry its own notices.
const SEPARATE = ['electron'];

function importedPackages(root) {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  );
  const names = files
    .filter((file) => /\.(ts|svelte|css)$/.test(file))
    .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(IMPORT)].map((match) => match[1]));
  return [...new Set(names)].filter((name) => !isBuiltin(name) && !SEPARATE.includes(name));
}

function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(from) === from ? undefined : locate(name, dirname(from));
}

export function libraryNotices(root) {
  const notices = new Map();
  function add(name, from) {
    const folder = locate(name, from);
    if (!folder || name.startsWith('@types/')) return;
    const { version, license, dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const heading = `${name} ${version}${license ? ` (${license})` : ''}`;
    if (notices.has(heading)) return;
    const texts = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
    notices.set(heading, [heading, ...texts].join('\n\n'));
    for (const dependency of Object.keys(dependencies)) add(dependency, folder);
  }
  for (const name of importedPackages(root)) add(name, root);
  const sorted = [...notices.keys()].sort().map((heading) => notices.get(heading));
  return `${sorted.join(`\n\n${'-'.repeat(78)}\n\n`)}\n`;
}

import type { System } from '../../../base/system';
import type { Shell } from '../../shell';

const SITE_FUNCTIONS = '/usr/local/share/zsh/site-functions';
const LIBRARIES = ['vendor-functions', 'vendor-completions', 'site-functions', '5.9/functions'];

function isReadableFolder(system: System, path: string): boolean {
  return system.stat(path)?.type === 'directory' && system.canAccess(path, 'read');
}

function foldersBelow(system: System, folder: string): string[] {
  if (!isReadableFolder(system, folder)) return [];
  const inner = system
    .readDirectory(folder)
    .flatMap(({ name, type }) => (type === 'directory' ? `${folder}/${name}` : []));
  return inner.sort().flatMap((path) => [path, ...foldersBelow(system, path)]);
}

/** What FPATH starts as: the folders of the zsh that is installed, if one is. */
export function libraryPath({ system }: Shell): string {
  const libraries = LIBRARIES.map((name) => `/usr/share/zsh/${name}`).filter((path) => isReadableFolder(system, path));
  return [SITE_FUNCTIONS, ...libraries, ...foldersBelow(system, '/usr/share/zsh/functions')].join(':');
}

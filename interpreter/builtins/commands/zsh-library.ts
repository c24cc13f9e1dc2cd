import type { System } from '../../base/system';

const PREFIXES = ['/usr/local/share/zsh', '/opt/homebrew/share/zsh', '/usr/share/zsh'];
const DEEPEST = 3;

/** The functions from zsh's own library that scripts are most likely to load. */
export const LIBRARY_FUNCTIONS =
  'add-zsh-hook catch colors is-at-least regexp-replace throw vcs_info zargs zcalc zmathfunc zmv'.split(' ');

function search(system: System, folder: string, name: string, depth: number): string | undefined {
  if (system.stat(folder)?.type !== 'directory' || !system.canAccess(folder, 'read')) return undefined;
  if (system.stat(`${folder}/${name}`)?.type === 'file') return `${folder}/${name}`;
  for (const entry of depth < DEEPEST ? system.readDirectory(folder) : []) {
    const isLibrary = entry.type === 'directory' && (depth > 0 || /functions|^\d/.test(entry.name));
    const found = isLibrary ? search(system, `${folder}/${entry.name}`, name, depth + 1) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** A function's file in the library of an installed zsh, which a real zsh has in `fpath` from the start. */
export function findInLibrary(system: System, name: string): string | undefined {
  for (const prefix of PREFIXES) {
    const found = search(system, prefix, name, 0);
    if (found) return found;
  }
  return undefined;
}

import type { Shell } from '../../state/shell';

/** The absolute path of the file that FPATH, or else one of these folders, has for a function. */
export function findFunctionFile(shell: Shell, name: string, folders = functionFolders(shell)): string | undefined {
  return folders
    .map((folder) => shell.resolve(`${folder || '.'}/${name}`).replace(/\/\.(?=\/)/g, ''))
    .find((path) => shell.system.stat(path)?.type === 'file');
}

export function functionFolders(shell: Shell): string[] {
  return shell.variables.text('FPATH')?.split(':') ?? [];
}

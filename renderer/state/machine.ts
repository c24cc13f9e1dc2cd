import type { Api } from '../../main/api';

/** The machine that runs the scripts, which under `nacre serve` may not be the one that shows the page. */
export const machine = {} as Api['app.start']['result']['machine'];

const lastSeparator = (path: string): number => Math.max(path.lastIndexOf('/'), path.lastIndexOf(machine.separator));

export function baseName(path: string): string {
  return path.slice(lastSeparator(path) + 1);
}

export function folderOf(path: string): string {
  const folder = path.slice(0, lastSeparator(path) + 1);
  return /^(\w:)?[/\\]$/.test(folder) ? folder : folder.slice(0, -1);
}

export function joinPath(folder: string, name: string): string {
  return folder.endsWith(machine.separator) ? folder + name : folder + machine.separator + name;
}

export function shortPath(path: string): string {
  return (path + machine.separator).startsWith(machine.home + machine.separator)
    ? `~${path.slice(machine.home.length)}`
    : path;
}

export function withExtension(name: string, extension: string): string {
  return `${name.replace(/(?<=.)\.[^.]*$/, '')}.${extension}`;
}

// Path names, for zsh's `=command` and its modifiers.
import type { Shell } from '../state/shell';

export function commandPath(shell: Shell, name: string): string | undefined {
  const isProgram = (path: string): boolean =>
    shell.system.stat(shell.resolve(path))?.type === 'file' && shell.system.canAccess(shell.resolve(path), 'execute');
  if (name.includes('/')) return isProgram(name) ? name : undefined;
  const folders = (shell.variables.text('PATH') ?? '').split(':');
  return shell.hashed.get(name) ?? folders.map((folder) => (folder ? `${folder}/${name}` : name)).find(isProgram);
}

function fromPhysicalDirectory({ system, directory }: Shell, path: string): string {
  return path.startsWith('/') ? path : `${system.stat(directory) ? system.realPath(directory) : directory}/${path}`;
}

/** Without `.` and `..`, by the text alone. */
export function absolutePath(shell: Shell, path: string): string {
  if (path === '') return path;
  const kept: string[] = [];
  for (const name of fromPhysicalDirectory(shell, path).split('/')) {
    if (name === '..') kept.pop();
    else if (name !== '.' && name !== '') kept.push(name);
  }
  return `/${kept.join('/')}`;
}

/** Follows links as far as the path exists. */
export function physicalPath(shell: Shell, path: string): string {
  if (path === '') return path;
  let result = '/';
  const names = fromPhysicalDirectory(shell, path).split('/');
  for (const [index, name] of names.entries()) {
    result = absolutePath(shell, `${result}/${name}`);
    if (!shell.system.stat(result)) return [result, ...names.slice(index + 1)].join('/');
    result = shell.system.realPath(result);
  }
  return result;
}

/** `dirname`, or the first `count` components. */
export function headOf(path: string, count: number): string {
  if (count > 0) {
    const components = [...path.matchAll(/^\/+|[^/]+/g)];
    const last = components[count - 1];
    return count < components.length ? path.slice(0, last.index + last[0].length) : path;
  }
  const head = path.replace(/\/*[^/]*\/*$/, '');
  return head !== '' ? head : /^\/\/[^/]/.test(path) ? '//' : path.startsWith('/') ? '/' : '.';
}

/** `basename`, or the last `count` components. */
export function tailOf(path: string, count: number): string {
  const trimmed = path.replace(/\/+$/, '');
  return trimmed.slice([...trimmed.matchAll(/[^/]+/g)].at(-Math.max(count, 1))?.index ?? 0);
}

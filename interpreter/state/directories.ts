import type { Shell } from './shell';
import { Slot } from './slot';

/** The directories that `pushd` saved, newest first, without the current one. */
export const DIRECTORY_STACK = new Slot<readonly string[]>([]);

/** zsh: what `~name` stands for after `hash -d name=path`. */
export const NAMED_DIRECTORIES = new Slot<ReadonlyMap<string, string>>(new Map());

/** The current directory and then the saved ones, as `dirs` lists them. */
export function directoryList(shell: Shell): string[] {
  return [shell.directory, ...shell.recall(DIRECTORY_STACK)];
}

/** Writes a path with `~` or `~name`, whichever makes it shortest. */
export function abbreviatePath(shell: Shell, path: string): string {
  let best = path;
  for (const [name, prefix] of [['', shell.variables.text('HOME') ?? ''], ...shell.recall(NAMED_DIRECTORIES)]) {
    if (prefix.length < 2 || !(path === prefix || path.startsWith(`${prefix}/`))) continue;
    const short = `~${name}${path.slice(prefix.length)}`;
    if (best === path ? short.length <= path.length : short.length < best.length) best = short;
  }
  return best;
}

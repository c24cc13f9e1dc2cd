import { formatBytes } from '../../interpreter/analysis/phrases';
import { decode } from '../../interpreter/base/bytes';
import { api } from '../api';
import type { DroppedFile } from '../frame/dropped';
import { dialogs } from '../state/dialogs.svelte';
import { openDocument } from '../state/document.svelte';
import { exploration } from '../state/exploration.svelte';
import { folderOf, shortPath } from '../state/machine';

/** These files are sent with every run and kept in every draft. A copied folder may be far larger. */
const MOST_BYTES = 8_000_000;

const isTaken = (path: string): boolean =>
  path === exploration.name || exploration.files.some((file) => file.path === path);

/** `name`, or `name-2` and so on before its extension. */
export function freePath(path: string): string {
  let candidate = path;
  for (let number = 2; isTaken(candidate); number++) candidate = path.replace(/(\.[^./]+)?$/, `-${number}$1`);
  return candidate;
}

export function problemWithPath(path: string): string | undefined {
  if (!path) return 'A file needs a name.';
  if (/^\/|^[A-Za-z]:|(^|[/\\])\.\.([/\\]|$)/.test(path)) return 'The name must stay inside the scratch folder.';
  return isTaken(path) ? 'That name is taken.' : undefined;
}

export async function addFiles(dropped: DroppedFile[]): Promise<void> {
  const present = exploration.files.reduce((sum, { content }) => sum + content.length, 0);
  if (dropped.reduce((sum, { file }) => sum + file.size, present) > MOST_BYTES) {
    throw new Error(
      `Files added one by one may have ${formatBytes(MOST_BYTES)} in all. For more, use "Copy a folder".`,
    );
  }
  for (const { path, file } of dropped) {
    const content = decode(new Uint8Array(await file.arrayBuffer()));
    exploration.files.push({ path: freePath(path), content, executable: content.startsWith('#!') || undefined });
  }
}

export async function chooseFolder(): Promise<void> {
  const suggested = exploration.folder ?? (openDocument.file && folderOf(openDocument.file.path));
  const path = await dialogs.choosePath({ kind: 'folder', title: 'Choose a folder to copy for each run', suggested });
  if (!path) return;
  const { tooLarge } = await api.call('folder.describe', { path });
  if (tooLarge) throw new Error(`${shortPath(path)} is too large to copy for each run. Choose a folder inside it.`);
  exploration.folder = path;
}

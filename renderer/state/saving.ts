import { encode } from '../../interpreter/base/bytes';
import { api, bridge } from '../api';
import { dialogs } from './dialogs.svelte';
import { PLAIN_UTF8, isExplorationFile, openDocument } from './document.svelte';
import { exploration } from './exploration.svelte';
import { baseName, folderOf, joinPath, shortPath, withExtension } from './machine';
import { notify, notifyError } from './notices.svelte';

/** Hands text to the user as a file: through a dialog, or as a download in a browser. */
export async function saveAs(name: string, text: string): Promise<void> {
  if (bridge) {
    const path = await api.call('desktop.export', { name, text }).catch(notifyError);
    if (path) notify(`Saved ${shortPath(path)}`);
    return;
  }
  const url = URL.createObjectURL(new Blob([encode(text).slice()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

function confirmOverwrite(path: string, isOwnFile: boolean): Promise<boolean> {
  const text = isOwnFile
    ? 'Something else has changed it since you opened it. Saving replaces those changes with yours.'
    : 'A file with that name is there already.';
  return dialogs.confirm({ title: `Overwrite ${baseName(path)}?`, text: [text], agree: 'Overwrite', dangerous: true });
}

async function writeTo(path: string): Promise<void> {
  const { id, file, content, encoding } = openDocument;
  const whole = isExplorationFile(path);
  const isOwnFile = path === file?.path;
  const request = whole
    ? { path, text: await api.call('exploration.format', exploration), format: PLAIN_UTF8 }
    : { path, text: exploration.script, format: encoding };
  // The system's own dialog has asked about overwriting already.
  const guard = isOwnFile ? { stamp: file.stamp } : { overwrite: bridge !== undefined };
  let outcome = await api.call('file.save', { ...request, ...guard });
  if (!outcome.saved && (await confirmOverwrite(path, isOwnFile))) {
    outcome = await api.call('file.save', { ...request, overwrite: true });
  }
  if (!outcome.saved) return;
  const newId = await api.call('draft.idFor', { path });
  if (openDocument.id !== id) return;
  const typedMeanwhile = openDocument.content !== content;
  openDocument.id = newId;
  openDocument.file = { path, stamp: outcome.stamp };
  if (!whole) exploration.name = baseName(path);
  openDocument.markSaved(typedMeanwhile ? content : undefined);
  await openDocument.keep();
  if (id !== newId) await api.call('draft.discard', { id }).then(() => openDocument.refreshRecent());
  const leftOut = whole && exploration.folder ? `, without the copied folder ${shortPath(exploration.folder)}` : '';
  notify(`Saved ${shortPath(path)}${leftOut}`);
}

async function chooseAndWrite(title: string, name: string): Promise<void> {
  const suggested = openDocument.file ? joinPath(folderOf(openDocument.file.path), name) : name;
  const path = await dialogs.choosePath({ kind: 'save', title, suggested });
  if (path) await writeTo(isExplorationFile(name) && !isExplorationFile(path) ? `${path}.nacre` : path);
}

export function saveScriptAs(): Promise<void> {
  return chooseAndWrite('Save the script', baseName(exploration.name));
}

export function saveExplorationAs(): Promise<void> {
  return chooseAndWrite('Save the script with its inputs', withExtension(baseName(exploration.name), 'nacre'));
}

export function save(): Promise<void> {
  return openDocument.file ? writeTo(openDocument.file.path) : saveScriptAs();
}

import { FIRST_EXAMPLE } from '../../assets/first-example';
import type { Launch } from '../../main/api';
import type { DecodedScript } from '../../main/files/types';
import type { Draft } from '../../main/store/drafts';
import type { Exploration } from '../../main/store/exploration';
import { api, bridge } from '../api';
import { dialogs } from './dialogs.svelte';
import { isExplorationFile, openDocument, openExample, untitledDraft } from './document.svelte';
import { applyEdit } from './editor.svelte';
import { blankExploration, exploration } from './exploration.svelte';
import { baseName, folderOf } from './machine';
import { notify, notifyError } from './notices.svelte';
import { settings } from './settings.svelte';

const quoted = (argument: string): string =>
  /^[\w./,:@%+-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;

async function explorationFrom(name: string, { text }: DecodedScript, known?: Exploration): Promise<Exploration> {
  if (isExplorationFile(name)) return api.call('exploration.parse', { text, name });
  const { detected } = await api.call('script.check', { text, name, dialect: 'bash' });
  return {
    ...(known ?? blankExploration()),
    name,
    script: text,
    dialect: known?.script === text ? known.dialect : detected,
  };
}

/** The file as it is on disk, with the inputs that it had last time. */
async function readFile(path: string, id: string, known?: Exploration): Promise<Draft> {
  const file = await api.call('file.open', { path });
  const content = await explorationFrom(baseName(path), file, known);
  return { id, exploration: content, file: { path, stamp: file.stamp }, encoding: file.format, unsaved: false };
}

async function draftOfFile(path: string): Promise<Draft> {
  await openDocument.keep().catch(notifyError);
  const id = await api.call('draft.idFor', { path });
  const kept = await api.call('draft.read', { id }).catch((error: unknown) => void notifyError(error));
  if (!kept?.unsaved) return readFile(path, id, kept?.exploration);
  notify(`Your unsaved changes to ${baseName(path)} are back.`);
  return kept;
}

async function openPath(path: string): Promise<void> {
  await openDocument.replaceWith(await draftOfFile(path));
}

export async function openLaunch({ file, args, dialect, folder }: Launch): Promise<void> {
  if (!file) return;
  const draft = await draftOfFile(file);
  if (args.length > 0) draft.exploration.arguments = args.map(quoted).join(' ');
  if (dialect) draft.exploration.dialect = dialect;
  if (folder && !isExplorationFile(file)) draft.exploration.folder = folder;
  await openDocument.replaceWith(draft);
}

export async function openRecent(id: string): Promise<void> {
  await openDocument.keep().catch(notifyError);
  const draft = await api.call('draft.read', { id });
  if (draft?.file) await openPath(draft.file.path);
  else if (draft) await openDocument.replaceWith(draft);
}

/** Opens what was asked for; failing that, what was open last; failing that, the example. */
export async function openAtStart(launch: Launch): Promise<void> {
  try {
    if (launch.file) await openLaunch(launch);
    else if (settings.lastDocument) await openRecent(settings.lastDocument);
  } catch (error) {
    notifyError(error);
  }
  if (!openDocument.id) await openExample(FIRST_EXAMPLE);
}

export async function chooseAndOpen(): Promise<void> {
  const suggested = openDocument.file && folderOf(openDocument.file.path);
  const path = await dialogs.choosePath({ kind: 'open', title: 'Open a script or an exploration', suggested });
  if (path) await openPath(path);
}

export async function openBlank(): Promise<void> {
  await openDocument.replaceWith(untitledDraft({ script: '#!/bin/bash\n' }));
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,?/, ''));
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

/** A browser does not tell where a dropped file is, so it opens as a copy. */
export async function openDropped(file: File): Promise<void> {
  const path = bridge?.pathOf(file);
  if (path) return openPath(path);
  const decoded = await api.call('file.decode', { name: file.name, base64: await base64Of(file) });
  const draft = untitledDraft(await explorationFrom(file.name, decoded));
  await openDocument.replaceWith({ ...draft, encoding: decoded.format });
}

/** Takes the file as it is on disk. For a script, Undo brings back what was in the editor. */
async function reloadFromDisk(): Promise<void> {
  const { file, id, content } = openDocument;
  if (!file) return;
  const draft = await readFile(file.path, id, exploration);
  if (openDocument.id !== id || openDocument.content !== content) return;
  if (isExplorationFile(file.path)) return void (await openDocument.replaceWith(draft));
  const [old, fresh] = [exploration.script, draft.exploration.script];
  let start = 0;
  while (start < old.length && old[start] === fresh[start]) start++;
  applyEdit([{ start, end: old.length, text: fresh.slice(start) }]);
  openDocument.file = draft.file;
  openDocument.encoding = draft.encoding;
  openDocument.markSaved();
}

export async function discardChanges(): Promise<void> {
  const { file, unsaved } = openDocument;
  if (!unsaved) return reloadFromDisk();
  const title = `Discard your changes to ${file ? baseName(file.path) : exploration.name}?`;
  const text = [file ? 'The file will be read from the disk again.' : 'It has never been saved, so it will be gone.'];
  if (!(await dialogs.confirm({ title, text, agree: 'Discard', dangerous: true }))) return;
  if (file && openDocument.conflict !== 'removed') return reloadFromDisk();
  const { id, previous } = openDocument;
  openDocument.markSaved();
  await (previous ? openDocument.replaceWith(previous) : openBlank());
  await api.call('draft.discard', { id });
  await openDocument.refreshRecent();
}

/** Follows a file that something else has changed, unless that would lose changes made here. */
export async function followDisk(): Promise<void> {
  const { file } = openDocument;
  if (!file) return;
  const stamp = await api.call('file.stamp', { path: file.path });
  if (file !== openDocument.file) return;
  if (stamp === file.stamp) openDocument.conflict = undefined;
  else if (stamp === null) openDocument.conflict = 'removed';
  else if (openDocument.unsaved) openDocument.conflict = 'changed';
  else await reloadFromDisk();
}

// What the app does by itself: drafts, following the disk and the system's theme.
import { api, bridge } from '../api';
import { commands, runCommand } from '../state/commands.svelte';
import { openDocument } from '../state/document.svelte';
import { exploration } from '../state/exploration.svelte';
import { baseName } from '../state/machine';
import { notifyError } from '../state/notices.svelte';
import { followDisk, openLaunch } from '../state/opening';
import { theme } from '../state/theme.svelte';

const DRAFT_EVERY_MS = 400;
const DISK_EVERY_MS = 1000;

function keepDrafts(): void {
  const keep = (): void => void openDocument.keep().catch(notifyError);
  // Not put off by further typing, so a crash loses at most this much.
  let timer: ReturnType<typeof setTimeout> | undefined;
  $effect(() => {
    void openDocument.draft;
    timer ??= setTimeout(() => {
      timer = undefined;
      keep();
    }, DRAFT_EVERY_MS);
  });
  window.addEventListener('beforeunload', keep);
}

function watchDisk(): void {
  const look = (): void => void (document.hidden || followDisk().catch(notifyError));
  setInterval(look, DISK_EVERY_MS);
  window.addEventListener('focus', look);
}

function dressPage(): void {
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.current;
  });
  $effect(() => {
    const { file, unsaved } = openDocument;
    document.title = `${unsaved ? '• ' : ''}${file ? baseName(file.path) : exploration.name} – Nacre`;
  });
}

function joinDesktop(): void {
  api.on('app.command', ({ id }) => runCommand(id));
  api.on('app.launch', (launch) => openLaunch(launch).catch(notifyError));
  $effect(() => void api.call('desktop.setMenu', [...commands.values()]));
  $effect(
    () => void api.call('desktop.showDocument', { path: openDocument.file?.path, unsaved: openDocument.unsaved }),
  );
}

export function startBackgroundWork(): void {
  dressPage();
  keepDrafts();
  watchDisk();
  if (bridge) joinDesktop();
}

// What the app does by itself: live runs, drafts, following the disk and the system's theme.
import { api, bridge } from '../api';
import { scriptArguments } from '../state/arguments.svelte';
import { scriptCheck } from '../state/check.svelte';
import { commands, runCommand } from '../state/commands.svelte';
import { openDocument } from '../state/document.svelte';
import { exploration } from '../state/exploration.svelte';
import { baseName } from '../state/machine';
import { notifyError } from '../state/notices.svelte';
import { followDisk, openLaunch } from '../state/opening';
import { runs } from '../state/runs.svelte';
import { sandbox } from '../state/sandbox.svelte';
import { theme } from '../state/theme.svelte';

const TYPING_PAUSE_MS = 250;
const DRAFT_EVERY_MS = 400;
const DISK_EVERY_MS = 1000;

/** A run on a terminal or on real files is the user's own act, which typing does not interrupt. */
function isDeliberate(): boolean {
  return Boolean(runs.options?.terminal && runs.leader && !runs.of(runs.leader)?.ended);
}

async function refresh(isTyping: boolean): Promise<void> {
  // The benchmark measures from here.
  performance.clearMarks('typing paused');
  performance.mark('typing paused');
  const [findings, expanded] = await Promise.all([scriptCheck.run(), sandbox.confined && scriptArguments.expand()]);
  if (!findings || !expanded || !sandbox.live || isDeliberate()) return;
  // Half-typed text parses nowhere. What some dialect accepts is worth comparing.
  const isHalfTyped = findings.syntax?.acceptedBy.length === 0 || expanded.error !== undefined;
  if (isTyping && isHalfTyped && runs.inputs) return;
  if (!runs.isUpToDate(expanded.args)) await runs.start({ live: true });
}

function runLive(): void {
  let typed: { opening: object; text: string } | undefined;
  $effect(() => {
    const now = { opening: openDocument.opening, text: runs.inputsKey + exploration.script };
    const isTyping = typed?.opening === now.opening && typed.text !== now.text;
    void [exploration.dialect, openDocument.encoding, sandbox.live, sandbox.confined, sandbox.runOptions];
    typed = now;
    const timer = setTimeout(() => refresh(isTyping).catch(notifyError), isTyping ? TYPING_PAUSE_MS : 0);
    return () => clearTimeout(timer);
  });
}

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
  runLive();
  keepDrafts();
  watchDisk();
  if (bridge) joinDesktop();
}

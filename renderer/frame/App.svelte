<script lang="ts">
  import './menus.css';
  import { api } from '../api';
  import CompareMarks from '../compare/CompareMarks.svelte';
  import EditorPane from '../editor/EditorPane.svelte';
  import InputsPane from '../inputs/InputsPane.svelte';
  import { IS_MAC, commandForKey, registerCommands, runCommand } from '../state/commands.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { markWhenPainted } from '../state/marks';
  import { openDropped } from '../state/opening';
  import { runs } from '../state/runs.svelte';
  import { selection } from '../state/selection.svelte';
  import Timeline from '../timeline/Timeline.svelte';
  import { startBackgroundWork } from './background.svelte';
  import { FRAME_COMMANDS, recentCommands } from './commands';
  import Disconnected from './Disconnected.svelte';
  import DropZone from './DropZone.svelte';
  import Notices from './Notices.svelte';
  import { laterParts, loadLaterParts } from './parts.svelte';
  import Split from './Split.svelte';
  import TopBar from './TopBar.svelte';
  import ViewsPane from './ViewsPane.svelte';

  const AFTER_FIRST_RESULT_MS = 300;

  let connected = $state(true);
  const isFinished = $derived(Boolean(runs.inputs) && !runs.busy && !runs.stale);

  $effect(() => {
    if (isFinished) markWhenPainted('four results');
  });

  const Dialogs = $derived(laterParts()?.Dialogs);
  $effect(() => {
    if (Dialogs) return;
    if (dialogs.isBlocking || selection.view !== 'words') void loadLaterParts();
    else if (isFinished) setTimeout(loadLaterParts, AFTER_FIRST_RESULT_MS);
  });

  registerCommands(FRAME_COMMANDS);
  $effect(() => registerCommands(recentCommands()));
  $effect(() => api.on('disconnected', () => (connected = false)));
  startBackgroundWork();

  function onKey(event: KeyboardEvent): void {
    // Ctrl or Alt with a letter belongs to the program in a terminal, and on a Mac, Option types characters.
    const target = event.target as HTMLElement;
    const isTerminals =
      target.closest('.listening .xterm') && !event.metaKey && !event.shiftKey && /^Key/.test(event.code);
    const isTyped = IS_MAC && event.altKey && event.key.length === 1 && target.closest('input, textarea, .cm-content');
    const command = isTerminals || isTyped || dialogs.isBlocking ? undefined : commandForKey(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    void runCommand(command.id);
  }
</script>

<svelte:window onkeydowncapture={onKey} />

<DropZone label="Drop a script or a .nacre file to open it" ondrop={([{ file }]) => openDropped(file)}>
  <div class="app">
    <TopBar />
    <main data-run={isFinished ? 'finished' : 'waiting'}>
      <Split direction="horizontal" setting="editorWidth" label="Width of the editor">
        {#snippet first()}
          <Split direction="vertical" setting="editorHeight" label="Height of the editor">
            {#snippet first()}<EditorPane />{/snippet}
            {#snippet second()}<InputsPane />{/snippet}
          </Split>
        {/snippet}
        {#snippet second()}<ViewsPane />{/snippet}
      </Split>
    </main>
    <footer data-area><Timeline /></footer>
  </div>
</DropZone>
<CompareMarks />
<Dialogs />
{#if connected}<Notices />{:else}<Disconnected />{/if}

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) 44px / minmax(0, 1fr);
    height: 100%;
  }
  footer {
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>

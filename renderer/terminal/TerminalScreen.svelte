<!-- @component Shows the terminal of `run`, or else `text`. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { RunSummary } from '../../main/runs/summary';
  import { settings } from '../state/settings.svelte';
  import { theme } from '../state/theme.svelte';
  import type { Screen } from './screen';
  import { terminals } from './terminals.svelte';

  let { run, text = '' }: { run?: RunSummary; text?: string } = $props();

  let screen = $state.raw<Screen>();
  const id = $derived(run?.id);
  const isRunning = $derived(run !== undefined && !run.result);

  function open(parent: HTMLElement): () => void {
    const opening = import('./screen').then(({ Screen }) => Screen.open(parent, (size) => (terminals.size = size)));
    void opening.then((opened) => (screen = opened));
    return () => void opening.then((opened) => opened.dispose());
  }

  $effect(() => {
    void theme.current;
    screen?.dress(settings.screenReader);
  });
  $effect(() =>
    id === undefined
      ? screen?.print(text)
      : screen?.attach(
          id,
          untrack(() => isRunning),
        ),
  );
  $effect(() => {
    if (!isRunning) screen?.stopSending();
  });
</script>

<div class="frame" class:listening={isRunning}><div class="screen" {@attach open}></div></div>

<style>
  .frame {
    position: relative;
    flex: 1;
    min-height: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .listening:focus-within {
    border-color: var(--accent);
  }
  .screen {
    position: absolute;
    inset: 12px 4px 8px 14px;
    overflow: hidden;
  }
  .screen :global(.xterm-viewport) {
    background: none !important;
  }
</style>

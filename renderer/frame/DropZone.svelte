<!-- @component Takes files that are dropped on its children, unless a zone inside it does. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { notifyError } from '../state/notices.svelte';
  import { droppedFiles, type DroppedFile } from './dropped';

  let { label, ondrop, children }: { label: string; ondrop(files: DroppedFile[]): unknown; children: Snippet } =
    $props();

  let zone: HTMLElement;
  let isOver = $state(false);

  function isMine(event: DragEvent): boolean {
    return Boolean(event.dataTransfer?.types.includes('Files')) && (event.target as Element).closest('.zone') === zone;
  }

  function over(event: DragEvent): void {
    isOver = isMine(event);
    if (isOver) event.preventDefault();
  }

  function drop(event: DragEvent): void {
    isOver = false;
    if (!event.dataTransfer || !isMine(event)) return;
    // Before the editor, which would paste the file's text.
    event.preventDefault();
    event.stopPropagation();
    droppedFiles(event.dataTransfer).then(ondrop).catch(notifyError);
  }
</script>

<div
  class="zone"
  bind:this={zone}
  ondragovercapture={over}
  ondragleavecapture={() => (isOver = false)}
  ondropcapture={drop}
>
  {@render children()}
  {#if isOver}<div class="cover"><b>{label}</b></div>{/if}
</div>

<style>
  .zone {
    position: relative;
    height: 100%;
  }
  .cover {
    position: absolute;
    inset: 6px;
    z-index: 350;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--background) 75%, transparent);
    pointer-events: none;
  }
  b {
    padding: 8px 14px;
    border-radius: var(--radius);
    background: var(--surface);
  }
</style>

<!-- @component What one dialect did at one point. With `onopen`, it opens that point in Words. -->
<script lang="ts">
  import type { Cell } from '../../interpreter/analysis/compare/report';
  import Chip from '../common/Chip.svelte';
  import Sentence from '../common/Sentence.svelte';
  import Visible from '../common/Visible.svelte';
  import OutputText from './OutputText.svelte';

  let { cell, onopen }: { cell: Cell | undefined; onopen?: () => void } = $props();
</script>

{#snippet content({ note, fields, count, error }: Cell)}
  {#if note}<span class="block"><Sentence text={note} /></span>{/if}
  {#if fields}
    <span class="row">
      {#each fields as { text, origin }, position (position)}<Chip {text} {origin} />{:else}<i class="muted">
          no words
        </i>{/each}
      {#if count}<span class="muted">and {count - fields.length} more</span>{/if}
    </span>
  {/if}
  {#if error}<span class="block bad mono error"><Visible text={error} plain=" " /></span>{/if}
{/snippet}

{#if !cell}
  <i class="muted">not reached</i>
{:else if cell.output !== undefined}
  {#if cell.fromLine}<i class="muted">from line {cell.fromLine}</i>{/if}
  <OutputText text={cell.output} />
{:else if onopen}
  <button class="cell" title="Open in Words" onclick={onopen}>{@render content(cell)}</button>
{:else}
  <div class="cell">{@render content(cell)}</div>
{/if}

<style>
  .cell {
    display: flex;
    flex-direction: column;
    gap: 4px;
    width: 100%;
    border-radius: 4px;
    text-align: left;
  }
  button.cell:hover {
    outline: 1px solid var(--border-strong);
    outline-offset: 4px;
  }
  .row {
    max-width: 100%;
    gap: 5px;
  }
  .block {
    display: block;
  }
  .error {
    font-size: 11.5px;
  }
</style>

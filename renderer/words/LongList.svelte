<!-- @component A list of any length, of which only the visible rows are drawn. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { Virtualizer, type VirtualizerHandle } from 'virtua/svelte';

  interface Props {
    label: string;
    items: readonly Item[];
    /** In pixels. */
    rowHeight: number;
    mostRows: number;
    /** A row to keep in view. */
    reveal?: number;
    /** Told the first row in view. */
    onscroll?: (first: number) => void;
    row: Snippet<[Item, number]>;
  }

  let { label, items, rowHeight, mostRows, reveal, onscroll, row }: Props = $props();
  let list = $state<VirtualizerHandle>();

  // Only another row moves the list. New data for the same one must not undo the user's scrolling.
  const wanted = $derived(reveal ?? -1);
  $effect(() => {
    if (wanted >= 0) list?.scrollToIndex(wanted, { align: 'nearest' });
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be reachable by keyboard) -->
<div role="group" aria-label={label} tabindex="0" style:max-height="{rowHeight * mostRows}px">
  {#if items.length > mostRows}
    <Virtualizer
      bind:this={list}
      data={items}
      itemSize={rowHeight}
      bufferSize={2 * rowHeight}
      onscroll={(offset) => onscroll?.(list?.findItemIndex(offset) ?? 0)}
      children={row}
    />
  {:else}
    {#each items as item, index (index)}{@render row(item, index)}{/each}
  {/if}
</div>

<style>
  div {
    overflow-y: auto;
    overflow-anchor: none;
  }
</style>

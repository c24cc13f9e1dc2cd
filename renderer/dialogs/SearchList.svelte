<!-- @component A search field over a list that the arrow keys move in. Its children are `Command.Item`s. -->
<script lang="ts">
  import { Command } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    search: string;
    isEmpty: boolean;
    children: Snippet;
  }

  let { label, search = $bindable(), isEmpty, children }: Props = $props();
</script>

<Command.Root class="search-list" {label} shouldFilter={false} vimBindings={false} loop>
  <Command.Input class="field" placeholder={label} spellcheck="false" bind:value={search} />
  {#if isEmpty}<p class="muted" role="status">Nothing matches that.</p>{/if}
  <Command.List aria-label="Results" tabindex={0} hidden={isEmpty}>
    <Command.Viewport>{@render children()}</Command.Viewport>
  </Command.List>
</Command.Root>

<style>
  :global {
    .search-list {
      display: flex;
      flex-direction: column;
      gap: 8px;
      min-height: 0;
      outline: none;
    }
    .search-list [data-command-list] {
      margin: 0 -10px -6px;
      overflow: auto;
    }
  }
  p {
    padding: 24px;
    text-align: center;
  }
</style>

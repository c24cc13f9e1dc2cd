<!-- @component A file, a here-document or the terminal. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import File from '@lucide/svelte/icons/file';
  import TextAlignStart from '@lucide/svelte/icons/text-align-start';
  import type { Terminus } from '../../interpreter/analysis/pipelines/diagram';
  import Visible from '../common/Visible.svelte';

  let { terminus }: { terminus: Terminus } = $props();
  const Icon = $derived(
    (
      { file: File, null: Ban, closed: Ban, document: TextAlignStart } as Partial<Record<Terminus['kind'], typeof File>>
    )[terminus.kind],
  );
  const isCode = $derived(['file', 'null', 'process', 'substitution'].includes(terminus.kind));
</script>

<span class="terminus" class:mono={isCode} title={terminus.label}>
  {#if Icon}<Icon size={13} />{/if}<span><Visible text={terminus.label} plain=" " /></span>
</span>

<style>
  .terminus {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    max-width: 190px;
    padding: 8px 11px;
    border: 1px solid var(--border-strong);
    border-radius: 9px;
    color: var(--muted);
    white-space: nowrap;
  }
  .mono {
    color: var(--text);
  }
  .terminus :global(svg) {
    flex: none;
    color: var(--muted);
  }
  span span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>

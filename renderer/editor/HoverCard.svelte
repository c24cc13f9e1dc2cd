<script lang="ts">
  import Chip from '../common/Chip.svelte';
  import Sentence from '../common/Sentence.svelte';
  import type { Hover } from '../state/editor.svelte';

  const MOST_FIELDS = 12;

  let { hovers }: { hovers: Hover[] } = $props();
</script>

{#each hovers as { text, fields = [] }, index (index)}
  <div class="hover">
    <p><Sentence {text} /></p>
    {#if fields.length}
      <div class="row">
        {#each fields.slice(0, MOST_FIELDS) as field, position (position)}<Chip text={field} />{/each}
        {#if fields.length > MOST_FIELDS}<span class="muted">and {fields.length - MOST_FIELDS} more</span>{/if}
      </div>
    {/if}
  </div>
{/each}

<style>
  .hover {
    display: grid;
    gap: 6px;
    padding: 8px 12px;
  }
  .hover + .hover {
    border-top: 1px solid var(--border);
  }
</style>

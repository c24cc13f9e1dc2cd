<!-- @component Text with signs for its invisible characters, except those in `plain`. -->
<script lang="ts">
  import { revealInvisibles } from './invisibles';

  let { text, plain = '' }: { text: string; plain?: string } = $props();
</script>

{#each revealInvisibles(text, plain) as part, index (index)}{#if part.name}<span
      class:escape={part.text.length > 1}
      title={part.name}
    >
      {part.text}
    </span>{:else}{part.text}{/if}{/each}

<style>
  span {
    color: var(--muted);
  }
  .escape {
    color: var(--warning);
    font-weight: 700;
  }
</style>

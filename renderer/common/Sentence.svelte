<!-- @component A sentence whose `backquoted` parts are shown as code. ``Two`` backquotes may hold a single one. -->
<script lang="ts">
  import Visible from './Visible.svelte';

  let { text }: { text: string } = $props();
  const parts = $derived(text.split(/(``.+?``(?!`)|`[^`]+`)/s));
  const unquoted = (part: string): string => part.replace(/^`` ?(.+?) ?``$|^`(.+)`$/s, '$1$2');
</script>

{#each parts as part, index (index)}{#if index % 2}<code>
      <Visible text={unquoted(part)} plain=" " />
    </code>{:else}{part}{/if}{/each}

<style>
  code {
    font-size: 0.95em;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>

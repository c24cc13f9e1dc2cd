<!-- @component A sentence whose `backquoted` parts are shown as code. -->
<script lang="ts">
  import { sentenceParts } from '../../interpreter/analysis/phrases';
  import Visible from './Visible.svelte';

  let { text }: { text: string } = $props();
</script>

{#each sentenceParts(text) as part, index (index)}{#if part.isCode}<code>
      <Visible text={part.text} plain=" " />
    </code>{:else}{part.text}{/if}{/each}

<style>
  code {
    font-size: 0.95em;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>

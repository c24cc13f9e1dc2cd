<!-- @component What a view shows when it has nothing yet, is waiting (`busy`), or has failed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Sentence from './Sentence.svelte';
  import Spinner from './Spinner.svelte';

  let { title, text, busy, children }: { title: string; text?: string; busy?: boolean; children?: Snippet } = $props();
</script>

<div class="empty" role="status">
  {#if busy}<Spinner />{/if}
  <h2><Sentence text={title} /></h2>
  {#if text}<p class="muted"><Sentence {text} /></p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 8px;
    max-width: 440px;
    margin: 0 auto;
    padding: 64px 16px;
    text-align: center;
  }
  .row {
    justify-content: center;
    margin-top: 6px;
  }
</style>

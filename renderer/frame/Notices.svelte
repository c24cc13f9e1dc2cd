<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../common/Button.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { dismiss, notices } from '../state/notices.svelte';
</script>

<div class="notices" role="status">
  {#each notices as { id, text, failed } (id)}
    <div class="notice" class:failed role={failed ? 'alert' : undefined}>
      <p><Sentence {text} /></p>
      {#if failed}<Button kind="quiet" aria-label="Dismiss" onclick={() => dismiss(id)}><X size={14} /></Button>{/if}
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    right: 20px;
    bottom: 88px;
    z-index: 500;
    display: grid;
    justify-items: end;
    gap: 8px;
    max-width: min(620px, 90vw);
    pointer-events: none;
  }
  .notice {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 9px 14px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  .failed {
    padding: 5px 6px 5px 14px;
    border-color: var(--bad);
    pointer-events: auto;
  }
</style>

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    /** In pixels. */
    width?: number;
    onclose: () => void;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, width = 480, onclose, children, actions }: Props = $props();
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="modal-overlay" />
    <Dialog.Content class="modal" style="width: {width}px">
      <Dialog.Title level={2} class="modal-title">{title}</Dialog.Title>
      <div class="body">{@render children()}</div>
      {#if actions}<div class="row actions">{@render actions()}</div>{/if}
      <div class="close"><Button kind="quiet" aria-label="Close" onclick={onclose}><X size={15} /></Button></div>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  :global(.modal-overlay) {
    position: fixed;
    inset: 0;
    z-index: 400;
    background: #0b0c1080;
  }
  :global(.modal) {
    position: fixed;
    top: 9vh;
    left: 50%;
    z-index: 400;
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 32px);
    max-height: 84vh;
    border: 1px solid var(--border-strong);
    border-radius: 12px;
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow);
    translate: -50%;
  }
  :global(.modal-title) {
    padding: 16px 52px 8px 20px;
    font-size: 15px;
    font-weight: 650;
    overflow-wrap: anywhere;
  }
  .body {
    display: flex;
    flex-direction: column;
    gap: 12px;
    min-height: 0;
    padding: 4px 20px 18px;
    overflow: auto;
  }
  .actions {
    justify-content: flex-end;
    gap: 8px;
    padding: 0 20px 18px;
  }
  .close {
    position: absolute;
    top: 13px;
    right: 13px;
  }
</style>

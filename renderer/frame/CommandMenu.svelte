<!-- @component A menu of commands. Until the later parts have loaded, a plain button stands in for it. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Button from '../common/Button.svelte';
  import type CommandDropdown from './CommandDropdown.svelte';
  import { laterParts, loadLaterParts } from './parts.svelte';

  let menu: Omit<ComponentProps<typeof CommandDropdown>, 'open'> = $props();
  let open = $state(false);

  const Dropdown = $derived(laterParts()?.CommandDropdown);

  function openSoon(): void {
    open = true;
    void loadLaterParts();
  }
</script>

{#if Dropdown}
  <Dropdown {...menu} bind:open />
{:else}
  <Button kind="quiet" aria-label={menu.label} aria-haspopup="menu" onpointerdown={openSoon} onclick={openSoon}>
    {@render menu.children()}
  </Button>
{/if}

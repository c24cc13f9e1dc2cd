<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import Button from '../common/Button.svelte';
  import { openDocument } from '../state/document.svelte';
  import { exploration } from '../state/exploration.svelte';

  // Rows may be half typed; only those with a good name reach the script.
  let rows = $state<{ name: string; value: string }[]>([]);
  let list: HTMLElement;

  $effect.pre(() => {
    void openDocument.opening;
    rows = untrack(() => Object.entries(exploration.environment).map(([name, value]) => ({ name, value })));
  });

  const isName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

  function commit(): void {
    const named = rows.filter(({ name }) => isName(name));
    exploration.environment = Object.fromEntries(named.map(({ name, value }) => [name, value]));
  }

  async function add(): Promise<void> {
    rows.push({ name: '', value: '' });
    await tick();
    list.lastElementChild?.querySelector('input')?.focus();
  }

  function remove(index: number): void {
    rows.splice(index, 1);
    commit();
  }
</script>

<div class="rows" bind:this={list} oninput={commit}>
  {#each rows as row, index (row)}
    {@const isWrong = row.name !== '' && !isName(row.name)}
    <div class="variable mono">
      <input
        class="field"
        aria-label="Name"
        placeholder="NAME"
        spellcheck="false"
        aria-invalid={isWrong}
        bind:value={row.name}
      />
      =
      <input class="field" aria-label="Value" placeholder="value" spellcheck="false" bind:value={row.value} />
      <Button kind="quiet" aria-label="Remove {row.name}" onclick={() => remove(index)}><X size={14} /></Button>
    </div>
    {#if isWrong}<p class="bad" role="alert">A name has letters, digits and _, and does not start with a digit.</p>{/if}
  {:else}
    <p class="muted">The script gets a small environment of its own, and none of yours.</p>
  {/each}
</div>
<div><Button onclick={add}>Add a variable</Button></div>

<style>
  .rows {
    display: grid;
    gap: 6px;
  }
  .variable {
    display: grid;
    grid-template-columns: 2fr auto 3fr auto;
    align-items: center;
    gap: 6px;
  }
  input {
    width: 100%;
    padding-block: 4px;
  }
</style>

<script lang="ts">
  import { formatNumber } from '../../interpreter/analysis/phrases';
  import Button from '../common/Button.svelte';
  import Chip from '../common/Chip.svelte';
  import { scriptArguments } from '../state/arguments.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { runs } from '../state/runs.svelte';
  import { sandbox } from '../state/sandbox.svelte';
  import { selection } from '../state/selection.svelte';

  const MOST_CHIPS = 40;

  const { args, error } = $derived(scriptArguments.latest);

  function tryAwkward(): void {
    selection.view = 'arguments';
    selection.awkwardRequests++;
  }
</script>

<label class="field mono">
  <span class="muted" aria-hidden="true">./{exploration.name}</span>
  <input
    aria-label="Arguments"
    aria-invalid={error !== undefined}
    placeholder="arguments, as at a prompt"
    spellcheck="false"
    autocomplete="off"
    bind:value={exploration.arguments}
    onkeydown={(event) => event.key === 'Enter' && runs.start()}
  />
</label>
{#if !sandbox.confined && scriptArguments.line !== exploration.arguments}
  <p class="muted">They are expanded when the script runs.</p>
{:else if error}
  <p class="bad" role="alert">{error}</p>
{:else}
  <div class="row" role="group" aria-label="What the script receives">
    {#each args.slice(0, MOST_CHIPS) as text, index (index)}
      <Chip {text} label="${index < 9 ? index + 1 : `{${index + 1}}`}" />
    {:else}
      <span class="muted">
        {#if scriptArguments.line === exploration.arguments}No arguments: <code>$#</code> is 0.{:else}…{/if}
      </span>
    {/each}
    {#if args.length > MOST_CHIPS}<span class="muted">{formatNumber(args.length)} in all</span>{/if}
  </div>
{/if}
<div><Button onclick={tryAwkward}>Try awkward arguments</Button></div>

<style>
  label {
    display: flex;
    gap: 1ch;
    padding-block: 7px;
    cursor: text;
  }
  label:focus-within {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  label span {
    max-width: 45%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  input {
    flex: 1;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    text-overflow: ellipsis;
  }
</style>

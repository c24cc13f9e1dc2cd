<!-- @component A dialect's name, what the real shell says of its column, and the way to flip its rules. -->
<script lang="ts">
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import type { Witness } from '../../interpreter/analysis/compare/report';
  import { witnessLabel } from '../../interpreter/analysis/compare/sentences';
  import { REAL_SHELLS, type Dialect } from '../../interpreter/dialect/dialects';
  import { runs } from '../state/runs.svelte';
  import FlipDialog from './FlipDialog.svelte';

  const SIGNS = { matches: '✓', differs: '✗', 'not-installed': '', 'not-comparable': '' };

  let { dialect, witness }: { dialect: Dialect; witness?: Witness } = $props();
  let isFlipping = $state(false);
  const { program, version } = $derived(REAL_SHELLS[dialect]);
  const flips = $derived(
    Object.keys({ ...runs.variants[dialect]?.overrides, ...runs.variants[dialect]?.options }).length,
  );
</script>

<div class="row">
  <span class="mono name">{dialect}</span>
  <span class="mono muted">{program === dialect ? version : program}</span>
  <button
    class:warning={flips > 0}
    class:muted={flips === 0}
    aria-label="Flip rules and options for {dialect}"
    title="Flip rules and options"
    onclick={() => (isFlipping = true)}
  >
    <Sliders size={13} />{#if flips > 0}{flips} flipped{/if}
  </button>
</div>
{#if witness}
  <div
    class="witness"
    class:good={witness.state === 'matches'}
    class:bad={witness.state === 'differs'}
    class:muted={!SIGNS[witness.state]}
  >
    <span aria-hidden="true">{SIGNS[witness.state]}</span>
    {witnessLabel(witness)}
  </div>
{/if}
{#if isFlipping}<FlipDialog {dialect} onclose={() => (isFlipping = false)} />{/if}

<style>
  .row {
    gap: 0 7px;
    font-weight: normal;
  }
  .name {
    font-weight: 700;
  }
  button {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    min-height: 24px;
    padding: 0 6px;
    border-radius: 5px;
    font-size: 12px;
  }
  button:hover {
    background: var(--selected);
  }
  .witness {
    font-size: 12px;
    font-weight: 500;
  }
</style>

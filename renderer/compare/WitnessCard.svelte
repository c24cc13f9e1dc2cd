<!-- @component Where the installed shell and Nacre disagree. The real one comes first: it is the judge. -->
<script lang="ts">
  import type { Column, Witness } from '../../interpreter/analysis/compare/report';
  import { list } from '../../interpreter/analysis/phrases';
  import Card from '../common/Card.svelte';
  import OutputText from './OutputText.svelte';

  let { witness, column }: { witness: Witness & { state: 'differs' }; column: Column } = $props();
  const sides = $derived([
    { name: `The real ${witness.shell}`, outcome: witness.real, other: column },
    { name: `Nacre's ${column.variant.dialect}`, outcome: column, other: witness.real },
  ]);
</script>

<Card tone="error" title="The real {witness.shell} differs" detail="in {list(witness.aspects)}">
  <p class="muted">Trust the real one. It may be another version than the one Nacre follows, or Nacre may be wrong.</p>
  <div class="sides">
    {#each sides as { name, outcome, other } (name)}
      <div>
        <h3>{name} <span class="muted">· status {outcome.status}</span></h3>
        <OutputText text={outcome.stdout} others={[other.stdout]} />
        {#if outcome.stderr}<div class="bad"><OutputText text={outcome.stderr} /></div>{/if}
        {#if witness.aspects.includes('files')}
          {#each outcome.files as { change, path } (path)}<div class="muted">{change} <code>{path}</code></div>{/each}
        {/if}
      </div>
    {/each}
  </div>
</Card>

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 20px;
    margin-top: 10px;
    overflow-wrap: anywhere;
  }
  h3 {
    margin-bottom: 4px;
    font-size: 13px;
  }
</style>

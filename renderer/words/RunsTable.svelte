<!-- @component Every run of one command, fetched as it scrolls into view. -->
<script lang="ts">
  import { formatNumber } from '../../interpreter/analysis/phrases';
  import type { Repeated } from '../../interpreter/analysis/words/command';
  import { api } from '../api';
  import Card from '../common/Card.svelte';
  import InTurn from '../common/InTurn.svelte';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import CommandRow from './CommandRow.svelte';
  import LongList from './LongList.svelte';

  let { repeated }: { repeated: Repeated } = $props();

  const PAGE = 20;
  const MOST_ROWS = 8;
  const step = $derived(repeated.step);
  const total = $derived(repeated.count);
  let first = $state(0);
  const from = $derived(
    total > MOST_ROWS ? Math.max(0, (Math.floor(Math.min(first, total - 1) / PAGE) - 1) * PAGE) : 0,
  );
  const page = query(
    () => runs.current && api.call('words.runs', { run: runs.current.id, step, from, count: 3 * PAGE }),
  );
  const rows = $derived(new Array<undefined>(total).fill(undefined));
</script>

{#snippet meanwhile()}<div class="waiting"></div>{/snippet}

<Card title="Line {repeated.line}" detail={repeated.sentence} data-runs={repeated.line}>
  <LongList
    label="Runs of line {repeated.line}"
    items={rows}
    rowHeight={38}
    mostRows={MOST_ROWS}
    reveal={repeated.current}
    onscroll={(index) => (first = index)}
  >
    {#snippet row(_, index)}
      {@const command = page.value?.runs[index - page.value.from]}
      {#if command}
        <InTurn {meanwhile}>
          <CommandRow
            {command}
            title={command.pass ? `pass ${formatNumber(command.pass)}` : `run ${formatNumber(index + 1)}`}
            isCurrent={index === repeated.current}
          />
        </InTurn>
      {:else}
        {@render meanwhile()}
      {/if}
    {/snippet}
  </LongList>
</Card>

<style>
  .waiting {
    height: 38px;
    border-top: 1px solid var(--border);
  }
</style>

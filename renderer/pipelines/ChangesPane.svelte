<!-- @component Each line of a stage's input beside what became of it. -->
<script lang="ts">
  import { shortened } from '../../interpreter/analysis/phrases';
  import { lineChanges } from '../../interpreter/analysis/pipelines/changes';
  import { wholeLines, type Data } from '../../interpreter/analysis/pipelines/data';
  import Card from '../common/Card.svelte';
  import Visible from '../common/Visible.svelte';
  import LongList from '../words/LongList.svelte';

  let { title, input, output, search }: { title: string; input?: Data; output?: Data; search: string } = $props();

  const BLANKS = ' \t';
  const LONGEST_LINE = 300;
  const isPartial = $derived(Boolean(input?.missing || output?.missing));
  const comparison = $derived(input && output && lineChanges(wholeLines(input), wholeLines(output)));
  const rows = $derived(
    comparison?.changes.filter(({ before = '', after = '' }) => before.includes(search) || after.includes(search)) ??
      [],
  );
</script>

<Card {title} detail={comparison?.summary} data-area-of="changes">
  {#if !comparison}
    <p class="muted">Changes need both an input and an output that were watched.</p>
  {:else}
    {#if isPartial}<p class="warning">
        Only the start and the end were kept, so a line that seems dropped or added may not be.
      </p>{/if}
    <LongList label="Changes" items={rows} rowHeight={20} mostRows={12}>
      {#snippet row({ fate, before = '', after = '' })}
        <div class="change {fate}">
          <span class="fate">{fate}</span>
          <code><Visible text={shortened(before, LONGEST_LINE)} plain={BLANKS} /></code>
          <code><Visible text={shortened(after, LONGEST_LINE)} plain={BLANKS} /></code>
        </div>
      {/snippet}
    </LongList>
  {/if}
</Card>

<style>
  .change {
    display: grid;
    grid-template-columns: 64px minmax(0, 1fr) minmax(0, 1fr);
    gap: 12px;
    padding-inline: 6px;
    line-height: 20px;
  }
  code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .fate {
    color: var(--muted);
  }
  .dropped {
    background: var(--removed);
  }
  .added {
    background: var(--added);
  }
  .altered {
    background: var(--differs);
  }
</style>

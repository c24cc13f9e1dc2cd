<script lang="ts">
  import { DIALECTS } from '../../interpreter/dialect/dialects';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Card from '../common/Card.svelte';
  import Empty from '../common/Empty.svelte';
  import Note from '../common/Note.svelte';
  import Spinner from '../common/Spinner.svelte';
  import { copyText, notifyError } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { selection } from '../state/selection.svelte';
  import ColumnHeading from './ColumnHeading.svelte';
  import { comparison, finishedRuns } from './comparison.svelte';
  import DialectTable from './DialectTable.svelte';
  import DifferenceCard from './DifferenceCard.svelte';
  import PointRow from './PointRow.svelte';
  import ResultRows from './ResultRows.svelte';
  import WitnessCard from './WitnessCard.svelte';

  const STAGES = {
    aligning: 'Lining up the four runs',
    proving: 'Flipping rules to find the causes',
    mending: 'Trying rewrites',
  };

  let cards = $state<HTMLElement>();
  const { value, stage, witnesses } = $derived(comparison);
  const rows = $derived.by(() => {
    const shown = value?.differences.filter(({ row, hiddenIn }) => !row.isOutcome && hiddenIn.length === 0) ?? [];
    return shown
      .map(({ row }) => row)
      .filter((row, position, all) => all.findIndex(({ id }) => id === row.id) === position);
  });
  const waitingFor = $derived(DIALECTS.filter((dialect) => !runs.of(dialect)?.ended));
  const summary = $derived.by(() => {
    if (!value?.same)
      return value?.columns.some(({ stopped }) => stopped) ? 'Not every shell finished.' : 'The results differ.';
    return value.differences.length > 0
      ? 'The results agree, but the shells part on the way.'
      : 'All four shells agree.';
  });

  // The card of the line that the cursor moves to comes into view. Opening the view shows the table first.
  let followedLine = selection.line;
  $effect(() => {
    if (selection.line === followedLine) return;
    followedLine = selection.line;
    cards?.querySelector(`[data-line="${followedLine}"]`)?.scrollIntoView({ block: 'nearest' });
  });

  function copyMarkdown(): void {
    const ids = finishedRuns();
    if (ids) api.call('export.markdown', { runs: ids }).then(copyText).catch(notifyError);
  }
</script>

{#if runs.options?.inPlace}
  <Empty
    title="A run on real files is made in one dialect only"
    text="Run the script in the sandbox to compare all four."
  />
{:else if comparison.error && !value}
  <Empty title="The runs could not be compared" text={comparison.error}>
    <Button onclick={() => comparison.start()}>Try again</Button>
  </Empty>
{:else if !runs.finished && runs.busy}
  <Empty busy title="Waiting for {waitingFor.join(', ')}"><Button onclick={() => runs.stop()}>Stop</Button></Empty>
{:else if !runs.finished}
  <Empty title="Not all four shells have run"><Button kind="primary" onclick={() => runs.start()}>Run</Button></Empty>
{:else if !value && stage}
  <Empty busy title={STAGES[stage]}><Button onclick={() => comparison.stop()}>Stop</Button></Empty>
{:else if !value}
  <Empty title="Compare the four runs" text="Finding the causes runs the script several more times.">
    <Button kind="primary" onclick={() => comparison.start()}>Compare</Button>
  </Empty>
{:else}
  <div class="stack" bind:this={cards}>
    <Card>
      <DialectTable label="The four shells side by side">
        {#snippet heading(dialect)}<ColumnHeading {dialect} witness={witnesses?.[dialect]} />{/snippet}
        {#each rows as row (row.id)}<PointRow {row} />{/each}
        <ResultRows comparison={value} />
      </DialectTable>
      <div class="row footer">
        <div class="row summary" role="status">
          {#if stage}
            <Spinner /><span class="muted">{STAGES[stage]}</span>
            <Button kind="quiet" onclick={() => comparison.stop()}>Stop</Button>
          {:else}
            <span class:good={value.same} class:warning={!value.same}>{summary}</span>
            {#if comparison.isIncomplete}<Button onclick={() => comparison.start()}>Find the causes</Button>{/if}
          {/if}
        </div>
        <label class="row">
          {#if comparison.verifies && !witnesses}<Spinner />{/if}
          <input
            type="checkbox"
            role="switch"
            checked={comparison.verifies}
            onchange={({ currentTarget }) => comparison.verify(currentTarget.checked)}
          />
          Check with the real shells
        </label>
        <Button kind="quiet" disabled={stage !== undefined} onclick={copyMarkdown}>Copy as Markdown</Button>
      </div>
    </Card>
    {#if comparison.error}<Note tone="error" title="The comparison is not complete" text={comparison.error} />{/if}
    {#each value.columns as column (column.variant.dialect)}
      {@const witness = witnesses?.[column.variant.dialect]}
      {#if witness?.state === 'differs'}<WitnessCard {witness} {column} />{/if}
    {/each}
    {#each value.notices as notice (notice)}<Note tone="plain" text={notice} />{/each}
    {#each value.differences as difference, position (position)}
      <DifferenceCard {difference} number={position + 1} />
    {/each}
  </div>
{/if}

<style>
  .footer {
    gap: 4px 14px;
    margin-bottom: -4px;
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  .summary {
    flex: 1 1 auto;
  }
  label {
    color: var(--muted);
    cursor: pointer;
  }
  .stack :global([aria-current='true']) {
    border-color: var(--warning);
  }
</style>

<script lang="ts">
  import { count } from '../../interpreter/analysis/phrases';
  import type { Diagram } from '../../interpreter/analysis/pipelines/diagram';
  import { api } from '../api';
  import Empty from '../common/Empty.svelte';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import { selection } from '../state/selection.svelte';
  import { atFocus, goTo } from '../timeline/focus';
  import PipelineSection from './PipelineSection.svelte';

  const answer = query(() =>
    atFocus(async (focus) => ({ run: focus.run, ...(await api.call('pipelines.overview', focus)) })),
  );
  const overview = $derived(answer.value);

  // A stage and a pipeline inside it can start at the same step, so a click is remembered until the selection moves on.
  let clicked = $state.raw<{ key: string; stage: number; step?: number; cursor: number }>();
  const isClickCurrent = $derived(
    clicked?.step === selection.step &&
      clicked?.cursor === selection.cursor &&
      overview?.diagrams.some(({ key }) => key === clicked?.key),
  );
  const selected = $derived(isClickCurrent ? clicked : overview?.selected);

  function select({ key, stages }: Diagram, stage: number): void {
    goTo(stages[stage]);
    clicked = { key, stage, step: selection.step, cursor: selection.cursor };
  }

  $effect(() => {
    selection.subject =
      selected && overview?.diagrams.find(({ key }) => key === selected.key)?.stages[selected.stage]?.range;
    return () => (selection.subject = undefined);
  });
</script>

{#snippet others(amount: number, side: string)}
  {#if amount > 0}<p class="muted">{count(amount, 'more pipeline')} {side}. Put the cursor near one to see it.</p>{/if}
{/snippet}

{#if overview?.diagrams.length}
  <div class="stack">
    {@render others(overview.before, 'above')}
    {#each overview.diagrams as diagram (diagram.placeKey)}
      <PipelineSection
        run={overview.run}
        {diagram}
        selected={selected?.key === diagram.key ? selected.stage : undefined}
        onselect={(stage) => select(diagram, stage)}
      />
    {/each}
    {@render others(overview.after, 'below')}
  </div>
{:else if answer.error}
  <Empty title="This run cannot be shown" text={answer.error} />
{:else if !runs.current?.ended}
  <Empty title="No pipeline has started yet" busy />
{:else if overview}
  <Empty
    title="No pipeline or redirection ran"
    text="Join commands with `|`, as in `ls | sort -r | head -3`, to see the data between them."
  />
{/if}

<style>
  .stack {
    gap: 24px;
  }
</style>

<!-- @component What a view of one step shows while it has none. -->
<script lang="ts">
  import Empty from '../common/Empty.svelte';
  import type { Query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';

  let { answer }: { answer: Query<unknown> } = $props();
</script>

{#if answer.error}
  <Empty title="This run cannot be shown" text={answer.error} />
{:else if !runs.current?.ended}
  <Empty title="Running…" busy />
{:else if runs.current.stepCount === 0}
  <Empty title="No command ran" text="Type one on the left, such as `echo $HOME/*`, to see what it does." />
{/if}

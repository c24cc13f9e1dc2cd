<script lang="ts">
  import Button from '../common/Button.svelte';
  import Empty from '../common/Empty.svelte';
  import { finishedRuns } from '../compare/comparison.svelte';
  import { runs } from '../state/runs.svelte';
  import AwkwardTable from './AwkwardTable.svelte';
  import FormsMatrix from './FormsMatrix.svelte';

  const ids = $derived(finishedRuns());
</script>

{#if ids}
  <div class="stack">
    <AwkwardTable {ids} />
    <FormsMatrix {ids} />
  </div>
{:else if runs.busy}
  <Empty busy title="Waiting for the script to end"><Button onclick={() => runs.stop()}>Stop</Button></Empty>
{:else}
  <Empty
    title="The script has not run in all four shells"
    text="This view uses the arguments and files of a run in the sandbox."
  >
    <Button kind="primary" onclick={() => runs.start()}>Run</Button>
  </Empty>
{/if}

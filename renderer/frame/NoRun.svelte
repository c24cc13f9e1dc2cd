<script lang="ts">
  import Button from '../common/Button.svelte';
  import Empty from '../common/Empty.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { runs } from '../state/runs.svelte';
  import { sandbox } from '../state/sandbox.svelte';

  const reason = $derived.by(() => {
    if (runs.options?.inPlace) return `The run on real files was for ${runs.leader} only.`;
    if (sandbox.confined) return 'It runs in a scratch copy of its files, once in each of the four dialects.';
    return 'There is no sandbox on this machine, so nothing runs until you ask.';
  });
</script>

{#if runs.options?.terminal && !runs.options.inPlace && runs.busy}
  <Empty
    busy
    title="Waiting for {runs.leader}"
    text="What you type in the Terminal is then replayed to {exploration.dialect}."
  />
{:else if runs.busy || !sandbox.confinement || (sandbox.live && !runs.inputs && !runs.error)}
  <Empty busy title="Running the script" />
{:else if !runs.error}
  <Empty title="This has not run as {exploration.dialect} yet" text={reason}>
    <Button kind="primary" onclick={() => runs.start()}>Run the script</Button>
  </Empty>
{/if}

<!-- @component Why Nacre, rather than the script, ended or refused the run. -->
<script lang="ts">
  import { capitalised } from '../../interpreter/analysis/phrases';
  import Button from '../common/Button.svelte';
  import Note from '../common/Note.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { runs } from '../state/runs.svelte';

  const stopped = $derived(runs.current?.result?.stopped);
  const where = $derived(stopped?.line ? `line ${stopped.line}` : undefined);
  // A limit's message goes on to name a command-line option, for which there is a button here.
  const headline = $derived(capitalised(stopped?.message.split(';')[0] ?? ''));
</script>

{#if runs.error}
  <Note tone="error" role="alert" title="The script did not run" text={runs.error} />
{:else if stopped?.reason === 'request'}
  <Note tone="plain" text="You stopped this run. Here is what it had done by then." />
{:else if stopped?.reason === 'limit' && runs.options?.live && stopped.message.includes('time limit')}
  <Note
    title={headline}
    detail={where}
    text="A run that starts as you type is kept short. What ran until then is shown."
  >
    {#snippet actions()}<Button onclick={() => runs.start()}>Run it for longer</Button>{/snippet}
  </Note>
{:else if stopped?.reason === 'limit'}
  <Note title={headline} detail={where} text="What ran until then is shown.">
    {#snippet actions()}<Button onclick={() => (dialogs.open = 'settings')}>Raise the limit…</Button>{/snippet}
  </Note>
{:else if stopped?.reason === 'unsupported'}
  <Note title={stopped.message} detail={where} text="This is not a mistake in the script. The run ends here." />
{:else if stopped}
  <Note tone="error" role="alert" title="The run failed" text={capitalised(stopped.message)}>
    {#snippet actions()}<Button onclick={() => runs.start()}>Run again</Button>{/snippet}
  </Note>
{/if}
{#each runs.current?.notices ?? [] as text, index (index)}<Note tone="plain" text={capitalised(text)} />{/each}

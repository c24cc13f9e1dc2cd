<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import Button from '../common/Button.svelte';
  import Empty from '../common/Empty.svelte';
  import Modal from '../common/Modal.svelte';
  import Note from '../common/Note.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { runOnRealFiles, trustScript } from '../frame/actions';
  import { dialogs } from '../state/dialogs.svelte';
  import { sandbox } from '../state/sandbox.svelte';
  import Switch from './Switch.svelte';

  function leave(): Promise<void> {
    dialogs.close();
    return runOnRealFiles();
  }
</script>

<Modal title="What the sandbox enforces" width={560} onclose={dialogs.close}>
  {#if sandbox.confinement}
    {@const { summary, guarantees, problems, confined } = sandbox.confinement}
    <p><Sentence text={summary} /></p>
    <ul aria-label="Tested at start-up">
      {#each guarantees as { id, title, holds } (id)}
        <li>
          {#if holds}<Check size={15} class="good" />{:else}<X size={15} class="bad" />{/if}
          <span>A script <b>{holds ? 'cannot' : 'can'}</b> {title}</span>
        </li>
      {/each}
    </ul>
    {#each problems as problem (problem)}<p class="muted"><Sentence text={problem} /></p>{/each}
    {#if confined}
      <Switch setting="live" label="Run as I type" detail="In all four dialects, after a short pause." />
    {:else if sandbox.trusted}
      <Note tone="error" text="You chose to run this script with this machine's programs, unconfined.">
        {#snippet actions()}<Button onclick={() => (sandbox.trusted = false)}>
            Use Nacre's own tools again
          </Button>{/snippet}
      </Note>
    {:else}
      <Note
        text="Nothing runs until you press Run. Scripts use Nacre's own `grep`, `sed` and other tools, which touch only the scratch folder."
      >
        {#snippet actions()}<Button onclick={trustScript}>Use this machine's programs…</Button>{/snippet}
      </Note>
    {/if}
  {:else}
    <Empty busy title="Testing the sandbox" />
  {/if}
  {#snippet actions()}
    <Button onclick={leave}>Run on real files…</Button>
    <Button kind="primary" onclick={dialogs.close}>Done</Button>
  {/snippet}
</Modal>

<style>
  ul {
    display: grid;
    gap: 5px;
    margin: 0;
    padding: 12px 14px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  li {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    gap: 10px;
  }
  b {
    font-weight: 600;
  }
</style>

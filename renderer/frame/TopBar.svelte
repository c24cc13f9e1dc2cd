<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { DIALECTS } from '../../interpreter/dialect/dialects';
  import Button from '../common/Button.svelte';
  import Segmented from '../common/Segmented.svelte';
  import Spinner from '../common/Spinner.svelte';
  import { describeKeys, runCommand } from '../state/commands.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { openDocument } from '../state/document.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { baseName } from '../state/machine';
  import { runs } from '../state/runs.svelte';
  import { sandbox } from '../state/sandbox.svelte';
  import CommandMenu from './CommandMenu.svelte';

  /** A quick run is over before Stop would appear. */
  const SLOW_MS = 300;

  let isSlow = $state(false);
  $effect(() => {
    isSlow = false;
    if (!runs.busy) return;
    const timer = setTimeout(() => (isSlow = true), SLOW_MS);
    return () => clearTimeout(timer);
  });

  const status = $derived.by(() => {
    if (runs.options?.inPlace && runs.busy) return { tone: 'bad', text: 'Running on real files' };
    if (!sandbox.confinement) return { tone: 'muted', text: 'Testing the sandbox' };
    if (sandbox.confined) return { tone: 'good', text: sandbox.live ? 'Sandbox · live' : 'Sandbox' };
    return sandbox.trusted ? { tone: 'bad', text: 'No sandbox' } : { tone: 'warning', text: 'No sandbox · own tools' };
  });
</script>

<header data-area>
  <h1>Nacre</h1>
  <span class="name" title={openDocument.file?.path}>
    {openDocument.file ? baseName(openDocument.file.path) : exploration.name}
  </span>
  <span class="unsaved muted">
    {#if openDocument.unsaved}<span role="img" aria-label="Unsaved changes" title="Unsaved changes">•</span>{/if}
  </span>
  <CommandMenu sections={[{ prefix: 'file.open.' }, { prefix: 'recent.', heading: 'Recent' }]}>Open</CommandMenu>
  <CommandMenu sections={[{ prefix: 'file.save.' }, { prefix: 'file.export.' }]}>Save</CommandMenu>
  <Button kind="quiet" onclick={() => (dialogs.open = 'gallery')}>Examples</Button>
  <CommandMenu
    label="More"
    sections={['view.palette', 'run.now.', 'run.sandbox.', 'app.', 'help.'].map((prefix) => ({ prefix }))}
  >
    <Ellipsis size={16} />
  </CommandMenu>

  <div class="right">
    {#if isSlow}<Spinner />{/if}
    <Segmented label="Dialect" options={DIALECTS} bind:value={exploration.dialect} />
    <Button title={sandbox.confinement?.summary} onclick={() => (dialogs.open = 'sandbox')}>
      <span class="dot {status.tone}"></span>{status.text}
    </Button>
    <Button
      kind={isSlow ? 'danger' : 'primary'}
      style="width: 52px"
      title={describeKeys(isSlow ? 'Mod+.' : 'Mod+Enter')}
      onclick={() => runCommand(isSlow ? 'run.now.stop' : 'run.now.start')}
    >
      {isSlow ? 'Stop' : 'Run'}
    </Button>
  </div>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 2px;
    height: 48px;
    padding: 0 16px;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  h1 {
    margin-right: 12px;
    font-size: 15px;
  }
  .name {
    max-width: 30vw;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .unsaved {
    flex: none;
    width: 8px;
  }
  .right {
    display: flex;
    align-items: center;
    gap: 14px;
    margin-left: auto;
    padding-left: 12px;
  }
  .dot {
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: currentcolor;
  }
</style>

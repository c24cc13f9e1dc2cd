<script lang="ts">
  import type { OutputChunk } from '../../interpreter/trace/events';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Empty from '../common/Empty.svelte';
  import Segmented from '../common/Segmented.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import { sandbox } from '../state/sandbox.svelte';
  import { terminals } from './terminals.svelte';
  import TerminalScreen from './TerminalScreen.svelte';

  const onTerminal = $derived(runs.current?.typed === undefined ? undefined : runs.current);
  const output = query(() =>
    runs.current && !onTerminal ? api.call('output.end', { run: runs.current.id }) : undefined,
  );
  const shells = query(() => (terminals.tab === 'real shell' ? api.call('shells.list') : undefined));
  const installed = $derived(Object.values(shells.value ?? {}));
  const { shell } = $derived(terminals);

  const coloured = ({ stream, text }: Omit<OutputChunk, 'step'>): string =>
    stream === 'stderr' ? `\x1b[31m${text}\x1b[39m` : text;

  const scriptStatus = $derived.by(() => {
    if (!onTerminal) return 'To answer the script by typing, run it here.';
    if (!onTerminal.result) return 'Type here. Ctrl+C interrupts, and Ctrl+D ends the input.';
    const ended = `Ended with status ${onTerminal.result.status}.`;
    return onTerminal.typed && runs.finished ? `${ended} What you typed was replayed to the other dialects.` : ended;
  });
  const shellStatus = $derived.by(() => {
    if (!shell) return '';
    if (shell.result) return shell.result.stopped?.message ?? `The shell ended with status ${shell.result.status}.`;
    return `The real ${shells.value?.[shell.dialect]?.name ?? shell.dialect}, with a copy of the script and its files.`;
  });
</script>

<div class="terminal-view">
  <div class="bar">
    <Segmented label="Terminal" options={['script', 'real shell'] as const} bind:value={terminals.tab} />
    <p class="muted" role="status">{terminals.tab === 'script' ? scriptStatus : shellStatus}</p>
    {#if terminals.tab === 'script'}
      <Button onclick={() => terminals.runScript()}>Run in the terminal</Button>
    {:else if shell}
      <Button onclick={() => terminals.closeShell()}>Close the shell</Button>
    {/if}
  </div>

  {#if terminals.tab === 'script'}
    <TerminalScreen run={onTerminal} text={output.value?.chunks.map(coloured).join('')} />
  {:else if shell}
    <TerminalScreen run={shell} />
  {:else if !shells.value}
    <Empty busy={!shells.error} title="Looking for installed shells" text={shells.error} />
  {:else if installed.length === 0}
    <Empty
      title="No shell is installed"
      text="Nacre found none of dash, bash, ksh93 and zsh. Scripts run all the same."
    />
  {:else if !sandbox.confined && !sandbox.trusted}
    <Empty title="A real shell needs a sandbox" text="There is none on this machine, so it could change your files.">
      <Button onclick={() => (dialogs.open = 'sandbox')}>See the choices…</Button>
    </Empty>
  {:else}
    <Empty
      title="Try things in a real shell"
      text="It starts in a scratch folder with the script and its files{sandbox.confined
        ? ', in the same sandbox'
        : ''}."
    >
      {#each installed as { dialect, name, version } (dialect)}
        <Button onclick={() => terminals.openShell(dialect)}>Open {name} {version}</Button>
      {/each}
    </Empty>
  {/if}
</div>

<style>
  .terminal-view {
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100%;
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 14px;
  }
  p {
    flex: 1;
  }
</style>

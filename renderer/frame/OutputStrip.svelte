<!-- @component What the script printed, under every view. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { count, formatNumber } from '../../interpreter/analysis/phrases';
  import { api } from '../api';
  import Visible from '../common/Visible.svelte';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import { changeSettings, settings } from '../state/settings.svelte';

  const LAYOUT = ' \t\n';

  const answer = query(() => runs.current && api.call('output.end', { run: runs.current.id }));
  const output = $derived(answer.value);
  const Chevron = $derived(settings.outputOpen ? ChevronDown : ChevronUp);
  const lastLine = $derived(output?.chunks.at(-1)?.text.trimEnd().split('\n').at(-1)?.slice(0, 200) ?? '');
</script>

<section aria-label="Output" class:stale={runs.stale}>
  <button aria-expanded={settings.outputOpen} onclick={() => changeSettings({ outputOpen: !settings.outputOpen })}>
    <Chevron size={14} />
    <b>Output</b>
    {#if output}
      <span class="muted">{count(output.lines.stdout, 'line')}</span>
      {#if output.lines.stderr}<span class="bad">{count(output.lines.stderr, 'line')} of errors</span>{/if}
    {/if}
    {#if !settings.outputOpen}<code class="muted"><Visible text={lastLine} plain={LAYOUT} /></code>{/if}
  </button>
  {#if settings.outputOpen && output}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be within reach of the keyboard) -->
    <div class="text" tabindex="0">
      {#if output.omitted}<p class="muted">
          The first {formatNumber(output.omitted)} characters are left out here.
        </p>{/if}
      {#if output.chunks.length === 0}<p class="muted">The script printed nothing.</p>{/if}
      <pre>{#each output.chunks as { stream, text }, index (index)}<span class={stream}
            ><Visible {text} plain={LAYOUT} /></span
          >{/each}</pre>
    </div>
  {/if}
</section>

<style>
  section {
    flex: none;
    border-top: 1px solid var(--border);
  }
  button {
    display: flex;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: 31px;
    padding: 0 22px 0 18px;
    font-size: 12.5px;
    white-space: nowrap;
  }
  b {
    margin-left: -4px;
    font-weight: 600;
  }
  code {
    flex: 1;
    overflow: hidden;
    text-align: right;
    text-overflow: ellipsis;
  }
  .text {
    max-height: 26vh;
    padding: 2px 22px 10px;
    overflow: auto;
  }
  .stale .text {
    opacity: 0.5;
  }
  .stderr {
    padding: 1px 0 1px 7px;
    box-shadow: inset 2px 0 var(--bad);
    color: var(--bad);
    -webkit-box-decoration-break: clone;
    box-decoration-break: clone;
  }
</style>

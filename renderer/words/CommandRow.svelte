<!-- @component A step on one line, which leads to that step. -->
<script lang="ts">
  import { formatNumber } from '../../interpreter/analysis/phrases';
  import type { CommandSummary } from '../../interpreter/analysis/words/command-summary';
  import Visible from '../common/Visible.svelte';
  import { goTo } from '../timeline/focus';
  import FieldChip from './FieldChip.svelte';

  let { command, title, isCurrent }: { command: CommandSummary; title?: string; isCurrent?: boolean } = $props();
  const { fields, assigned, ending } = $derived(command);
</script>

<button type="button" class="command-row" aria-current={isCurrent ? 'step' : undefined} onclick={() => goTo(command)}>
  <span class="muted">{title ?? `line ${command.line}`}</span>
  <span class="fields">
    {#each fields.shown as field, index (index)}<FieldChip {field} />{/each}
    {#if fields.count > fields.shown.length}<span class="muted">
        … {formatNumber(fields.count - fields.shown.length)} more
      </span>{/if}
    {#each assigned as text, index (index)}<code class="assigned"><Visible {text} plain=" " /></code>{/each}
  </span>
  <span class={ending.tone}>{ending.text}</span>
</button>

<style>
  button {
    display: grid;
    grid-template-columns: var(--title-width, 122px) minmax(0, 1fr) auto;
    align-items: center;
    gap: 8px;
    width: 100%;
    height: 38px;
    padding-right: 8px;
    border-top: 1px solid var(--border);
    text-align: left;
    white-space: nowrap;
  }
  button:hover,
  [aria-current] {
    background: var(--active-line);
  }
  [aria-current] > :first-child {
    color: var(--text);
    font-weight: 650;
  }
  .fields {
    display: flex;
    align-items: center;
    gap: 5px;
    padding: 2px;
    margin-left: -2px;
    overflow: hidden;
  }
  .fields :global(.chip) {
    flex: none;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .assigned:not(:first-child) {
    margin-left: 6px;
  }
</style>

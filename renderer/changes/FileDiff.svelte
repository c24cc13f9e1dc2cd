<script lang="ts">
  import { structuredPatch } from 'diff';
  import { count, shortened } from '../../interpreter/analysis/phrases';
  import Button from '../common/Button.svelte';
  import Visible from '../common/Visible.svelte';

  const FIRST_LINES = 30;
  const MORE_LINES = 500;
  const LONGEST_LINE = 1000;
  const PATIENCE_MS = 200;

  let { before, after }: { before: string; after: string } = $props();

  let shown = $state(FIRST_LINES);

  const signed = (sign: string, text: string): string[] =>
    (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => sign + line.replace(/\n$/, ''));

  const lines = $derived.by(() => {
    const patch = structuredPatch('', '', before, after, '', '', { context: 2, timeout: PATIENCE_MS });
    if (!patch) return [...signed('-', before), ...signed('+', after)];
    return patch.hunks.flatMap((hunk) =>
      hunk.oldStart > 1 ? [`@from line ${hunk.oldStart}`, ...hunk.lines] : hunk.lines,
    );
  });
</script>

<div class="diff mono">
  {#each lines.slice(0, shown) as line, index (index)}
    {#if line[0] === '@' || line[0] === '\\'}
      <div class="muted"><b></b><span>{line.slice(1).trim()}</span></div>
    {:else}
      <div class:added={line[0] === '+'} class:removed={line[0] === '-'}>
        <b>{line[0]}</b><span><Visible text={shortened(line.slice(1), LONGEST_LINE)} plain=" " /></span>
      </div>
    {/if}
  {/each}
</div>
{#if lines.length > shown}
  <div><Button onclick={() => (shown += MORE_LINES)}>Show more of {count(lines.length, 'line')}</Button></div>
{/if}

<style>
  .diff {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius-small);
  }
  .diff div {
    display: grid;
    grid-template-columns: 26px 1fr;
    padding: 1px 8px 1px 0;
  }
  b {
    font-weight: 400;
    text-align: center;
    user-select: none;
  }
  span {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .added {
    background: var(--added);
  }
  .removed {
    background: var(--removed);
  }
</style>

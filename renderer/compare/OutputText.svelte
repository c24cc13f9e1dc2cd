<!-- @component Output with its invisible characters shown. Lines that `others` lack are marked. -->
<script lang="ts">
  import { count, startOf } from '../../interpreter/analysis/phrases';
  import Visible from '../common/Visible.svelte';

  const SHOWN_AT_FIRST = 8;
  const MORE_AT_ONCE = 200;
  const LONGEST_LINE = 1000;

  let { text, others = [] }: { text: string; others?: string[] } = $props();
  let more = $state(0);

  const lines = $derived(text.replace(/\n$/, '').split('\n'));
  const otherLines = $derived(others.map((other) => new Set(other.split('\n'))));
  const isOwn = (line: string): boolean => otherLines.some((known) => !known.has(line));
  // Long output starts where it first differs.
  const start = $derived(more > 0 || lines.length <= SHOWN_AT_FIRST ? 0 : Math.max(0, lines.findIndex(isOwn) - 1));
  const shown = $derived(lines.slice(start, start + SHOWN_AT_FIRST + more));
  const rest = $derived(lines.length - shown.length);
</script>

{#if text === ''}
  <span class="muted">nothing</span>
{:else}
  {#if start > 0}<div class="muted note">from line {start + 1}</div>{/if}
  {#each shown as line, position (position)}
    <div class="line mono" class:own={isOwn(line)}>
      <Visible text={startOf(line, LONGEST_LINE)} plain={/ $/.test(line) && isOwn(line) ? '' : ' '} />{line.length >
      LONGEST_LINE
        ? '…'
        : ''}
    </div>
  {/each}
  {#if rest > 0}
    <button class="muted note" onclick={() => (more += MORE_AT_ONCE)}>{count(rest, 'more line')}…</button>
  {:else if !text.endsWith('\n')}
    <div class="muted note">no final newline</div>
  {/if}
{/if}

<style>
  .line {
    min-height: 1.5em;
    line-height: 1.55;
    white-space: pre-wrap;
    /* The rest of a wrapped line hangs, so that it is not taken for a line of its own. */
    padding-left: 2ch;
    text-indent: -2ch;
  }
  .own {
    margin-left: -6px;
    padding-left: calc(4px + 2ch);
    border-left: 2px solid var(--note-border);
  }
  .note {
    font-size: 11.5px;
    font-style: italic;
  }
  button:hover {
    text-decoration: underline;
  }
</style>

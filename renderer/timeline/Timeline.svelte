<script lang="ts">
  import ArrowUpFromDot from '@lucide/svelte/icons/arrow-up-from-dot';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import RedoDot from '@lucide/svelte/icons/redo-dot';
  import Repeat from '@lucide/svelte/icons/repeat';
  import { formatNumber } from '../../interpreter/analysis/phrases';
  import { MOVES } from '../../interpreter/analysis/timeline/moves';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Chip from '../common/Chip.svelte';
  import { describeKeys, registerCommands } from '../state/commands.svelte';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import FieldChip from '../words/FieldChip.svelte';
  import { annotateEditor } from './annotations.svelte';
  import { atFocus } from './focus';
  import { move, STEPPING } from './stepping';

  const BUTTONS = [
    ['back', ChevronLeft],
    ['into', ChevronRight],
    ['over', RedoDot],
    ['out', ArrowUpFromDot],
    ['next-run', Repeat],
  ] as const;

  const answer = query(() => atFocus((focus) => api.call('timeline.position', focus)));
  const at = $derived(answer.value);
  const result = $derived(runs.current?.result);
  const last = $derived(Math.max(0, (at?.kept ?? 0) - 1));
  /** Where the thumb is held, until the step there has been shown. */
  let held = $state<number>();
  const position = $derived(held ?? at?.position ?? 0);
  const label = $derived(at ? `step ${formatNumber(at.step + 1)} of ${formatNumber(at.total)}` : 'no steps');

  let moving = $state(0);
  async function drag(to: number): Promise<void> {
    held = to;
    moving++;
    await move(to);
    moving--;
  }
  $effect(() => {
    if (moving === 0 && !answer.loading) held = undefined;
  });

  annotateEditor();
  $effect(() => registerCommands(MOVES.map((to) => ({ id: `run.step.${to}`, ...STEPPING[to], run: () => move(to) }))));
</script>

<div class="timeline" role="group" aria-label="Timeline">
  <div class="buttons">
    {#each BUTTONS as [to, Icon] (to)}
      {@const { title, keys = '' } = STEPPING[to]}
      <Button
        kind={to === 'back' || to === 'into' ? 'plain' : 'quiet'}
        aria-label={title}
        title="{title} ({describeKeys(keys)})"
        aria-disabled={!at?.possibleMoves.includes(to)}
        onclick={() => move(to)}
      >
        <Icon size={15} />
      </Button>
    {/each}
  </div>
  <div class="track" style:--done="{last ? (100 * position) / last : 0}%">
    <input
      type="range"
      aria-label="Step"
      aria-valuetext={label}
      min="0"
      max={last}
      value={position}
      disabled={!at}
      oninput={(event) => drag(event.currentTarget.valueAsNumber)}
    />
    {#if at?.omitted}<span class="gap" style:left="{(100 * at.omitted.after) / at.kept}%"></span>{/if}
  </div>
  {#if at}
    <div class="arguments" class:changed={at.argumentsChanged} role="group" aria-label="Positional parameters">
      <Chip label="$0" text={at.name} />
      <Chip label="$#" text={String(at.arguments.count)} />
      {#each at.arguments.shown as field, index (index)}<FieldChip {field} />{/each}
    </div>
  {/if}
  <span class="muted count">
    {label}
    {#if at?.omitted}<small class="warning">{at.omitted.sentence}</small>{/if}
  </span>
  {#if result?.stopped}
    <span class="warning">stopped</span>
  {:else if result}
    <span class={result.status === 0 ? 'good' : 'bad'} title="The status of the whole script">
      exit {result.status}
    </span>
  {:else if runs.current}
    <span class="muted">running</span>
  {/if}
</div>

<style>
  .timeline {
    display: flex;
    align-items: center;
    gap: 14px;
    height: 100%;
    padding: 0 16px;
    white-space: nowrap;
  }
  .buttons {
    display: flex;
    gap: 4px;
  }
  .buttons :global(button) {
    padding-inline: 7px;
  }
  .buttons :global([aria-disabled='true']) {
    opacity: 0.45;
  }
  .track {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 140px;
  }
  input {
    flex: 1;
    min-width: 0;
    height: 24px;
    margin: 0;
    background: linear-gradient(to right, var(--accent) var(--done), var(--border-strong) var(--done)) center / 100% 4px
      no-repeat;
    appearance: none;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 12px;
    height: 12px;
    border-radius: 50%;
    background: var(--accent);
    appearance: none;
  }
  input::-moz-range-thumb {
    width: 12px;
    height: 12px;
    border: 0;
    border-radius: 50%;
    background: var(--accent);
  }
  input:disabled {
    opacity: 0.4;
  }
  .gap {
    position: absolute;
    top: 5px;
    width: 7px;
    height: 14px;
    border-inline: 2px solid var(--warning);
    background: var(--surface);
    transform: translateX(-50%) skewX(-15deg);
    pointer-events: none;
  }
  /* A fixed width, so that the track does not move under the pointer as the arguments change. */
  .arguments {
    display: flex;
    flex: none;
    gap: 5px;
    width: 34%;
    padding: 2px;
    overflow: hidden;
    mask: linear-gradient(to left, transparent, #000 24px);
    -webkit-mask: linear-gradient(to left, transparent, #000 24px);
  }
  .arguments :global(.chip) {
    flex: none;
    max-width: 200px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .changed :global(.chip:not(:first-child)) {
    border-color: var(--warning);
  }
  .count {
    min-width: 92px;
    line-height: 1.2;
    text-align: right;
    font-variant-numeric: tabular-nums;
  }
  small {
    display: block;
  }
</style>

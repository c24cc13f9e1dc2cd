<!-- @component A stage, with whatever it read or wrote besides its pipes hanging below it. -->
<script lang="ts">
  import { count } from '../../interpreter/analysis/phrases';
  import { amountLabels, type DiagramStage } from '../../interpreter/analysis/pipelines/diagram';
  import Visible from '../common/Visible.svelte';
  import { selection } from '../state/selection.svelte';
  import { holds, lightsUp } from '../timeline/focus';
  import Terminus from './Terminus.svelte';
  import TimeBar from './TimeBar.svelte';

  interface Props {
    stage: DiagramStage;
    /** Of the whole pipeline, which is the length of every stage's time axis. */
    duration: number;
    isSelected: boolean;
    /** How many of the lines that it wrote hold the text that is searched for. */
    matches?: number;
    onselect: () => void;
  }

  let { stage, duration, isSelected, matches, onselect }: Props = $props();
</script>

<div class="column">
  <button
    type="button"
    class="stage"
    class:loses={stage.losesVariables}
    class:lit={holds(stage.range, selection.pointer)}
    aria-pressed={isSelected}
    title={stage.command}
    onclick={onselect}
    {@attach lightsUp(stage.range)}
  >
    <code><Visible text={stage.command} plain=" " /></code>
    <span class="muted">
      {stage.kind}{#if stage.errorLines}&nbsp;· <span class="bad">{count(stage.errorLines, 'error')}</span>{/if}
    </span>
    <span class={stage.ending.tone}>{stage.ending.text}</span>
    <TimeBar {stage} {duration} />
    {#if matches !== undefined}<span class="matches" class:found={matches > 0}>
        {matches > 0 ? count(matches, 'match', 'matches') : 'no match'}
      </span>{/if}
  </button>
  {#each stage.branches as branch, index (index)}
    <div class="branch">
      <span class="flow">
        <b>{branch.direction === 'in' ? '↑' : '↓'} {branch.carries ?? 'stdin'}</b>
        {branch.amount ? amountLabels(branch.amount)[0] : ''}
      </span>
      <Terminus terminus={branch} />
    </div>
  {/each}
</div>

<style>
  .column {
    min-width: 0;
  }
  .stage {
    position: relative;
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    min-width: 100%;
    max-width: var(--box-width);
    height: var(--box-height);
    padding: 8px var(--box-padding) 9px;
    border: 1px solid var(--border-strong);
    border-radius: 9px;
    background: var(--raised);
    text-align: left;
    white-space: nowrap;
  }
  .stage:hover,
  .lit {
    background: var(--active-line);
    border-color: var(--muted);
  }
  .loses {
    border: 1px dashed var(--warning);
  }
  .stage[aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  .stage > :is(code, .muted) {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .matches {
    position: absolute;
    top: -9px;
    right: 6px;
    padding: 0 6px;
    border-radius: 8px;
    background: var(--selected);
    font-size: 11px;
  }
  .found {
    background: var(--accent);
    color: var(--on-accent);
  }
  /* Each branch hangs from the stage by the same trunk. */
  .branch {
    position: relative;
    margin-left: 9px;
    padding-left: 11px;
  }
  .branch::before,
  .branch:not(:last-child)::after {
    content: '';
    position: absolute;
    inset: 0 auto 0 0;
    width: 11px;
    border-left: 2px solid var(--border-strong);
  }
  .branch::before {
    bottom: 13px;
    border-bottom: 2px solid var(--border-strong);
    border-bottom-left-radius: 5px;
  }
  .flow {
    display: block;
    padding: 6px 0 2px;
    color: var(--muted);
    font-size: 11px;
    white-space: nowrap;
  }
  b {
    color: var(--text);
  }
  .branch :global(.terminus) {
    padding-block: 4px;
  }
</style>

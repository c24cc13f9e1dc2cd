<!-- @component A stage, with whatever it read or wrote besides its pipes hanging below it. -->
<script lang="ts">
  import { count, formatDuration } from '../../interpreter/analysis/phrases';
  import { amountLabels, type DiagramStage } from '../../interpreter/analysis/pipelines/diagram';
  import Visible from '../common/Visible.svelte';
  import { selection } from '../state/selection.svelte';
  import { holds, lightsUp } from '../timeline/focus';
  import Terminus from './Terminus.svelte';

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
  const percent = (time: number): string => `${(100 * time) / (duration || 1)}%`;
  const timing = $derived(`ran from ${formatDuration(stage.started)} to ${formatDuration(stage.ended)}`);
</script>

<div class="column">
  <button
    type="button"
    class="stage"
    class:loses={stage.losesVariables}
    class:lit={holds(stage.range, selection.pointer)}
    aria-pressed={isSelected}
    title="{stage.command}&#10;{timing}"
    onclick={onselect}
    {@attach lightsUp(stage.range)}
  >
    <code><Visible text={stage.command} plain=" " /></code>
    <span class="muted">
      {stage.kind}{#if stage.errorLines}&nbsp;· <span class="bad">{count(stage.errorLines, 'error')}</span>{/if}
    </span>
    <span class={stage.ending.tone}>{stage.ending.text}</span>
    <span class="axis" role="img" aria-label={timing}>
      <span style:left={percent(stage.started)} style:width={percent(stage.ended - stage.started)}></span>
    </span>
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
    padding: 9px 12px 10px;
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
  .axis {
    position: relative;
    width: 100%;
    height: 3px;
    margin-top: 3px;
    border-radius: 2px;
    background: var(--border);
    overflow: hidden;
  }
  .axis span {
    position: absolute;
    min-width: 3px;
    height: 100%;
    background: var(--muted);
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
  .flow {
    display: block;
    margin-left: 14px;
    padding: 5px 0 5px 6px;
    border-left: 2px solid var(--border-strong);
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

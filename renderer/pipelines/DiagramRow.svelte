<!-- @component Stages from left to right, going on in another row when the window is too narrow. -->
<script lang="ts">
  import type { Diagram } from '../../interpreter/analysis/pipelines/diagram';
  import Pipe from './Pipe.svelte';
  import StageBox from './StageBox.svelte';
  import Terminus from './Terminus.svelte';

  interface Props {
    diagram: Diagram;
    selected?: number;
    matches?: number[];
    onselect: (stage: number) => void;
  }

  let { diagram, selected, matches, onselect }: Props = $props();
  const { source, stages, sink, duration } = $derived(diagram);
</script>

<ol class:crowded={stages.length > 7} style:--box-width="{stages.length > 5 ? 160 : stages.length > 2 ? 220 : 320}px">
  {#if source}
    <li>
      <span class="end"><Terminus terminus={source} /></span>
      <Pipe connection={source} isSelected={selected === 0} />
    </li>
  {/if}
  {#each stages as stage, index (index)}
    <li>
      {#if stage.pipe}<Pipe connection={stage.pipe} isSelected={selected === index || selected === index - 1} />{/if}
      <StageBox
        {stage}
        {duration}
        isSelected={selected === index}
        matches={matches?.[index]}
        onselect={() => onselect(index)}
      />
    </li>
  {/each}
  {#if sink}
    <li class="sink">
      <Pipe connection={sink} isSelected={selected === stages.length - 1} />
      <span class="end"><Terminus terminus={sink} /></span>
    </li>
  {/if}
</ol>

<style>
  ol {
    --box-height: 88px;
    --box-padding: 12px;
    display: flex;
    flex-wrap: wrap;
    row-gap: 14px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .crowded {
    --box-height: 78px;
    --box-padding: 8px;
    font-size: 12px;
  }
  /* Pipes and boxes share one row, so that spare room lengthens the pipes. */
  li {
    display: contents;
  }
  .sink {
    display: flex;
    flex: 1 0 auto;
  }
  .end {
    display: flex;
    align-items: center;
    height: var(--box-height);
  }
</style>

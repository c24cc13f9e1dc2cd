<!-- @component When each stage ran, on one axis. -->
<script lang="ts">
  import { formatDuration } from '../../interpreter/analysis/phrases';
  import type { Diagram } from '../../interpreter/analysis/pipelines/diagram';
  import Card from '../common/Card.svelte';
  import Visible from '../common/Visible.svelte';
  import TimeBar from './TimeBar.svelte';

  let { diagram }: { diagram: Diagram } = $props();
</script>

<Card title="When each stage ran" detail="over {formatDuration(diagram.duration)}">
  <div>
    {#each diagram.stages as stage, index (index)}
      <code><Visible text={stage.command} plain=" " /></code>
      <TimeBar {stage} duration={diagram.duration} />
      <span class="muted">{formatDuration(stage.ended - stage.started)}</span>
    {/each}
  </div>
</Card>

<style>
  div {
    --bar-height: 9px;
    display: grid;
    grid-template-columns: fit-content(30%) minmax(0, 1fr) auto;
    align-items: center;
    gap: 3px 14px;
  }
  code {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  span {
    text-align: right;
  }
</style>

<!-- @component When a stage ran, within the `duration` of its pipeline. -->
<script lang="ts">
  import { formatDuration } from '../../interpreter/analysis/phrases';
  import type { DiagramStage } from '../../interpreter/analysis/pipelines/diagram';

  let { stage, duration }: { stage: DiagramStage; duration: number } = $props();
  const percent = (time: number): string => `${(100 * time) / (duration || 1)}%`;
  const timing = $derived(`ran from ${formatDuration(stage.started)} to ${formatDuration(stage.ended)}`);
</script>

<span class="axis" role="img" aria-label={timing} title={timing}>
  <span style:left="min({percent(stage.started)}, 100% - 3px)" style:width={percent(stage.ended - stage.started)}
  ></span>
</span>

<style>
  .axis {
    position: relative;
    flex: none;
    width: 100%;
    height: var(--bar-height, 3px);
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
</style>

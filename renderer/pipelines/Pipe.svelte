<!-- @component A line between two boxes, thicker with more data. -->
<script lang="ts">
  import { amountLabels, type Connection } from '../../interpreter/analysis/pipelines/diagram';

  let { connection, isSelected = false }: { connection: Connection; isSelected?: boolean } = $props();
  const { amount, carries, isCut } = $derived(connection);
  const [lines, bytes] = $derived(amount ? amountLabels(amount) : ['', '']);
  const thickness = $derived(Math.min(10, 2 + 1.6 * Math.log2(Math.max(1, amount?.lines ?? 1))));
</script>

<div class="pipe" class:selected={isSelected} class:empty={isCut || amount?.bytes === 0}>
  <span class="above">
    {#if carries}<b>{carries}</b>{/if}
    {lines}
  </span>
  <span class="line" style:--thickness="{thickness}px"></span>
  <span>{bytes}</span>
</div>

<style>
  .pipe {
    --colour: var(--border-strong);
    display: grid;
    flex: 1 0 auto;
    grid-template-rows: 1fr 12px 1fr;
    min-width: 40px;
    max-width: 130px;
    height: var(--box-height);
    color: var(--muted);
    font-size: 11px;
    line-height: 14px;
    text-align: center;
    white-space: nowrap;
  }
  .selected {
    --colour: var(--accent);
    color: var(--accent);
  }
  span:not(.line) {
    padding: 1px 7px;
  }
  .above {
    align-self: end;
  }
  b {
    display: block;
    color: var(--text);
  }
  .line {
    position: relative;
    align-self: center;
    margin-right: 6px;
    border-top: var(--thickness) solid var(--colour);
  }
  .empty .line {
    --thickness: 2px !important;
    border-top-style: dashed;
  }
  .line::after {
    content: '';
    position: absolute;
    top: calc(-7px - var(--thickness) / 2);
    right: -6px;
    border: 7px solid transparent;
    border-right: 0;
    border-left-color: var(--colour);
  }
</style>

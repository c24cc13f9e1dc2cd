<!-- @component One point of the script in every dialect. -->
<script lang="ts">
  import type { Row } from '../../interpreter/analysis/compare/report';
  import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
  import { exploration } from '../state/exploration.svelte';
  import { selection } from '../state/selection.svelte';
  import CellView from './CellView.svelte';
  import { standsOut } from './groups';

  const NOUNS: Partial<Record<Row['aspect'], string>> = {
    output: 'output',
    status: 'status',
    errors: 'errors',
    arguments: 'arguments',
  };

  let { row }: { row: Row } = $props();

  function open(dialect: Dialect, step: number): void {
    exploration.dialect = dialect;
    selection.select(step, row, 'words');
  }
</script>

<tr onpointerenter={() => (selection.highlight = row)} onpointerleave={() => (selection.highlight = undefined)}>
  <th scope="row">
    <button onclick={() => selection.select(undefined, row)}>
      Line {row.line}{#if NOUNS[row.aspect]}, {NOUNS[row.aspect]}{/if}
      <span class="mono">{row.subject}</span>
    </button>
  </th>
  {#each DIALECTS as dialect (dialect)}
    {@const step = row.cells[dialect]?.step}
    <td class:differs={standsOut(row.groups, dialect)}>
      <CellView cell={row.cells[dialect]} onopen={step === undefined ? undefined : () => open(dialect, step)} />
    </td>
  {/each}
</tr>

<style>
  button {
    max-width: 100%;
    text-align: left;
  }
  button:hover {
    color: var(--text);
  }
  span {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>

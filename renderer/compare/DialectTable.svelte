<!-- @component A table with a column for each dialect. Give its rows as children; a `td.differs` is tinted and marked. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';

  interface Props {
    label: string;
    /** The width of the first column, in pixels. */
    margin?: number;
    heading?: Snippet<[Dialect]>;
    children: Snippet;
  }

  let { label, margin = 96, heading, children }: Props = $props();
</script>

<table aria-label={label}>
  <thead>
    <tr>
      <td style:width="{margin}px"></td>
      {#each DIALECTS as dialect (dialect)}
        <th scope="col" data-dialect={dialect}>
          {#if heading}{@render heading(dialect)}{:else}<span class="mono">{dialect}</span>{/if}
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>{@render children()}</tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  thead :is(th, td) {
    position: sticky;
    top: -18px;
    z-index: 1;
    background: var(--surface);
  }
  thead th {
    padding: 2px 10px 8px;
    font-weight: 650;
    text-align: left;
    vertical-align: top;
  }
  tbody :global(:is(th, td)) {
    position: relative;
    padding: 9px 10px;
    border-top: 1px solid var(--border);
    text-align: left;
    vertical-align: top;
    overflow-wrap: anywhere;
  }
  tbody :global(th) {
    padding-left: 0;
    color: var(--muted);
    font-weight: normal;
  }
  tbody :global(td.differs) {
    padding-right: 18px;
    background: var(--differs);
  }
  tbody :global(td.differs::after) {
    position: absolute;
    top: 3px;
    right: 5px;
    color: var(--warning);
    font-size: 11px;
    content: '≠';
  }
  @container (max-width: 720px) {
    thead th,
    tbody :global(:is(td, td.differs)) {
      padding-left: 6px;
      padding-right: 6px;
    }
    /* Smaller text keeps a file name in one piece. */
    tbody :global(td .mono) {
      font-size: 11px;
    }
    tbody :global(td .chip) {
      padding-inline: 4px;
    }
  }
</style>

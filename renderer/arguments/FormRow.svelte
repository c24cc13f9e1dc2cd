<!-- @component One form of the arguments, as each dialect's interpreter expands it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formScript, SHOW, type ArgumentForm } from '../../interpreter/analysis/compare/argument-forms';
  import { DIALECTS, type Dialect, type PerDialect } from '../../interpreter/dialect/dialects';
  import { api } from '../api';
  import CellView from '../compare/CellView.svelte';
  import { standsOut } from '../compare/groups';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import { matrix, openInWords } from './matrix.svelte';

  let { form, ids, onremove }: { form: ArgumentForm; ids: PerDialect<number>; onremove?: () => void } = $props();
  const result = query(() => api.call('arguments.form', { runs: ids, form, ifs: matrix.ifs }));

  function open(dialect: Dialect): void {
    if (!runs.inputs) return;
    const own = Object.entries(form.files ?? {}).map(([path, content]) => ({ path, content }));
    const script = formScript(form, matrix.ifs);
    const focus = form.script === `${SHOW} ${form.label}` ? `${form.label}\n` : form.script;
    void openInWords({ ...runs.inputs, script, files: [...runs.inputs.files, ...own] }, dialect, focus);
  }
</script>

<tr aria-busy={result.loading} data-form={form.label}>
  <th scope="row">
    <span class="mono label">{form.label}</span>
    {#if onremove}<button aria-label="Remove {form.label}" onclick={onremove}><X size={13} /></button>{/if}
    <small>{form.meaning}</small>
  </th>
  {#if result.value}
    {#each DIALECTS as dialect (dialect)}
      <td class:differs={standsOut(result.value.groups, dialect)}>
        <CellView cell={result.value.cells[dialect]} onopen={() => open(dialect)} />
      </td>
    {/each}
  {:else}
    <td colspan={DIALECTS.length} class={result.error ? 'bad' : 'muted'}>{result.error ?? '…'}</td>
  {/if}
</tr>

<style>
  .label {
    color: var(--text);
  }
  small {
    display: block;
    font-size: 11.5px;
  }
  button {
    padding: 4px;
    vertical-align: middle;
  }
  tr[aria-busy='true'] td {
    transition: opacity 0.1s 0.3s;
    opacity: 0.6;
  }
</style>

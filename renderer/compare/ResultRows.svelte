<!-- @component What each run came to: output, errors, status and files. -->
<script lang="ts">
  import type { Column, Comparison } from '../../interpreter/analysis/compare/report';
  import { count } from '../../interpreter/analysis/phrases';
  import Visible from '../common/Visible.svelte';
  import { standsOut } from './groups';
  import OutputText from './OutputText.svelte';

  const MOST_FILES = 8;

  let { comparison }: { comparison: Comparison } = $props();
  const { columns, outcomeGroups } = $derived(comparison);

  function otherOutputs({ variant }: Column): string[] {
    const own = outcomeGroups.output.find((group) => group.includes(variant.dialect));
    return columns.filter((other) => !own?.includes(other.variant.dialect)).map(({ stdout }) => stdout);
  }
</script>

<tr>
  <th scope="row">Output</th>
  {#each columns as column (column.variant.dialect)}
    <td><OutputText text={column.stdout} others={otherOutputs(column)} /></td>
  {/each}
</tr>
<tr>
  <th scope="row">Errors</th>
  {#each columns as { variant, stderr } (variant.dialect)}
    <td class:differs={standsOut(outcomeGroups.errors, variant.dialect)}>
      {#if stderr === ''}
        <span class="muted">none</span>
      {:else}
        <details>
          <summary>{count(stderr.replace(/\n$/, '').split('\n').length, 'line')}</summary>
          <div class="bad"><OutputText text={stderr} /></div>
        </details>
      {/if}
    </td>
  {/each}
</tr>
<tr>
  <th scope="row">Status</th>
  {#each columns as { variant, status, stopped } (variant.dialect)}
    <td class:differs={standsOut(outcomeGroups.status, variant.dialect)}>{stopped ? 'stopped' : status}</td>
  {/each}
</tr>
{#if columns.some(({ files }) => files.length > 0)}
  <tr>
    <th scope="row">Files</th>
    {#each columns as { variant, files } (variant.dialect)}
      <td class:differs={standsOut(outcomeGroups.files, variant.dialect)}>
        {#each files.slice(0, MOST_FILES) as { change, path } (path)}
          <div><span class="muted">{change}</span> <span class="mono"><Visible text={path} /></span></div>
        {:else}<span class="muted">unchanged</span>{/each}
        {#if files.length > MOST_FILES}<div class="muted">and {files.length - MOST_FILES} more</div>{/if}
      </td>
    {/each}
  </tr>
{/if}

<style>
  summary {
    cursor: pointer;
  }
</style>

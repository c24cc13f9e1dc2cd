<script lang="ts">
  import { count, formatNumber } from '../../interpreter/analysis/phrases';
  import type { ShownVariable } from '../../interpreter/analysis/timeline/moment';
  import Button from '../common/Button.svelte';
  import Visible from '../common/Visible.svelte';
  import { goTo, lightsUp } from '../timeline/focus';
  import FieldChip from '../words/FieldChip.svelte';

  let { variable }: { variable: ShownVariable } = $props();
  const { name, value, keys, attributes, change, setAt } = $derived(variable);

  const FOLDED = 8;
  const AT_A_TIME = 50;
  let most = $state(FOLDED);
  const elements = $derived(
    (keys ?? [])
      .map((key, index) => ({ key, field: value.shown[index], isChanged: change?.keys.includes(key) }))
      .filter(({ isChanged }, index) => index < most || isChanged)
      .slice(0, most + FOLDED),
  );
</script>

<tr class:changed={change} data-variable={name}>
  <th scope="row"><code>{name}</code></th>
  <td>
    {#if keys}
      <span class="muted">{count(value.count, 'element')}</span>
      <table aria-label="Elements of {name}">
        <tbody>
          {#each elements as { key, field, isChanged } (key)}
            <tr>
              <th scope="row"><code class="muted">[<Visible text={key} />]</code></th>
              <td>
                <FieldChip {field} folds />
                {#if isChanged}<small class="warning">changed</small>{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if elements.length < keys.length}
        <Button kind="quiet" onclick={() => (most += AT_A_TIME)}>
          … {formatNumber(value.count - elements.length)} more
        </Button>
      {:else if elements.length < value.count}
        <p class="muted">… and {formatNumber(value.count - elements.length)} more that were not kept</p>
      {/if}
    {:else if value.count > 0}
      <FieldChip field={value.shown[0]} folds />
    {:else}
      <i class="muted">no value</i>
    {/if}
    {#if change && change.keys.length === 0}
      <small class="warning">
        {#if change.was === undefined}new{:else}changed, was <code><Visible text={change.was} plain=" " /></code>{/if}
      </small>
    {/if}
  </td>
  <td class="muted">{attributes.join(', ')}</td>
  <td>
    {#if setAt}<button type="button" onclick={() => goTo(setAt)} {@attach lightsUp(setAt.range)}>
        line {setAt.line}
      </button>{/if}
  </td>
</tr>

<style>
  [data-variable] > * {
    padding: 7px 8px 7px 0;
    border-top: 1px solid var(--border);
    vertical-align: baseline;
  }
  th {
    font-weight: normal;
    text-align: left;
    overflow-wrap: anywhere;
  }
  .changed > th code {
    color: var(--warning);
    font-weight: 700;
  }
  table th {
    padding-right: 8px;
    text-align: right;
  }
  small {
    margin-left: 6px;
    font-size: 12px;
  }
  button {
    color: var(--accent);
    text-decoration: underline;
  }
</style>

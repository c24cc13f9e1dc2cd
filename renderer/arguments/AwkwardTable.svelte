<script lang="ts">
  import { AWKWARD_CASES } from '../../interpreter/analysis/compare/awkward';
  import { DIALECTS, type Dialect, type PerDialect } from '../../interpreter/dialect/dialects';
  import type { AwkwardResult } from '../../main/compare/arguments';
  import Button from '../common/Button.svelte';
  import Card from '../common/Card.svelte';
  import Chip from '../common/Chip.svelte';
  import Sentence from '../common/Sentence.svelte';
  import Spinner from '../common/Spinner.svelte';
  import DialectTable from '../compare/DialectTable.svelte';
  import { runs } from '../state/runs.svelte';
  import { selection } from '../state/selection.svelte';
  import { awkward } from './awkward.svelte';
  import { openInWords } from './matrix.svelte';

  let { ids }: { ids: PerDialect<number> } = $props();
  const isCurrent = $derived(awkward.run === ids.sh);
  const isBusy = $derived(isCurrent && awkward.isBusy);
  const verdicts = $derived(Object.values(awkward.results).map((results) => Object.values(results)));
  const detail = $derived.by(() => {
    if (!isCurrent) return 'none, empty, spaces, a glob, a dash and more';
    const [done, all] = [verdicts.flat().length, AWKWARD_CASES.length * DIALECTS.length];
    if (done < all) return `${done} of ${all} tried`;
    const breaking = verdicts.filter((results) => results.some(({ state }) => state === 'breaks')).length;
    return breaking === 0
      ? 'none breaks the script'
      : `${breaking} of ${AWKWARD_CASES.length} ${breaking === 1 ? 'breaks' : 'break'} the script`;
  });

  $effect(() => {
    if (selection.awkwardRequests === awkward.requestsSeen || runs.stale) return;
    awkward.requestsSeen = selection.awkwardRequests;
    void awkward.start(ids);
  });

  function open({ args, files, start }: AwkwardResult, dialect: Dialect): void {
    if (runs.inputs) void openInWords({ ...runs.inputs, args, files }, dialect, runs.inputs.script.slice(start));
  }
</script>

<Card title="Awkward arguments" {detail}>
  {#snippet tools()}
    {#if isBusy}
      <Spinner /><Button onclick={() => awkward.stop()}>Stop</Button>
    {:else}
      <Button onclick={() => awkward.start(ids)}>{isCurrent ? 'Try again' : 'Try them on the script'}</Button>
    {/if}
  {/snippet}
  {#if isCurrent && awkward.error}<p class="bad">{awkward.error}</p>{/if}
  {#if isCurrent}
    <DialectTable label="Awkward arguments in each shell" margin={160}>
      {#each AWKWARD_CASES as { label, given } (label)}
        <tr data-case={label}>
          <th scope="row">
            <div class="row">
              {label}{#if typeof given === 'string' && given !== ''}<Chip text={given} />{/if}
            </div>
          </th>
          {#each DIALECTS as dialect (dialect)}
            {@const result = awkward.results[label]?.[dialect]}
            <td>
              {#if !result}
                <span class="muted">{isBusy ? '…' : 'not tried'}</span>
              {:else if result.state === 'fine'}
                <span class="good">✓ fine</span>
              {:else}
                <button title="Open this run in Words" onclick={() => open(result, dialect)}>
                  <b class={result.state === 'breaks' ? 'bad' : 'warning'}>
                    {result.state === 'breaks' ? '✗ breaks' : 'stops'} at line {result.line}
                  </b>
                  <Sentence text={result.message ?? ''} />
                </button>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </DialectTable>
  {/if}
</Card>

<style>
  button {
    text-align: left;
  }
  button:hover b {
    text-decoration: underline;
  }
  b {
    display: block;
    font-weight: 600;
  }
</style>

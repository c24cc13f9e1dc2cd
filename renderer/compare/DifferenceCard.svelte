<!-- @component One cause: what happened, the rule behind it, the proof, and how to mend it. -->
<script lang="ts">
  import type { Difference } from '../../interpreter/analysis/compare/report';
  import { saidOf } from '../../interpreter/analysis/compare/sentences';
  import { count, times } from '../../interpreter/analysis/phrases';
  import { RULES } from '../../interpreter/dialect/table';
  import Note from '../common/Note.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { showRule } from '../reference/reference.svelte';
  import { selection } from '../state/selection.svelte';
  import DialectTable from './DialectTable.svelte';
  import MendOffer from './MendOffer.svelte';
  import PointRow from './PointRow.svelte';

  let { difference, number }: { difference: Difference; number: number } = $props();
  let showsConsequences = $state(false);
  const { title, line, explanation, rules, proof, evidence, advice, mend, consequences, hiddenIn } =
    $derived(difference);
  const detail = $derived(`line ${line}${difference.times > 1 ? `, ${times(difference.times)}` : ''}`);
</script>

<Note
  title="{number}&ensp;{title}"
  {detail}
  data-line={line}
  aria-current={selection.line === line}
  onpointerenter={() => (selection.highlight = difference)}
  onpointerleave={() => (selection.highlight = undefined)}
>
  {#if hiddenIn.length > 0}
    <p class="muted">
      {saidOf(hiddenIn, 'gets this far', true)} yet. This is what comes next, once the lines above are mended.
    </p>
  {/if}
  <p><Sentence text={explanation} /></p>
  <p>
    {#if proof === 'proved'}<span class="good">Proved.</span>{:else if proof !== 'none'}<span class="warning">
        Not proved.
      </span>{/if}
    <Sentence text={evidence} />
  </p>
  {#if mend}<MendOffer {mend} />{:else if advice}<p>
      <span class="warning">Advice.</span>
      <Sentence text={advice} />
    </p>{/if}
  {#if rules.length > 0}
    <details>
      <summary>{rules.length > 1 ? 'The rules' : 'The rule'}</summary>
      {#each rules as id (id)}
        <p>
          <Sentence text={RULES[id].explanation} />
          <button class="mono link" aria-label="Show {id} in the reference" onclick={() => showRule(id)}>{id}</button>
        </p>
      {/each}
    </details>
  {/if}
  {#if consequences.length > 0}
    <details bind:open={showsConsequences}>
      <summary>{count(consequences.length, 'consequence')}</summary>
      {#if showsConsequences}
        <DialectTable label="Consequences of difference {number}">
          {#each consequences as row (row.id)}<PointRow {row} />{/each}
        </DialectTable>
      {/if}
    </details>
  {/if}
</Note>

<style>
  p {
    line-height: 1.55;
    overflow-wrap: anywhere;
  }
  details {
    display: inline-block;
    margin: 8px 16px 0 0;
  }
  details[open] {
    display: block;
    margin-right: 0;
  }
  summary {
    width: fit-content;
    color: var(--muted);
    cursor: pointer;
  }
  details p {
    margin-top: 4px;
  }
  .link {
    color: var(--accent);
    text-decoration: underline;
  }
</style>

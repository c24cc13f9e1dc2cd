<!-- @component One step of a word: its name, the fields after it, and why. What happened inside it opens below. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { plainFields } from '../../interpreter/analysis/words/fields';
  import type { Row } from '../../interpreter/analysis/words/word';
  import Sentence from '../common/Sentence.svelte';
  import CommandRows from './CommandRows.svelte';
  import FieldList from './FieldList.svelte';
  import StepRow from './StepRow.svelte';

  let { row, isResult = false }: { row: Row; isResult?: boolean } = $props();
  const { title, fields, sentence, details = [], inner = [], commands } = $derived(row);
  const hasInside = $derived(details.length + inner.length + (commands?.count ?? 0) > 0);
  let chosen = $state<boolean>();
  const isOpen = $derived(hasInside && (chosen ?? !row.isFolded));
</script>

<div class="step" class:idle={!fields} role="group" aria-label={title.replaceAll('`', '')}>
  {#if hasInside}
    <button type="button" class="title" aria-expanded={isOpen} onclick={() => (chosen = !isOpen)}>
      <span><Sentence text={title} /></span><ChevronRight size={13} />
    </button>
  {:else}
    <span class="title" class:result={isResult}><span><Sentence text={title} /></span></span>
  {/if}
  {#if fields}<FieldList {fields} none="no word" />{/if}
  <p class="muted"><Sentence text={sentence} /></p>
</div>
{#if isOpen}
  <div class="inside">
    {#each details as detail, index (index)}<StepRow row={detail} />{/each}
    {#each inner as word, index (index)}
      <StepRow row={{ title: 'Inside it', fields: plainFields([word.source], 'literal', word.range), sentence: '' }} />
      {#each word.rows as step, position (position)}<StepRow row={step} />{/each}
    {/each}
    {#if commands}<CommandRows {commands} />{/if}
  </div>
{/if}

<style>
  .step {
    display: grid;
    grid-template-columns: var(--title-width, 122px) minmax(0, 1fr) minmax(0, 31cqw);
    align-items: baseline;
    gap: 3px 8px;
    padding: 9px 0;
    border-top: 1px solid var(--border);
  }
  .idle p {
    grid-column: 2 / -1;
    font-style: italic;
  }
  .title {
    display: flex;
    align-items: baseline;
    gap: 3px;
    color: var(--muted);
    text-align: left;
  }
  button:hover {
    color: var(--text);
  }
  button :global(svg) {
    flex: none;
    translate: 0 2px;
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  .result {
    color: var(--text);
    font-weight: 650;
  }
  .inside {
    --title-width: 107px;
    margin: -3px 0 8px 3px;
    padding-left: 10px;
    border-left: 2px solid var(--border-strong);
  }
  .inside > :global(.step) {
    padding-block: 6px;
  }
  .inside > :global(:first-child) {
    border-top: 0;
  }
  @container (max-width: 620px) {
    .step {
      grid-template-columns: var(--title-width, 122px) minmax(0, 1fr);
    }
    p {
      grid-column: 2;
    }
  }
</style>

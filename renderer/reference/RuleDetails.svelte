<script lang="ts">
  import { BOURNE_CAVEAT, optionSentences, valueLabel } from '../../interpreter/analysis/compare/reference';
  import { capitalised } from '../../interpreter/analysis/phrases';
  import { DIALECTS } from '../../interpreter/dialect/dialects';
  import { RULES, type RuleId } from '../../interpreter/dialect/table';
  import Button from '../common/Button.svelte';
  import Chip from '../common/Chip.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { openExample } from '../state/document.svelte';

  let { id }: { id: RuleId } = $props();
  const { title, values, explanation, advice, example, bourne } = $derived(RULES[id]);

  const run = (): Promise<void> =>
    openExample({ name: 'example.sh', script: `${example.trimEnd()}\n`, view: 'compare' });
</script>

<div class="details">
  <p><Sentence text={explanation} /></p>
  <div class="row">
    <span class="muted"><Sentence text={capitalised(title)} />:</span>
    {#each DIALECTS as dialect (dialect)}<Chip label={dialect} text={valueLabel(values[dialect])} />{/each}
  </div>
  {#if RULES[id].options}<p class="muted"><Sentence text={optionSentences(id).join(' ')} /></p>{/if}
  {#if bourne !== undefined}<p class="muted">In the old Bourne shell: {valueLabel(bourne)}. {BOURNE_CAVEAT}</p>{/if}
  <p><span class="good">Portably.</span> <Sentence text={advice} /></p>
  <pre>{example}</pre>
  <div class="row">
    <Button kind="primary" onclick={run}>Run the example</Button>
    <code class="muted">{id}</code>
  </div>
</div>

<style>
  .details {
    display: flex;
    flex-direction: column;
    gap: 9px;
    padding: 0 0 14px 20px;
  }
  pre {
    padding: 8px 12px;
    border-radius: var(--radius-small);
    background: var(--sunken);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>

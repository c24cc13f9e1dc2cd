<script lang="ts">
  import { ARGUMENT_FORMS, DEFAULT_IFS, wordForm } from '../../interpreter/analysis/compare/argument-forms';
  import { count } from '../../interpreter/analysis/phrases';
  import type { PerDialect } from '../../interpreter/dialect/dialects';
  import Button from '../common/Button.svelte';
  import Card from '../common/Card.svelte';
  import Chip from '../common/Chip.svelte';
  import ColumnHeading from '../compare/ColumnHeading.svelte';
  import DialectTable from '../compare/DialectTable.svelte';
  import { runs } from '../state/runs.svelte';
  import FormRow from './FormRow.svelte';
  import { matrix } from './matrix.svelte';

  const ESCAPES: Record<string, string> = { t: '\t', n: '\n', '\\': '\\' };
  const escaped = (ifs: string): string => ifs.replaceAll('\\', '\\\\').replaceAll('\t', '\\t').replaceAll('\n', '\\n');

  let { ids }: { ids: PerDialect<number> } = $props();
  let typedIfs = $state(escaped(matrix.ifs ?? DEFAULT_IFS));
  let newForm = $state('');
  const ownForms = $derived(matrix.ownForms.map((label) => wordForm(label)));

  function setIfs(text: string): void {
    typedIfs = text;
    matrix.ifs = text.replace(/\\([tn\\])/g, (_escape, letter: string) => ESCAPES[letter]);
  }

  function add(event: SubmitEvent): void {
    event.preventDefault();
    const label = newForm.trim();
    if (label && !matrix.ownForms.includes(label)) matrix.ownForms.push(label);
    newForm = '';
  }
</script>

<Card title="Argument forms" detail="for {count(runs.inputs?.args.length ?? 0, 'argument')}">
  {#snippet tools()}
    <label class="row mono">
      IFS
      <input
        class="field mono ifs"
        title="\t is a tab and \n a newline"
        spellcheck="false"
        disabled={matrix.ifs === null}
        bind:value={() => typedIfs, setIfs}
      />
    </label>
    {#if matrix.ifs !== null}<Chip text={matrix.ifs} />{/if}
    <label class="row muted">
      <input
        type="checkbox"
        bind:checked={() => matrix.ifs === null, (isUnset) => (isUnset ? (matrix.ifs = null) : setIfs(typedIfs))}
      />
      unset
    </label>
    <Button kind="quiet" disabled={matrix.ifs === DEFAULT_IFS} onclick={() => setIfs(escaped(DEFAULT_IFS))}>
      Default
    </Button>
  {/snippet}
  <DialectTable label="Argument forms in each shell" margin={160}>
    {#snippet heading(dialect)}<ColumnHeading {dialect} />{/snippet}
    {#each ARGUMENT_FORMS as form (form.label)}<FormRow {form} {ids} />{/each}
    {#each ownForms as form, position (form.label)}
      <FormRow {form} {ids} onremove={() => matrix.ownForms.splice(position, 1)} />
    {/each}
  </DialectTable>
  <form class="row" onsubmit={add}>
    <input
      class="field mono"
      aria-label="A form of your own"
      placeholder={'Your own form, such as "${@:1:2}"'}
      spellcheck="false"
      bind:value={newForm}
    />
    <Button type="submit" disabled={newForm.trim() === ''}>Add a row</Button>
  </form>
</Card>

<style>
  .ifs {
    width: 84px;
    padding: 3px 8px;
  }
  form {
    padding-top: 12px;
    border-top: 1px solid var(--border);
  }
  form input {
    flex: 1;
  }
</style>

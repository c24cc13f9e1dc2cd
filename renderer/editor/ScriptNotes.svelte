<!-- @component What is wrong with the text or its file, before anything runs. -->
<script lang="ts">
  import type { FileNote } from '../../main/files/types';
  import Button from '../common/Button.svelte';
  import Note from '../common/Note.svelte';
  import { scriptCheck } from '../state/check.svelte';
  import { openDocument } from '../state/document.svelte';
  import { applyEdit } from '../state/editor.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { discardChanges } from '../state/opening';
  import { save } from '../state/saving';
  import { selection } from '../state/selection.svelte';
  import { whoAccepts } from './problems';

  const findings = $derived(scriptCheck.last);

  function mend({ edits, format }: NonNullable<FileNote['repair']>): void {
    if (edits.length > 0) applyEdit(edits);
    if (format) openDocument.encoding = format;
  }
</script>

{#snippet goTo(place: { start: number; line: number })}
  <Button onclick={() => selection.select(undefined, place)}>Go to line {place.line}</Button>
{/snippet}

<div class="notes" aria-live="polite">
  {#if openDocument.conflict === 'changed'}
    <Note title="This file changed on disk" text="You have unsaved changes here too.">
      {#snippet actions()}
        <Button onclick={discardChanges}>Load the file</Button>
        <Button onclick={save}>Save mine over it</Button>
      {/snippet}
    </Note>
  {:else if openDocument.conflict === 'removed'}
    <Note title="This file is no longer on disk">
      {#snippet actions()}<Button onclick={save}>Save it again</Button>{/snippet}
    </Note>
  {/if}
  {#each findings?.notes ?? [] as note (note.id)}
    <Note text={note.message}>
      {#snippet actions()}
        {#if note.repair}
          {@const { repair } = note}
          <Button kind="primary" disabled={!scriptCheck.current} onclick={() => mend(repair)}>{repair.title}</Button>
        {/if}
        {#if note.end > note.start}{@render goTo(note)}{/if}
      {/snippet}
    </Note>
  {/each}
  {#if findings?.syntax}
    {@const { syntax } = findings}
    <Note tone="error" title="Syntax error in {findings.dialect}" detail="line {syntax.span.line}">
      <p class="mono message">{syntax.message}</p>
      <p>{whoAccepts(syntax)}</p>
      {#snippet actions()}
        {#each syntax.acceptedBy as dialect (dialect)}
          <Button onclick={() => (exploration.dialect = dialect)}>Switch to {dialect}</Button>
        {/each}
        {@render goTo(syntax.span)}
      {/snippet}
    </Note>
  {/if}
</div>

<style>
  .notes:has(:global(*)) {
    display: grid;
    flex: 0 1 auto;
    gap: 8px;
    max-height: 55%;
    padding: 10px 16px;
    overflow: auto;
  }
  .message {
    margin-bottom: 2px;
    overflow-wrap: anywhere;
  }
</style>

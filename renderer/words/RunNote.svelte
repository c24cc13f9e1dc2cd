<!-- @component A note from the run, with its edit. `isElsewhere` adds the way to its line. -->
<script lang="ts">
  import type { Note as RunNote } from '../../interpreter/analysis/notes';
  import Button from '../common/Button.svelte';
  import Note from '../common/Note.svelte';
  import { applyEdit, lineMarks } from '../state/editor.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { runs } from '../state/runs.svelte';
  import { goTo, lightsUp } from '../timeline/focus';

  let { note, isElsewhere = false }: { note: RunNote; isElsewhere?: boolean } = $props();
  const { id, title, message, line, edit, flow } = $derived(note);
  const differs = $derived(
    [...lineMarks.values()].flat().some((mark) => mark.kind === 'difference' && mark.line === line),
  );
  // The edit's offsets are those of the text that ran.
  const fitsText = $derived(runs.inputs?.script === exploration.script);
</script>

<Note
  {title}
  detail={isElsewhere ? `line ${line}` : undefined}
  text={message}
  tone={note.isHarmless ? 'plain' : 'warning'}
  data-note={id}
  {@attach lightsUp(note.range)}
>
  {#snippet actions()}
    {#if edit}<Button kind="primary" disabled={!fitsText} onclick={() => applyEdit(edit)}>{edit.label}</Button>{/if}
    {#if isElsewhere}
      <Button onclick={() => goTo(note, flow ? 'pipelines' : 'words')}>
        {flow ? 'See the pipeline' : `See line ${line}`} →
      </Button>
    {:else if differs}
      <Button onclick={() => goTo(note, 'compare')}>The shells differ here →</Button>
    {/if}
  {/snippet}
</Note>

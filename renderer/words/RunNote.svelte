<!-- @component A note from the run, with its edit. `isElsewhere` adds the way to its line. -->
<script lang="ts">
  import { smallestGroup } from '../../interpreter/analysis/collections';
  import type { Note as RunNote } from '../../interpreter/analysis/notes';
  import { list } from '../../interpreter/analysis/phrases';
  import Button from '../common/Button.svelte';
  import Note from '../common/Note.svelte';
  import { comparison } from '../compare/comparison.svelte';
  import { applyEdit } from '../state/editor.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { runs } from '../state/runs.svelte';
  import { goTo, lightsUp } from '../timeline/focus';

  let { note, isElsewhere = false }: { note: RunNote; isElsewhere?: boolean } = $props();
  const { id, title, message, line, edit, flow } = $derived(note);
  const difference = $derived(comparison.value?.differences.find((each) => each.line === line));
  const odd = $derived(difference && smallestGroup(difference.row.groups));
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
    {:else if odd}
      <Button onclick={() => goTo(note, 'compare')}>
        {list(odd)}
        {odd.length === 1 ? 'differs' : 'differ'} here →
      </Button>
    {/if}
  {/snippet}
</Note>

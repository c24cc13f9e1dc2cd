<script lang="ts">
  import { count } from '../../interpreter/analysis/phrases';
  import { api } from '../api';
  import Card from '../common/Card.svelte';
  import { markWhenPainted } from '../state/marks';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import { selection } from '../state/selection.svelte';
  import { atFocus } from '../timeline/focus';
  import CommandCard from './CommandCard.svelte';
  import CommandRows from './CommandRows.svelte';
  import NoSteps from './NoSteps.svelte';
  import RunNote from './RunNote.svelte';
  import RunsTable from './RunsTable.svelte';
  import WordCard from './WordCard.svelte';

  const MOST_OTHER_NOTES = 8;

  const answer = query(() => atFocus((focus) => api.call('words.explain', focus)));
  const notes = query(() => runs.current && api.call('notes.list', { run: runs.current.id }));
  const command = $derived(answer.value?.command);
  const ownNotes = $derived(
    notes.value?.filter(
      ({ line, range }) =>
        line === command?.line || (command && range.start >= command.range.start && range.end <= command.range.end),
    ) ?? [],
  );
  const otherNotes = $derived(notes.value?.filter((note) => !ownNotes.includes(note) && !note.isHarmless) ?? []);

  // The word at the cursor comes first, with the notes right after it.
  const atCursor = $derived(
    command?.words.find(({ range }) => range.start <= selection.cursor && selection.cursor <= range.end),
  );
  const noted = $derived(
    command?.words.find(({ range }) =>
      ownNotes.some((note) => note.range.start >= range.start && note.range.end <= range.end),
    ),
  );
  const leading = $derived(atCursor ?? noted ?? command?.words[0]);
  const isWordEnough = $derived(
    command?.kind === 'for' &&
      command.words.length === 1 &&
      command.words[0].result.count === command.fields.count &&
      command.errors.length === 0,
  );

  $effect(() => {
    if (command && runs.current?.ended) markWhenPainted('first result');
  });

  $effect(() => {
    selection.subject = leading?.range ?? command?.range;
    return () => (selection.subject = undefined);
  });
</script>

{#if command}
  <div class="stack">
    {#if answer.value?.idleLine}
      <p class="muted" role="status">Line {answer.value.idleLine} did not run. This is line {command.line}.</p>
    {/if}
    {#if !isWordEnough}<CommandCard {command} />{/if}
    {#if leading}{#key leading.range.start}<WordCard word={leading} line={command.line} />{/key}{/if}
    {#each ownNotes as note, index (index)}<RunNote {note} />{/each}
    {#each command.words.filter((word) => word !== leading) as word, index (`${index} ${word.range.start}`)}
      <WordCard {word} line={command.line} />
    {/each}
    {#if command.moreWords > 0}<p class="muted">
        {count(command.moreWords, 'more word')} had steps, and are not shown.
      </p>{/if}
    {#if command.inside}<Card title={command.inside.title}><CommandRows commands={command.inside} /></Card>{/if}
    {#each command.repeated as repeated (repeated.step)}<RunsTable {repeated} />{/each}
    {#if otherNotes.length > 0}
      <h2 class="muted">Elsewhere in this run</h2>
      {#each otherNotes.slice(0, MOST_OTHER_NOTES) as note, index (index)}<RunNote {note} isElsewhere />{/each}
      {#if otherNotes.length > MOST_OTHER_NOTES}
        <p class="muted">
          … and {count(otherNotes.length - MOST_OTHER_NOTES, 'more note')}, marked beside their lines.
        </p>
      {/if}
    {/if}
  </div>
{:else}
  <NoSteps {answer} />
{/if}

<style>
  h2 {
    margin: 8px 0 -4px;
    font-size: 13px;
  }
</style>

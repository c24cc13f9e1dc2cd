<!-- @component Draws nothing. Keeps the comparison up to date, with its marks in the editor and its number on the tab. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { badges, lineMarks } from '../state/editor.svelte';
  import { sandbox } from '../state/sandbox.svelte';
  import { comparison, finishedRuns } from './comparison.svelte';

  $effect(() => {
    const ids = finishedRuns();
    untrack(() => comparison.follow(ids, sandbox.confined));
  });

  $effect(() => {
    const differences = comparison.value?.differences ?? [];
    const marks = differences.map(
      ({ line, title }) => ({ line, kind: 'difference', message: title, view: 'compare' }) as const,
    );
    untrack(() => {
      lineMarks.set('compare', marks);
      badges.set('compare', differences.length);
    });
  });
</script>

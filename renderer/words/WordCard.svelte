<script lang="ts">
  import type { CommandWord } from '../../interpreter/analysis/words/command';
  import { plainFields } from '../../interpreter/analysis/words/fields';
  import Card from '../common/Card.svelte';
  import StepRow from './StepRow.svelte';

  let { word, line }: { word: CommandWord; line: number } = $props();
</script>

<Card title="Line {line}" detail={word.heading} data-word={word.source}>
  <StepRow
    row={{ title: 'Written', fields: plainFields([word.source], 'literal', word.range), sentence: word.quoting }}
  />
  {#each word.rows as row, index (index)}<StepRow {row} />{/each}
  <StepRow
    row={{ title: 'Result', fields: word.isFinished ? word.result : undefined, sentence: word.purpose }}
    isResult
  />
</Card>

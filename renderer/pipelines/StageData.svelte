<!-- @component A stage's input beside its output, and its errors. -->
<script lang="ts">
  import { code, shortened } from '../../interpreter/analysis/phrases';
  import { api } from '../api';
  import Segmented from '../common/Segmented.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { query } from '../state/query.svelte';
  import ChangesPane from './ChangesPane.svelte';
  import DataPane from './DataPane.svelte';
  import { inspection, MODES } from './inspection.svelte';

  interface Props {
    /** A new object whenever more of the run is known. */
    source: { run: number; flow: string };
    stage: number;
    command: string;
    /** How far the text that is searched for got. */
    sighting?: string;
  }

  let { source, stage, command, sighting }: Props = $props();
  const answer = query(() => api.call('pipelines.data', { ...source, stage }));
  const name = $derived(code(shortened(command, 28)));
  const { mode, search } = $derived(inspection);
</script>

<div class="row controls">
  <Segmented label="Show the data as" options={MODES} bind:value={inspection.mode} />
  <input
    class="field"
    type="search"
    aria-label="Follow a line"
    placeholder="Follow a line…"
    bind:value={inspection.search}
  />
  <span role="status"><Sentence text={sighting ?? ''} /></span>
</div>
{#if answer.value}
  {@const { input, output, errors, isMerged, absences } = answer.value}
  {#if mode === 'changes'}
    <ChangesPane title="What {name} did" {input} {output} {search} />
  {:else}
    <div class="panes">
      <DataPane name="input" title="Into {name}" data={input} absence={absences.input} {mode} {search} />
      <DataPane
        name="output"
        title={isMerged ? 'Out of it, with its errors' : 'Out of it'}
        data={output}
        absence={absences.output}
        {mode}
        {search}
      />
    </div>
  {/if}
  {#if errors?.bytes}<DataPane name="errors" title="Its errors (stderr)" data={errors} {mode} {search} />{/if}
{/if}

<style>
  .panes {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(250px, 1fr));
    gap: 14px;
  }
  .controls {
    gap: 8px 12px;
    margin-bottom: -4px;
  }
  input {
    width: 170px;
    padding-block: 4px;
  }
</style>

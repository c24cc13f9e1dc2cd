<script lang="ts">
  import Clock from '@lucide/svelte/icons/clock';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { formatDuration, formatNumber } from '../../interpreter/analysis/phrases';
  import type { ListedDiagram } from '../../interpreter/analysis/pipelines/overview';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { notifyError } from '../state/notices.svelte';
  import { query } from '../state/query.svelte';
  import { saveAs } from '../state/saving';
  import { goTo } from '../timeline/focus';
  import RunNote from '../words/RunNote.svelte';
  import DiagramRow from './DiagramRow.svelte';
  import { inspection } from './inspection.svelte';
  import StageData from './StageData.svelte';
  import TimeChart from './TimeChart.svelte';

  interface Props {
    run: number;
    diagram: ListedDiagram;
    selected?: number;
    onselect: (stage: number) => void;
  }

  let { run, diagram, selected, onselect }: Props = $props();
  const { title, context, pass, passes, stages, notes } = $derived(diagram);
  const source = $derived({ run, flow: diagram.key });
  let showsTimes = $state(false);
  const isSelected = $derived(selected !== undefined);
  const sighting = query(() =>
    isSelected && inspection.search ? api.call('pipelines.search', { ...source, text: inspection.search }) : undefined,
  );

  async function choosePass(number: number): Promise<void> {
    if (!Number.isInteger(number) || number < 1 || number > passes) return;
    const link = await api.call('pipelines.pass', { ...source, pass: number - 1 });
    if (link) goTo(link);
  }

  async function saveAsPicture(): Promise<void> {
    await saveAs('pipeline.svg', await api.call('export.svg', source));
  }

  function reveal(section: HTMLElement): void {
    if (isSelected && !section.matches(':hover, :focus-within')) section.scrollIntoView({ block: 'nearest' });
  }
</script>

<section class="stack" aria-label="Pipeline on {title.toLowerCase()}" {@attach reveal}>
  <header class="row">
    <h2>
      {title}
      {#if context}<span class="muted">· <Sentence text={context} /></span>{/if}
    </h2>
    {#if passes > 1}
      <label class="muted">
        pass
        <input
          class="field"
          type="number"
          min="1"
          max={passes}
          value={pass + 1}
          oninput={(event) => choosePass(event.currentTarget.valueAsNumber).catch(notifyError)}
        />
        of {formatNumber(passes)}
      </label>
    {/if}
    <span class="duration">
      <Button
        kind="quiet"
        title="When each stage ran"
        aria-expanded={showsTimes}
        onclick={() => (showsTimes = !showsTimes)}
      >
        <Clock size={14} />
        {formatDuration(diagram.duration)}
      </Button>
    </span>
    <Button
      kind="quiet"
      aria-label="Save as SVG"
      title="Save as SVG"
      onclick={() => saveAsPicture().catch(notifyError)}
    >
      <ImageDown size={15} />
    </Button>
  </header>
  <DiagramRow {diagram} {selected} matches={sighting.value?.matches} {onselect} />
  {#if showsTimes}<TimeChart {diagram} />{/if}
  {#each notes as note, index (index)}<RunNote {note} />{/each}
  {#if selected !== undefined && stages[selected]}
    <StageData {source} stage={selected} command={stages[selected].command} sighting={sighting.value?.sentence} />
  {/if}
</section>

<style>
  section {
    scroll-margin: 18px;
  }
  header {
    gap: 4px 12px;
    margin-bottom: -8px;
  }
  .duration {
    display: flex;
    margin: 0 -10px 0 auto;
  }
  input {
    width: 72px;
    margin-inline: 3px;
    padding: 1px 6px;
    color: var(--text);
  }
</style>

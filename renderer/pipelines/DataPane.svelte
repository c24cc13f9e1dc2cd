<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import { count, formatBytes, shortened } from '../../interpreter/analysis/phrases';
  import type { Data } from '../../interpreter/analysis/pipelines/data';
  import Button from '../common/Button.svelte';
  import Card from '../common/Card.svelte';
  import Visible from '../common/Visible.svelte';
  import { copyText, notifyError } from '../state/notices.svelte';
  import { saveAs } from '../state/saving';
  import LongList from '../words/LongList.svelte';
  import { hexRows, keptText, textRows } from './lines';

  interface Props {
    name: 'input' | 'output' | 'errors';
    title: string;
    data: Data | undefined;
    /** Why there is none. */
    absence?: string;
    mode: string;
    search: string;
  }

  let { name, title, data, absence, mode, search }: Props = $props();

  const LONGEST_LINE = 600;
  const all = $derived(data ? (mode === 'hex' ? hexRows(data) : textRows(data)) : []);
  const isFiltered = $derived(search !== '' && mode !== 'hex');
  const rows = $derived(isFiltered ? all.filter(({ text, isGap }) => isGap || text.includes(search)) : all);
  const detail = $derived(data && (mode === 'hex' ? formatBytes(data.bytes) : count(data.lines, 'line')));
  const labelWidth = $derived(Math.max(2, all.at(-1)?.label.length ?? 0));
</script>

<Card {title} {detail} data-area-of={name}>
  {#snippet tools()}
    <span class="tools">
      {#if data?.bytes}
        <Button
          kind="quiet"
          aria-label="Copy the {name}"
          title="Copy"
          onclick={() => copyText(keptText(data)).catch(notifyError)}
        >
          <Copy size={14} />
        </Button>
        <Button
          kind="quiet"
          aria-label="Save the {name}"
          title="Save"
          onclick={() => saveAs(`${name}.txt`, keptText(data))}
        >
          <Download size={14} />
        </Button>
      {/if}
    </span>
  {/snippet}
  {#if rows.length > 0}
    <LongList label="The {name}" items={rows} rowHeight={20} mostRows={12}>
      {#snippet row({ text, label, endsLine, isGap })}
        {@const shown = shortened(text, LONGEST_LINE) + (endsLine && mode === 'invisibles' ? '\n' : '')}
        <div class="line mono" class:gap={isGap}>
          {#if isGap}… {text} …{:else}
            <span class="label" style:width="{labelWidth}ch">{label}</span>
            <span class="text">
              {#each isFiltered ? shown.split(search) : [shown] as part, index (index)}{#if index > 0}<mark>
                    {search}
                  </mark>{/if}<Visible text={part} plain={mode === 'invisibles' ? '' : ' \t'} />{/each}
            </span>
          {/if}
        </div>
      {/snippet}
    </LongList>
    {#if data?.missing}<p class="warning">
        The start and the end were kept; {formatBytes(data.missing)} between them were not.
      </p>{/if}
  {:else}
    <p class="muted">{!data ? absence : data.bytes === 0 ? 'Nothing.' : 'No line holds that text.'}</p>
  {/if}
</Card>

<style>
  .tools {
    display: flex;
    margin: -4px -8px -4px 0;
  }
  .line {
    display: flex;
    gap: 12px;
    line-height: 20px;
  }
  .label {
    flex: none;
    color: var(--muted);
    text-align: right;
    user-select: none;
  }
  .text {
    min-width: 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .gap {
    color: var(--warning);
    font-family: var(--sans);
  }
  mark {
    border-radius: 2px;
    background: var(--accent);
    color: var(--on-accent);
  }
  .warning {
    margin-top: 6px;
    font-size: 12px;
  }
</style>

<!-- @component What a command received, what it assigned, and what it ran inside. -->
<script lang="ts">
  import { formatNumber } from '../../interpreter/analysis/phrases';
  import type { ExplainedCommand } from '../../interpreter/analysis/words/command';
  import Card from '../common/Card.svelte';
  import Visible from '../common/Visible.svelte';
  import CommandRow from './CommandRow.svelte';
  import FieldList from './FieldList.svelte';

  let { command }: { command: ExplainedCommand } = $props();
  const { line, heading, pass, ending, fields, operands, assigned, errors, within } = $derived(command);
</script>

{#snippet variables(title: string, texts: string[])}
  {#if texts.length > 0}
    <p class="row">
      <span class="muted">{title}</span>
      {#each texts as text, index (index)}<code><Visible {text} plain=" " /></code>{/each}
    </p>
  {/if}
{/snippet}

<Card title="Line {line}" detail={heading} data-command={line}>
  {#snippet tools()}
    {#if pass > 0}<span class="muted">pass {formatNumber(pass)} ·</span>{/if}
    <span class={ending.tone}>{ending.text}</span>
  {/snippet}
  <div class="received">
    {#if fields.count > 0}<FieldList {fields} />{/if}
    {@render variables('It read', operands)}
    {@render variables('It set', assigned)}
    {#each errors as error, index (index)}<pre class="bad"><Visible text={error} plain=" " /></pre>{/each}
  </div>
  {#if within}<div class="within"><CommandRow command={within} title={within.reason} /></div>{/if}
</Card>

<style>
  .received {
    display: grid;
    gap: 8px;
  }
  p {
    gap: 4px 12px;
  }
  pre,
  code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .within {
    margin: 10px 0 -8px;
  }
</style>

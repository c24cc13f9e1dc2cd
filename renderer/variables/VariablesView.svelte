<script lang="ts">
  import { count, formatNumber } from '../../interpreter/analysis/phrases';
  import { api } from '../api';
  import Card from '../common/Card.svelte';
  import Chip from '../common/Chip.svelte';
  import Sentence from '../common/Sentence.svelte';
  import Visible from '../common/Visible.svelte';
  import { query } from '../state/query.svelte';
  import { selection } from '../state/selection.svelte';
  import { atFocus } from '../timeline/focus';
  import CommandRow from '../words/CommandRow.svelte';
  import FieldList from '../words/FieldList.svelte';
  import NoSteps from '../words/NoSteps.svelte';
  import VariableRow from './VariableRow.svelte';

  const WHITESPACE = ' \n\t';
  const MOST_ROWS = 40;

  let filter = $state('');
  const answer = query(() => atFocus((focus) => api.call('timeline.moment', { ...focus, filter, most: MOST_ROWS })));
  const moment = $derived(answer.value);

  $effect(() => {
    selection.subject = moment?.command.range;
    return () => (selection.subject = undefined);
  });
</script>

{#if moment}
  {@const { command, calls } = moment}
  <div class="stack">
    <Card title="Line {command.line}" detail="after step {formatNumber(command.step + 1)}">
      <CommandRow {command} title={command.pass ? `Pass ${formatNumber(command.pass)}` : 'Command'} />
      <dl>
        <dt><code>$?</code></dt>
        <dd data-part="status">
          {#if moment.status !== undefined}<Chip text={String(moment.status)} />{/if}
          <span class="muted">before it, {moment.statusBefore}</span>
        </dd>
        {#if moment.argumentsBefore}
          <dt>Arguments were</dt>
          <dd data-part="arguments-before"><FieldList fields={moment.argumentsBefore} none="none" /></dd>
        {/if}
        <dt>Arguments</dt>
        <dd data-part="arguments">
          <Chip label="$0" text={moment.name} />
          <Chip label="$#" text={String(moment.arguments.count)} />
          {#if moment.arguments.count > 0}<FieldList fields={moment.arguments} />{/if}
          <span class="muted"><Sentence text={moment.argumentsSentence} /></span>
        </dd>
        <dt>Runs in</dt>
        <dd data-part="subshell"><span><Sentence text={moment.subshell} /></span></dd>
      </dl>
    </Card>

    <Card title="Variables" detail="those that the script has set">
      {#snippet tools()}
        <input
          class="field"
          type="search"
          aria-label="Find a variable"
          placeholder="Find a variable"
          bind:value={filter}
        />
      {/snippet}
      {#if moment.variables.length > 0}
        <table>
          <thead class="muted">
            <tr>
              <th class="name">Name</th><th>Value</th><th class="attributes">Attributes</th><th class="set">
                Last set
              </th>
            </tr>
          </thead>
          <tbody>
            {#each moment.variables as variable (variable.name)}<VariableRow {variable} />{/each}
          </tbody>
        </table>
      {:else}
        <p class="muted">{filter ? 'None has that name.' : 'None so far.'}</p>
      {/if}
      {#if moment.moreVariables > 0}
        <p class="muted">These were set last. Search to find the {count(moment.moreVariables, 'other')}.</p>
      {/if}
      {#if moment.isAfterGap}
        <p class="warning">
          Steps before this one were left out. A variable that only they changed shows its earlier value.
        </p>
      {/if}
    </Card>

    {#if calls.length > 0}
      <Card title="Call stack" detail="innermost first" data-part="calls">
        {#each calls as call (call.step)}<CommandRow command={call} />{/each}
        {#if moment.moreCalls > 0}<p class="muted">… inside {count(moment.moreCalls, 'more call')}</p>{/if}
      </Card>
    {/if}

    <Card
      title="Output so far"
      detail={moment.omittedOutput > 0 ? `without its first ${count(moment.omittedOutput, 'character')}` : undefined}
      data-part="output"
    >
      {#if moment.output.length > 0}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be reachable by keyboard) -->
        <div class="output" role="group" aria-label="Output so far" tabindex="0">
          <pre>{#each moment.output as { text, stream, isNew }, index (index)}<span
                class:bad={stream === 'stderr'}
                class:new={isNew}><Visible {text} plain={WHITESPACE} /></span
              >{/each}</pre>
        </div>
      {:else}
        <p class="muted">Nothing yet.</p>
      {/if}
    </Card>
  </div>
{:else}
  <NoSteps {answer} />
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: 130px minmax(0, 1fr);
    margin: 0 0 -6px;
  }
  dt,
  dd {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 5px;
    min-height: 38px;
    margin: 0;
    padding: 6px 0;
    border-top: 1px solid var(--border);
  }
  dt {
    color: var(--muted);
  }
  dd > .muted {
    margin-left: 6px;
  }
  input {
    padding-block: 3px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th {
    padding: 0 0 4px;
    font-weight: normal;
    text-align: left;
  }
  .name {
    width: 130px;
  }
  .attributes {
    width: 20%;
  }
  .set {
    width: 70px;
  }
  /* Reversed, so that it starts scrolled to the end. */
  .output {
    display: flex;
    flex-direction: column-reverse;
    max-height: 240px;
    overflow: auto;
  }
  pre {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .new {
    background: var(--selected);
  }
</style>

<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { groupBy } from '../../interpreter/analysis/collections';
  import { AREA_TITLES, ruleEntries, searchRules } from '../../interpreter/analysis/compare/reference';
  import { count } from '../../interpreter/analysis/phrases';
  import Card from '../common/Card.svelte';
  import Empty from '../common/Empty.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { reference } from './reference.svelte';
  import RuleDetails from './RuleDetails.svelte';

  const entries = ruleEntries();
  const found = $derived(
    searchRules(entries, reference.search).filter(({ area }) => [area, ''].includes(reference.area)),
  );
  const areas = $derived([...groupBy(found, ({ area }) => area)]);
</script>

<div class="stack">
  <div class="row">
    <input
      class="field"
      type="search"
      aria-label="Search the rules"
      placeholder="Search where the shells differ: echo, array, $@, lastpipe…"
      bind:value={reference.search}
    />
    <select class="field" aria-label="Area" bind:value={reference.area}>
      <option value="">All areas</option>
      {#each Object.values(AREA_TITLES) as area (area)}<option>{area}</option>{/each}
    </select>
    <span class="muted tally" role="status">{count(found.length, 'rule')}</span>
  </div>
  {#each areas as [area, rules] (area)}
    <Card title={area} detail={String(rules.length)}>
      <ul>
        {#each rules as { id, headline } (id)}
          {@const isOpen = reference.open === id}
          <li>
            <button aria-expanded={isOpen} onclick={() => (reference.open = isOpen ? undefined : id)}>
              <span class="muted sign">
                {#if isOpen}<ChevronDown size={14} />{:else}<ChevronRight size={14} />{/if}
              </span>
              <span><Sentence text={headline} /></span>
            </button>
            {#if isOpen}<RuleDetails {id} />{/if}
          </li>
        {/each}
      </ul>
    </Card>
  {:else}
    <Empty title="No rule matches" text="Try one word, a builtin's name or a piece of syntax." />
  {/each}
</div>

<style>
  input {
    flex: 1;
  }
  .tally {
    min-width: 64px;
    text-align: right;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    border-top: 1px solid var(--border);
  }
  button {
    display: flex;
    gap: 6px;
    width: 100%;
    padding: 7px 0;
    text-align: left;
  }
  button:hover {
    color: var(--accent);
  }
  button[aria-expanded='true'] {
    font-weight: 650;
  }
  .sign {
    display: flex;
    padding-top: 2px;
  }
</style>

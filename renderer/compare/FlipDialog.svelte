<!-- @component Lets a column run with any rule or shell option changed. -->
<script lang="ts">
  import {
    BOURNE_CAVEAT,
    ruleEntries,
    searchRules,
    valueLabel,
    valuesOf,
  } from '../../interpreter/analysis/compare/reference';
  import { capitalised } from '../../interpreter/analysis/phrases';
  import type { Dialect } from '../../interpreter/dialect/dialects';
  import { DEFAULT_OPTIONS, SET_OPTIONS, SHOPT_OPTIONS, storedOption } from '../../interpreter/dialect/option-names';
  import type { RuleValue } from '../../interpreter/dialect/rule';
  import { RULES, type RuleId } from '../../interpreter/dialect/table';
  import Button from '../common/Button.svelte';
  import Modal from '../common/Modal.svelte';
  import Segmented from '../common/Segmented.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { runs } from '../state/runs.svelte';
  import { sandbox } from '../state/sandbox.svelte';
  import { comparison } from './comparison.svelte';

  const MOST_LISTED = 60;
  const PAGES = ['rules', 'options', 'Bourne shell'] as const;

  let { dialect, onclose }: { dialect: Dialect; onclose: () => void } = $props();
  let page = $state<(typeof PAGES)[number]>('rules');
  let search = $state('');
  // svelte-ignore state_referenced_locally
  let overrides = $state({ ...runs.variants[dialect]?.overrides });
  // svelte-ignore state_referenced_locally
  let options = $state({ ...runs.variants[dialect]?.options });

  // Those that are flipped, or that this script's differences name, come first.
  // svelte-ignore state_referenced_locally
  const relevant = [...Object.keys(overrides), ...(comparison.value?.differences.flatMap(({ rules }) => rules) ?? [])];
  const entries = ruleEntries().sort(
    (left, right) => Number(relevant.includes(right.id)) - Number(relevant.includes(left.id)),
  );
  const rules = $derived(
    searchRules(entries, search).filter(({ id }) => page === 'rules' || RULES[id].bourne !== undefined),
  );
  const optionNames = $derived(
    [...SET_OPTIONS[dialect], ...(dialect === 'bash' ? SHOPT_OPTIONS : [])]
      .map((listed) => storedOption(listed).name)
      .filter((name, position, all) => all.indexOf(name) === position)
      .filter((name) => name.replaceAll('_', '').includes(search.trim().toLowerCase().replaceAll('_', '')))
      .sort(),
  );

  const valueOf = (id: RuleId): RuleValue => overrides[id] ?? RULES[id].values[dialect];

  function setRule(id: RuleId, value: RuleValue | undefined): void {
    if (value === undefined || value === RULES[id].values[dialect]) delete overrides[id];
    else overrides[id] = value;
  }

  function setOption(name: string, isOn: boolean): void {
    if (isOn === DEFAULT_OPTIONS[dialect].includes(name)) delete options[name];
    else options[name] = isOn;
  }

  function apply(): void {
    const isPlain = Object.keys({ ...overrides, ...options }).length === 0;
    runs.setVariant(dialect, isPlain ? undefined : $state.snapshot({ overrides, options }));
    if (!sandbox.confined) void runs.start();
    onclose();
  }
</script>

<Modal title="Flip rules and options for {dialect}" width={680} {onclose}>
  <div class="row tools">
    <Segmented label="What to flip" options={PAGES} bind:value={page} />
    <input class="field" type="search" aria-label="Search" placeholder="Search" bind:value={search} />
  </div>
  <div class="choices">
    {#if page === 'options'}
      <div class="options">
        {#each optionNames as name (name)}
          <label class="mono" class:warning={name in options}>
            <input
              type="checkbox"
              checked={options[name] ?? DEFAULT_OPTIONS[dialect].includes(name)}
              onchange={({ currentTarget }) => setOption(name, currentTarget.checked)}
            />
            {name}
          </label>
        {:else}<p class="muted">{dialect} has no such option.</p>{/each}
      </div>
    {:else}
      {#if page === 'Bourne shell'}<p class="muted">
          Habits of the old Bourne shell, which explain idioms such as <code>{'${1+"$@"}'}</code>. {BOURNE_CAVEAT}
        </p>{/if}
      {#each rules.slice(0, MOST_LISTED) as { id } (id)}
        {@const { title, bourne } = RULES[id]}
        <label class="rule" class:warning={id in overrides}>
          <span><Sentence text={capitalised(title)} /> <small class="mono muted">{id}</small></span>
          <select class="field" bind:value={() => valueOf(id), (value) => setRule(id, value)}>
            {#each valuesOf(id) as value (value)}
              <option {value}>
                {valueLabel(value)}{value === RULES[id].values[dialect]
                  ? ` (${dialect})`
                  : value === bourne
                    ? ' (Bourne)'
                    : ''}
              </option>
            {/each}
          </select>
        </label>
      {:else}<p class="muted">No rule matches.</p>{/each}
      {#if rules.length > MOST_LISTED}<p class="muted">Search to find the other {rules.length - MOST_LISTED}.</p>{/if}
    {/if}
  </div>
  {#snippet actions()}
    <Button onclick={() => ([overrides, options] = [{}, {}])}>Reset</Button>
    <Button kind="primary" onclick={apply}>Run with these</Button>
  {/snippet}
</Modal>

<style>
  .tools input {
    flex: 1;
  }
  .choices {
    height: min(380px, 48vh);
    margin-top: 10px;
    padding-right: 6px;
    overflow-y: auto;
  }
  .choices > p {
    padding: 8px 0;
  }
  .rule {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 16px;
    padding: 6px 0;
    border-top: 1px solid var(--border);
  }
  small {
    display: block;
    font-size: 11px;
  }
  select {
    flex: 0 0 150px;
    padding: 4px 6px;
  }
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(195px, 1fr));
    gap: 7px;
  }
</style>

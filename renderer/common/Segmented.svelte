<!-- @component A choice of one among a few: the dialect, or text, changes, invisibles, hex. -->
<script lang="ts" generics="Option extends string">
  import { RadioGroup } from 'bits-ui';

  interface Props {
    label: string;
    options: readonly Option[];
    value: Option;
    onchange?: (value: Option) => void;
  }

  let { label, options, value = $bindable(), onchange }: Props = $props();

  function choose(option: string): void {
    if (onchange) onchange(option as Option);
    else value = option as Option;
  }
</script>

<RadioGroup.Root class="segmented mono" aria-label={label} orientation="horizontal" bind:value={() => value, choose}>
  {#each options as option (option)}
    <RadioGroup.Item value={option}>{option}</RadioGroup.Item>
  {/each}
</RadioGroup.Root>

<style>
  :global {
    .segmented {
      display: inline-flex;
      flex: none;
      width: fit-content;
      padding: 3px;
      border-radius: 8px;
      background: var(--sunken);
    }
    .segmented button {
      padding: 3px 12px;
      border-radius: var(--radius-small);
      color: var(--muted);
    }
    .segmented button:hover {
      color: var(--text);
    }
    .segmented [aria-checked='true'] {
      background: var(--surface);
      box-shadow: 0 1px 2px #0003;
      color: var(--text);
    }
    [data-theme='dark'] .segmented [aria-checked='true'] {
      background: var(--selected);
    }
  }
</style>

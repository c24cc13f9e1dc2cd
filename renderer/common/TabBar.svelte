<!-- @component The row of tabs inside a `Tabs.Root`. -->
<script lang="ts">
  import { Tabs } from 'bits-ui';

  interface Tab {
    value: string;
    title: string;
    count?: number;
    /** Marks a count that needs attention. */
    warns?: boolean;
  }

  let { label, tabs }: { label: string; tabs: Tab[] } = $props();
</script>

<Tabs.List class="tab-bar" aria-label={label}>
  {#each tabs as { value, title, count, warns } (value)}
    <Tabs.Trigger {value}>
      {title}
      {#if count}<span class:warns>{count}</span>{/if}
    </Tabs.Trigger>
  {/each}
</Tabs.List>

<style>
  :global {
    .tab-bar {
      display: flex;
      flex: none;
      gap: clamp(2px, 4cqw - 24px, 12px);
      padding: 0 var(--inset, 11px);
      overflow-x: auto;
      scrollbar-width: none;
    }
    .tab-bar::-webkit-scrollbar {
      display: none;
    }
    .tab-bar button {
      position: relative;
      height: 39px;
      padding: 0 5px;
      color: var(--muted);
      white-space: nowrap;
      outline-offset: -4px;
    }
    .tab-bar button:hover,
    .tab-bar [aria-selected='true'] {
      color: var(--text);
    }
    .tab-bar [aria-selected='true']::after {
      content: '';
      position: absolute;
      inset: auto 5px 0;
      border-bottom: 2px solid var(--accent);
    }
  }
  .warns {
    color: var(--warning);
    font-weight: 700;
  }
</style>

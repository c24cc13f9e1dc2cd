<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    kind?: 'primary' | 'plain' | 'quiet' | 'danger';
  }

  let { kind = 'plain', children, ...rest }: Props = $props();
</script>

<button type="button" class={kind} {...rest}>{@render children?.()}</button>

<style>
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: 27px;
    padding: 3px 11px;
    border: 1px solid transparent;
    border-radius: var(--radius-small);
    font-size: 12.5px;
    white-space: nowrap;
  }
  button:focus-visible {
    outline-offset: 1px;
  }
  .plain {
    border-color: var(--border-strong);
  }
  .quiet {
    padding-inline: 7px;
    color: var(--muted);
  }
  :is(.plain, .quiet):hover:enabled {
    background: var(--selected);
    color: var(--text);
  }
  .primary,
  .danger {
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 650;
  }
  .danger {
    background: var(--bad);
  }
  :is(.primary, .danger):hover:enabled {
    filter: brightness(1.08);
  }
</style>

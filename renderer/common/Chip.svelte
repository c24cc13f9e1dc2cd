<!-- @component One field, with its edges and invisible characters shown. Give `text`, or children for its pieces. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import type { Origin } from '../../interpreter/trace/words';
  import { originColours } from './origin-colours';
  import Visible from './Visible.svelte';

  interface Props extends HTMLAttributes<HTMLElement> {
    text?: string;
    /** Shown small before the text: `$1`, `2`. */
    label?: string;
    origin?: Origin;
    highlighted?: boolean;
    /** A field that was dropped. */
    vanished?: boolean;
    children?: Snippet;
  }

  const LONGEST = 200;

  let { text = '', label, origin = 'literal', highlighted, vanished, children, ...rest }: Props = $props();
  const shown = $derived(text.length > LONGEST ? text.slice(0, LONGEST).replace(/[\ud800-\udbff]$/, '') : text);
</script>

<svelte:element
  this={rest.onclick ? 'button' : 'span'}
  class="chip mono {origin}"
  style={originColours(origin)}
  class:highlighted
  class:vanished
  data-field={text}
  {...rest}
>
  {#if label}<small>{label}</small>{/if}{#if children}{@render children()}{:else if text}<Visible
      text={shown}
    />{#if shown !== text}<i>… {(text.length - shown.length).toLocaleString('en')} more</i>{/if}{:else}<i>empty</i>{/if}
</svelte:element>

<style>
  .chip {
    display: inline-block;
    max-width: 100%;
    padding: 2px 7px;
    border: 1px solid var(--edge, var(--border-strong));
    border-radius: 5px;
    background: var(--fill, var(--raised));
    color: var(--ink, var(--text));
    line-height: 17px;
    text-align: left;
    overflow-wrap: anywhere;
  }
  .highlighted {
    box-shadow: 0 0 0 2px var(--accent);
  }
  .vanished {
    border-style: dashed;
    background: none;
    text-decoration: line-through;
  }
  small {
    margin-right: 7px;
    color: var(--muted);
    font-size: 10.5px;
  }
  i {
    color: var(--muted);
    font: italic 11.5px var(--sans);
  }
</style>

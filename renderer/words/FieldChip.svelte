<!-- @component A field whose pieces light up the source that made them, and are lit by it. -->
<script lang="ts">
  import { formatNumber, startOf } from '../../interpreter/analysis/phrases';
  import { fieldText, type Field } from '../../interpreter/analysis/words/fields';
  import Chip from '../common/Chip.svelte';
  import { originColours } from '../common/origin-colours';
  import Visible from '../common/Visible.svelte';
  import { selection } from '../state/selection.svelte';
  import { holds, lightsUp } from '../timeline/focus';

  /** `folds` is off inside something that is a button itself. */
  let { field, folds = false }: { field: Field; folds?: boolean } = $props();

  const FOLDED = 160;
  const ORIGINS = {
    literal: 'written in the script',
    brace: 'from braces',
    tilde: 'from a tilde',
    parameter: 'from a parameter',
    command: 'from the output of a command',
    arithmetic: 'from arithmetic',
    process: 'from a process substitution',
    glob: 'a file name that matched',
  };

  let isOpen = $state(false);
  const text = $derived(fieldText(field.pieces));
  const pieces = $derived.by(() => {
    let room = isOpen ? Infinity : FOLDED;
    return field.pieces
      .map((piece) => {
        const shown = startOf(piece.text, Math.max(0, room));
        room -= piece.text.length;
        return { ...piece, text: shown };
      })
      .filter((piece) => piece.text !== '');
  });
  const hidden = $derived(text.length - fieldText(pieces).length + (field.omitted ?? 0));
  const origins = $derived([
    ...new Set(
      (pieces.length > 0 ? pieces : field.pieces).map((piece) => (piece.look === 'pending' ? 'literal' : piece.origin)),
    ),
  ]);
  const isLit = $derived(field.pieces.some(({ range }) => holds(range, selection.pointer)));
</script>

<Chip
  {text}
  label={field.label}
  origin={origins.length === 1 ? origins[0] : 'literal'}
  highlighted={isLit && pieces.length <= 1}
  vanished={field.vanished}
>
  {#each pieces as piece, index (index)}<span
      class="piece {piece.look ?? ''}"
      style={originColours(piece.origin)}
      class:among={origins.length > 1 && piece.origin !== 'literal' && !piece.look}
      class:lit={pieces.length > 1 && holds(piece.range, selection.pointer)}
      title={piece.look === 'pending' ? 'not expanded yet' : ORIGINS[piece.origin]}
      {@attach lightsUp(piece.range)}
    >
      <Visible text={piece.text} />
    </span>{:else}<i {@attach lightsUp(field.pieces[0]?.range)}>
      {field.vanished ? 'vanished' : 'empty'}
    </i>{/each}{#if hidden > 0}{#if folds && !isOpen}<button type="button" onclick={() => (isOpen = true)}>
        <i>… {formatNumber(hidden)} more characters</i>
      </button>{:else}<i>… {formatNumber(hidden)} more characters</i>{/if}{/if}
</Chip>

<style>
  .among {
    border-bottom: 1px solid var(--edge);
    border-radius: 2px;
    background: var(--fill);
    color: var(--ink);
  }
  .pending {
    color: var(--muted);
    font-style: italic;
  }
  .marked {
    margin-inline: 1px;
    padding-inline: 1px;
    border: 1px solid var(--warning);
    border-radius: 3px;
    background: var(--note);
    color: var(--warning);
  }
  .lit {
    border-radius: 2px;
    box-shadow: 0 0 0 2px var(--accent);
  }
  i {
    color: var(--muted);
    font: italic 11.5px var(--sans);
  }
  button i {
    text-decoration: underline;
  }
</style>

<!-- @component Fields side by side. A long list is folded. -->
<script lang="ts">
  import { formatNumber } from '../../interpreter/analysis/phrases';
  import type { Fields } from '../../interpreter/analysis/words/fields';
  import Button from '../common/Button.svelte';
  import FieldChip from './FieldChip.svelte';

  let { fields, none = 'nothing' }: { fields: Fields; none?: string } = $props();

  const FOLDED = 20;
  const AT_A_TIME = 100;
  let most = $state(FOLDED);
  const shown = $derived(fields.shown.slice(0, most));
  const more = $derived(formatNumber(fields.count - shown.length));
</script>

<div class="row">
  {#each shown as field, index (index)}<FieldChip {field} folds />{:else}<i class="muted">{none}</i>{/each}
  {#if shown.length < fields.shown.length}
    <Button kind="quiet" onclick={() => (most += AT_A_TIME)}>… {more} more</Button>
  {:else if shown.length < fields.count}
    <span class="muted">… and {more} more that were not kept</span>
  {/if}
  {#if most > FOLDED && shown.length > FOLDED}<Button kind="quiet" onclick={() => (most = FOLDED)}>Fold up</Button>{/if}
</div>

<style>
  div {
    gap: 5px;
    min-width: 0;
  }
</style>

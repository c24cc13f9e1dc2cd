<script lang="ts">
  import { count } from '../../interpreter/analysis/phrases';
  import type { CommandList } from '../../interpreter/analysis/words/word';
  import CommandRow from './CommandRow.svelte';

  let { commands }: { commands: CommandList } = $props();
</script>

{#each commands.shown as command (command.step)}<CommandRow {command} />{/each}
{#if commands.count > commands.shown.length}
  <p class="muted">… and {count(commands.count - commands.shown.length, 'more step')}</p>
{/if}

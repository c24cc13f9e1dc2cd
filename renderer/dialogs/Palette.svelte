<script lang="ts">
  import { Command } from 'bits-ui';
  import Modal from '../common/Modal.svelte';
  import { commands, describeKeys, runCommand } from '../state/commands.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { matchesSearch } from './search';
  import SearchList from './SearchList.svelte';

  let search = $state('');

  const found = $derived(
    [...commands.values()]
      .map((command) => (command.id.startsWith('recent.') ? { ...command, title: `Open ${command.title}` } : command))
      .filter(({ id, title }) => id !== 'view.palette' && matchesSearch(title, search)),
  );

  function choose(id: string): void {
    dialogs.close();
    // After the dialog has given the focus back, since the command may move it.
    setTimeout(() => runCommand(id));
  }
</script>

<Modal title="All commands" width={560} onclose={dialogs.close}>
  <SearchList label="Search the commands" isEmpty={found.length === 0} bind:search>
    {#each found as { id, title, keys } (id)}
      <Command.Item class="menu-item" value={id} onSelect={() => choose(id)}>
        <span>{title}</span>
        {#if keys}<kbd>{describeKeys(keys)}</kbd>{/if}
      </Command.Item>
    {/each}
  </SearchList>
</Modal>

<!-- @component In a browser, chooses a path on the machine that `nacre serve` runs on. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import FileIcon from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import { untrack } from 'svelte';
  import type { Api } from '../../main/api';
  import type { PathRequest } from '../../main/api/methods/app';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Modal from '../common/Modal.svelte';
  import { baseName, folderOf, joinPath, machine } from '../state/machine';
  import { messageOf } from '../state/notices.svelte';

  const MOST_ENTRIES = 500;
  const ACTIONS = { open: 'Open', save: 'Save', folder: 'Choose this folder' };

  let { request, onanswer }: { request: PathRequest; onanswer: (path: string | null) => void } = $props();
  const { kind, title, suggested = '' } = untrack(() => request);

  let listing = $state.raw<Api['folder.list']['result']>();
  let typed = $state(kind === 'save' ? baseName(suggested) : '');
  let error = $state<string>();

  const entries = $derived(
    (listing?.entries ?? [])
      .filter(({ name, isFolder }) => (isFolder || kind !== 'folder') && (name[0] !== '.' || typed[0] === '.'))
      .filter(({ name }) => kind === 'save' || typed.includes(machine.separator) || name.includes(typed)),
  );

  async function show(path?: string): Promise<void> {
    try {
      listing = await api.call('folder.list', { path });
      error = undefined;
    } catch (failure) {
      error = messageOf(failure);
      if (!listing && path) await show();
    }
  }

  function resolve(name: string): string {
    const path = name.replace(/^~(?=$|[/\\])/, () => machine.home);
    return /^([A-Za-z]:)?[/\\]/.test(path) ? path : joinPath(listing?.path ?? machine.home, path);
  }

  function choose(name: string, isFolder: boolean): void {
    if (isFolder) {
      if (kind !== 'save') typed = '';
      void show(resolve(name));
    } else if (kind === 'open') onanswer(resolve(name));
    else typed = name;
  }

  async function submit(event?: Event): Promise<void> {
    event?.preventDefault();
    await firstListing;
    const path = resolve(typed);
    const folder = await api.call('folder.list', { path }).catch((failure: unknown) => messageOf(failure));
    if (typeof folder === 'string') {
      if (kind === 'folder') error = folder;
      else onanswer(path);
    } else if (kind === 'folder') onanswer(folder.path);
    else [listing, typed] = [folder, ''];
  }

  const firstListing = show((kind === 'save' ? folderOf(suggested) : suggested) || undefined);
</script>

<Modal {title} width={600} onclose={() => onanswer(null)}>
  <form onsubmit={submit}>
    <input
      class="field mono"
      aria-label="Name or path"
      placeholder="Type a name or a path"
      spellcheck="false"
      autocomplete="off"
      bind:value={typed}
    />
  </form>
  <div class="where">
    <Button aria-label="Up one folder" disabled={!listing?.parent} onclick={() => show(listing?.parent ?? undefined)}>
      <ArrowUp size={14} />
    </Button>
    <code>{listing?.path}</code>
  </div>
  {#if error}<p class="bad" role="alert">{error}</p>{/if}
  <div class="entries" role="group" aria-label="In this folder">
    {#each entries.slice(0, MOST_ENTRIES) as { name, isFolder } (name)}
      {@const Icon = isFolder ? Folder : FileIcon}
      <button class="menu-item" onclick={() => choose(name, isFolder)}><Icon size={14} /><span>{name}</span></button>
    {:else}
      <p class="muted">{kind === 'folder' ? 'No folders here.' : 'Nothing here.'}</p>
    {/each}
    {#if entries.length > MOST_ENTRIES}<p class="muted">There are more. Type a part of the name.</p>{/if}
  </div>
  {#snippet actions()}
    <Button onclick={() => onanswer(null)}>Cancel</Button>
    <Button kind="primary" disabled={!typed && kind !== 'folder'} onclick={submit}>{ACTIONS[kind]}</Button>
  {/snippet}
</Modal>

<style>
  input,
  .menu-item {
    width: 100%;
    text-align: left;
  }
  .where {
    display: flex;
    align-items: center;
    gap: 10px;
    overflow-wrap: anywhere;
  }
  .entries {
    height: 280px;
    min-height: 80px;
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius-small);
  }
  .entries p {
    padding: 6px 10px;
  }
  .menu-item:is(:hover, :focus-visible) {
    background: var(--selected);
  }
</style>

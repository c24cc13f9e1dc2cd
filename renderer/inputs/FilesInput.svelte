<script lang="ts">
  import Folder from '@lucide/svelte/icons/folder';
  import X from '@lucide/svelte/icons/x';
  import { count, formatBytes } from '../../interpreter/analysis/phrases';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Chip from '../common/Chip.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { shortPath } from '../state/machine';
  import { query } from '../state/query.svelte';
  import FileEditor from './FileEditor.svelte';
  import { addFiles, chooseFolder, freePath } from './files';

  let editing = $state<number>();
  let chooser: HTMLInputElement;

  const folder = query(() =>
    exploration.folder ? api.call('folder.describe', { path: exploration.folder }) : undefined,
  );

  function create(): void {
    editing = exploration.files.push({ path: freePath('file.txt'), content: '' }) - 1;
  }

  function remove(index: number): void {
    editing = undefined;
    exploration.files.splice(index, 1);
  }

  function addChosen(): Promise<void> {
    const chosen = [...(chooser.files ?? [])].map((file) => ({ path: file.name, file }));
    chooser.value = '';
    return addFiles(chosen);
  }
</script>

{#if exploration.folder}
  <div class="folder">
    <Folder size={15} />
    <code title={exploration.folder}>{shortPath(exploration.folder)}</code>
    {#if folder.value}
      <span class="muted">
        {folder.value.tooLarge
          ? 'too large'
          : `${count(folder.value.files, 'file')}, ${formatBytes(folder.value.bytes)}`}
      </span>
    {/if}
    <Button kind="quiet" aria-label="Stop copying this folder" onclick={() => (exploration.folder = undefined)}>
      <X size={14} />
    </Button>
  </div>
  {#if folder.error}<p class="bad" role="alert">{folder.error}</p>{/if}
{/if}
{#if exploration.files.length > 0}
  <div class="row" role="group" aria-label="Files">
    {#each exploration.files as file, index (index)}
      <Chip text={file.path} title="Edit or remove" aria-label="Edit {file.path}" onclick={() => (editing = index)} />
    {/each}
  </div>
{:else if !exploration.folder}
  <p class="muted">The script starts in an empty folder. Drop files here for it to work on; each run gets a copy.</p>
{/if}
<div class="row">
  <Button onclick={create}>New file</Button>
  <Button onclick={() => chooser.click()}>Add files…</Button>
  <Button onclick={chooseFolder}>Copy a folder…</Button>
  <input type="file" multiple hidden bind:this={chooser} onchange={addChosen} />
</div>

{#if editing !== undefined && exploration.files[editing]}
  {@const index = editing}
  <FileEditor
    file={exploration.files[index]}
    onchange={(file) => (exploration.files[index] = file)}
    onremove={() => remove(index)}
    onclose={() => (editing = undefined)}
  />
{/if}

<style>
  .folder {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: center;
    gap: 8px;
  }
  code {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>

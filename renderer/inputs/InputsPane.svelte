<script lang="ts">
  import { Tabs } from 'bits-ui';
  import TabBar from '../common/TabBar.svelte';
  import type { DroppedFile } from '../frame/dropped';
  import DropZone from '../frame/DropZone.svelte';
  import { laterParts, loadLaterParts } from '../frame/parts.svelte';
  import { exploration } from '../state/exploration.svelte';
  import ArgumentsInput from './ArgumentsInput.svelte';
  import { addFiles } from './files';

  let tab = $state('arguments');

  const { FilesInput, EnvironmentInput } = $derived({ ...laterParts() });
  $effect(() => {
    if (tab !== 'arguments') void loadLaterParts();
  });

  const tabs = $derived([
    { value: 'arguments', title: 'Arguments' },
    { value: 'input', title: 'Input', count: exploration.stdin.match(/.*\n|.+/g)?.length },
    { value: 'files', title: exploration.folder ? 'Folder and files' : 'Files', count: exploration.files.length },
    { value: 'environment', title: 'Environment', count: Object.keys(exploration.environment).length },
  ]);

  function drop(files: DroppedFile[]): Promise<void> {
    tab = 'files';
    return addFiles(files);
  }
</script>

<DropZone label="Drop files for the script to work on" ondrop={drop}>
  <Tabs.Root class="inputs" data-area bind:value={tab}>
    <TabBar label="Inputs" {tabs} />
    <Tabs.Content value="arguments" tabindex={-1}><ArgumentsInput /></Tabs.Content>
    <Tabs.Content value="input" tabindex={-1}>
      <textarea
        class="field mono"
        aria-label="Standard input"
        placeholder="What the script reads on its standard input. End the last line with Enter."
        spellcheck="false"
        bind:value={exploration.stdin}></textarea>
    </Tabs.Content>
    <Tabs.Content value="files" tabindex={-1}><FilesInput /></Tabs.Content>
    <Tabs.Content value="environment" tabindex={-1}><EnvironmentInput /></Tabs.Content>
  </Tabs.Root>
</DropZone>

<style>
  :global {
    .inputs {
      display: flex;
      flex-direction: column;
      height: 100%;
      container-type: inline-size;
    }
    .inputs .tab-bar {
      gap: clamp(2px, 8cqw - 22px, 12px);
    }
    .inputs > [role='tabpanel']:not([hidden]) {
      display: flex;
      flex: 1;
      flex-direction: column;
      gap: 10px;
      min-height: 0;
      padding: 12px 16px;
      overflow: auto;
    }
  }
  textarea {
    flex: 1;
    resize: none;
  }
</style>

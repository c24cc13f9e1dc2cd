<script lang="ts">
  import Button from '../common/Button.svelte';
  import Modal from '../common/Modal.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import About from './About.svelte';
  import Gallery from './Gallery.svelte';
  import Palette from './Palette.svelte';
  import PathPicker from './PathPicker.svelte';
  import SandboxDialog from './SandboxDialog.svelte';
  import SettingsDialog from './SettingsDialog.svelte';

  const DIALOGS = {
    gallery: Gallery,
    palette: Palette,
    sandbox: SandboxDialog,
    settings: SettingsDialog,
    about: About,
  };
</script>

{#if dialogs.question}
  {@const { title, text, agree, dangerous, answer } = dialogs.question}
  <Modal {title} onclose={() => answer(false)}>
    {#each text as paragraph (paragraph)}<p><Sentence text={paragraph} /></p>{/each}
    {#snippet actions()}
      <Button onclick={() => answer(false)}>Cancel</Button>
      <Button kind={dangerous ? 'danger' : 'primary'} onclick={() => answer(true)}>{agree}</Button>
    {/snippet}
  </Modal>
{:else if dialogs.picker}
  <PathPicker request={dialogs.picker} onanswer={dialogs.picker.answer} />
{:else if dialogs.open}
  {@const Dialog = DIALOGS[dialogs.open]}
  <Dialog />
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>

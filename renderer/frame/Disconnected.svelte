<script lang="ts">
  import Button from '../common/Button.svelte';
  import Note from '../common/Note.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { baseName } from '../state/machine';
  import { saveAs } from '../state/saving';
</script>

<div>
  <Note
    tone="error"
    role="alert"
    title="The connection to `nacre serve` is lost"
    text="Your work until then is kept. What you type now is not: start it again and open the address that it prints."
  >
    {#snippet actions()}
      <Button kind="primary" onclick={() => location.reload()}>Try to reconnect</Button>
      <Button onclick={() => saveAs(baseName(exploration.name), exploration.script)}>Download the script</Button>
    {/snippet}
  </Note>
</div>

<style>
  div {
    position: fixed;
    right: 20px;
    bottom: 88px;
    z-index: 500;
    max-width: 460px;
    box-shadow: var(--shadow);
  }
</style>

<script lang="ts">
  import { untrack } from 'svelte';
  import { formatBytes } from '../../interpreter/analysis/phrases';
  import { encode } from '../../interpreter/base/bytes';
  import type { InputFile } from '../../main/runs/types';
  import Button from '../common/Button.svelte';
  import Modal from '../common/Modal.svelte';
  import { problemWithPath } from './files';

  interface Props {
    file: InputFile;
    onchange: (file: InputFile) => void;
    onremove: () => void;
    onclose: () => void;
  }

  let { file, onchange, onremove, onclose }: Props = $props();

  const original = untrack(() => file.content);
  const hasReturns = original.includes('\r\n');
  // A text area would change these: bytes that are not text, and carriage returns on only some lines.
  const isEditable = !/[\0\udc80-\udcff]|\r(?!\n)/u.test(original) && !(hasReturns && /(?<!\r)\n/.test(original));

  let path = $state(untrack(() => file.path));
  let usesReturns = $state(hasReturns);
  const problem = $derived(path === file.path ? undefined : problemWithPath(path));

  function rename(name: string): void {
    path = name;
    if (!problem) onchange({ ...file, path });
  }

  function write(text: string): void {
    onchange({ ...file, content: text.replace(/\r?\n/g, usesReturns ? '\r\n' : '\n') });
  }
</script>

<Modal title="A file for the script" width={640} {onclose}>
  <label class="stacked">
    Name
    <input class="field mono" spellcheck="false" aria-invalid={!!problem} bind:value={() => path, rename} />
  </label>
  {#if problem}<p class="bad" role="alert">{problem}</p>{/if}
  {#if path.endsWith('/')}
    <p class="muted">A name that ends in a slash makes a folder.</p>
  {:else if isEditable}
    <label class="stacked">
      Content
      <textarea
        class="field mono"
        rows="11"
        wrap="off"
        spellcheck="false"
        bind:value={() => file.content.replaceAll('\r\n', '\n'), write}></textarea>
    </label>
  {:else}
    <p class="muted">
      Its {formatBytes(encode(file.content).length)} are not plain text, so they are kept exactly as they are.
    </p>
  {/if}
  <div class="row options">
    <label class="row">
      <input
        type="checkbox"
        bind:checked={() => !!file.executable, (executable) => onchange({ ...file, executable })}
      />
      Executable
    </label>
    {#if isEditable}
      <label class="row">
        <input type="checkbox" bind:checked={usesReturns} onchange={() => write(file.content)} />
        Windows line ends (CRLF)
      </label>
    {/if}
  </div>
  {#snippet actions()}
    <Button onclick={onremove}>Remove the file</Button>
    <Button kind="primary" disabled={!!problem} onclick={onclose}>Done</Button>
  {/snippet}
</Modal>

<style>
  .stacked {
    display: grid;
    gap: 4px;
  }
  textarea {
    resize: vertical;
  }
  .options {
    gap: 18px;
  }
</style>

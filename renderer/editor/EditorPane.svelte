<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Button from '../common/Button.svelte';
  import { openDocument } from '../state/document.svelte';
  import Editor from './Editor.svelte';
  import ScriptNotes from './ScriptNotes.svelte';
</script>

<section aria-label="Editor">
  {#if openDocument.previous}
    {@const { previous } = openDocument}
    <div class="back">
      <Button kind="quiet" onclick={() => openDocument.replaceWith(previous)}>
        <ArrowLeft size={14} />Back to your {previous.exploration.name}
      </Button>
    </div>
  {/if}
  <div class="editor" data-area><Editor /></div>
  <ScriptNotes />
</section>

<style>
  section,
  .editor {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .editor {
    position: relative;
    flex: 1;
    min-height: 72px;
  }
  .back {
    padding: 6px 9px;
    overflow: hidden;
    border-bottom: 1px solid var(--border);
  }
</style>

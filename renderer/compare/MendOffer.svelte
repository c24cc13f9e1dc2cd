<!-- @component A rewrite, shown before it is made, with what running it proved. -->
<script lang="ts">
  import { diffWordsWithSpace } from 'diff';
  import type { Mend } from '../../interpreter/analysis/compare/report';
  import Button from '../common/Button.svelte';
  import { applyEdit } from '../state/editor.svelte';
  import { runs } from '../state/runs.svelte';
  import { sandbox } from '../state/sandbox.svelte';

  let { mend }: { mend: Mend } = $props();
  const parts = $derived(diffWordsWithSpace(mend.before, mend.after));

  function apply(): void {
    applyEdit(mend.edit);
    if (!sandbox.live && sandbox.confined) void runs.start({ live: true });
  }
</script>

<div class="preview" role="group" aria-label="Preview of the change">
  <pre class="before">{#each parts as { value, added, removed }, position (position)}{#if removed}<del>{value}</del
        >{:else if !added}{value}{/if}{/each}</pre>
  <pre class="after">{#each parts as { value, added, removed }, position (position)}{#if added}<ins>{value}</ins
        >{:else if !removed}{value}{/if}{/each}</pre>
</div>
<div class="row">
  <Button kind="primary" disabled={runs.stale} onclick={apply}>{mend.edit.label}</Button>
  <span class="muted">{mend.verdict}</span>
</div>

<style>
  .preview {
    margin: 8px 0;
    padding: 6px 10px;
    border-radius: var(--radius-small);
    background: var(--surface);
  }
  pre {
    position: relative;
    padding-left: 16px;
    line-height: 1.6;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  pre::before {
    position: absolute;
    left: 0;
    color: var(--muted);
  }
  .before::before {
    content: '−';
  }
  .after::before {
    content: '+';
  }
  del,
  ins {
    border-radius: 3px;
    text-decoration: none;
  }
  del {
    background: var(--removed);
    color: var(--bad);
  }
  ins {
    background: var(--added);
    color: var(--good);
  }
</style>

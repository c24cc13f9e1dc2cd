<!-- @component A panel headed "Line 3 · how `$@` became 4 words". -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import Sentence from './Sentence.svelte';

  interface Props extends HTMLAttributes<HTMLElement> {
    title?: string;
    detail?: string;
    /** Controls at the right of the heading. */
    tools?: Snippet;
    tone?: 'plain' | 'warning' | 'error';
  }

  let { title, detail, tools, tone = 'plain', children, ...rest }: Props = $props();
</script>

<section class="card {tone}-tone" {...rest}>
  {#if title}
    <header>
      <h2>
        <Sentence text={title} />
        {#if detail}<span class="muted">· <Sentence text={detail} /></span>{/if}
      </h2>
      {#if tools}<div class="row">{@render tools()}</div>{/if}
    </header>
  {/if}
  {@render children?.()}
</section>

<style>
  .card {
    min-width: 0;
    padding: 13px 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .warning-tone {
    border-color: var(--note-border);
    background: var(--note);
  }
  .error-tone {
    border-color: var(--bad);
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 6px 12px;
  }
  header:not(:last-child) {
    margin-bottom: 7px;
  }
</style>

<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../common/Button.svelte';
  import Card from '../common/Card.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { openDocument } from '../state/document.svelte';
  import { exploration } from '../state/exploration.svelte';

  // The answer stays while the user experiments, and goes when nothing of its script is left.
  const isAboutScript = $derived(
    openDocument.lesson?.script.split('\n').some((line) => /^[^#].{5}/.test(line) && exploration.script.includes(line)),
  );
</script>

{#if openDocument.lesson && isAboutScript}
  <Card title={openDocument.lesson.question} style="border-color: var(--accent)" aria-label="Lesson">
    {#snippet tools()}
      <Button kind="quiet" aria-label="Hide the answer" onclick={() => (openDocument.lesson = undefined)}>
        <X size={14} />
      </Button>
    {/snippet}
    <p><Sentence text={openDocument.lesson.answer} /></p>
  </Card>
{/if}

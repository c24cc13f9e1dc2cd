<!-- @component Something that went wrong or differs, with buttons (`actions`) that deal with it. -->
<script lang="ts">
  import type { ComponentProps, Snippet } from 'svelte';
  import Card from './Card.svelte';
  import Sentence from './Sentence.svelte';

  interface Props extends ComponentProps<typeof Card> {
    text?: string;
    actions?: Snippet;
  }

  let { text, actions, children, ...rest }: Props = $props();
</script>

<Card tone="warning" role="note" {...rest}>
  {#if text}<p><Sentence {text} /></p>{/if}
  {@render children?.()}
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</Card>

<style>
  .actions:has(:global(*)) {
    margin-top: 9px;
  }
</style>

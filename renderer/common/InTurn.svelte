<!-- @component Draws its content soon, with few others, so that a screenful of rows does not hold up a key or a frame. -->
<script lang="ts" module>
  const AT_A_TIME = 3;
  let waiting: (() => void)[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function drawSome(): void {
    for (const draw of waiting.splice(0, AT_A_TIME)) draw();
    timer = waiting.length > 0 ? setTimeout(drawSome) : undefined;
  }

  function join(draw: () => void): () => void {
    waiting.push(draw);
    timer ??= setTimeout(drawSome);
    return () => (waiting = waiting.filter((other) => other !== draw));
  }
</script>

<script lang="ts">
  import { onMount, type Snippet } from 'svelte';

  let { children, meanwhile }: { children: Snippet; meanwhile: Snippet } = $props();
  let isDue = $state(false);

  onMount(() => join(() => (isDue = true)));
</script>

{@render (isDue ? children : meanwhile)()}

<!-- @component Two panes with a divider, whose place is remembered in a setting. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack, type Snippet } from 'svelte';
  import { changeSettings, settings } from '../state/settings.svelte';

  interface Props {
    direction: 'horizontal' | 'vertical';
    setting: 'editorWidth' | 'editorHeight';
    label: string;
    first: Snippet;
    second: Snippet;
  }

  const SMALLEST = 15;
  const REMEMBER_AFTER_MS = 300;

  let { direction, setting, label, first, second }: Props = $props();

  const size = untrack(() => settings[setting]);
  let timer: ReturnType<typeof setTimeout>;

  function remember([percent]: number[]): void {
    clearTimeout(timer);
    if (Math.abs(percent - settings[setting]) < 0.1) return;
    timer = setTimeout(() => changeSettings({ [setting]: percent }), REMEMBER_AFTER_MS);
  }
</script>

<PaneGroup {direction} keyboardResizeBy={3} onLayoutChange={remember}>
  <Pane defaultSize={size} minSize={SMALLEST}>{@render first()}</Pane>
  <PaneResizer class="divider" aria-label={label} />
  <Pane defaultSize={100 - size} minSize={SMALLEST}>{@render second()}</Pane>
</PaneGroup>

<style>
  :global {
    .divider {
      position: relative;
      z-index: 250;
      flex: 0 0 1px;
      background: var(--border);
    }
    .divider::after {
      content: '';
      position: absolute;
      inset: -3px;
    }
    .divider:is(:hover, [data-active]) {
      background: var(--accent);
    }
  }
</style>

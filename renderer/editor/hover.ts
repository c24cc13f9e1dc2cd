import type { Extension } from '@codemirror/state';
import { EditorView, activateHover, hoverTooltip, type Tooltip } from '@codemirror/view';
import { mount, unmount } from 'svelte';
import { hoverSources } from '../state/editor.svelte';
import { selection } from '../state/selection.svelte';
import HoverCard from './HoverCard.svelte';

async function tooltipAt(view: EditorView, position: number, side: number): Promise<Tooltip | null> {
  const offset = side < 0 ? position - 1 : position;
  const script = view.state.doc.toString();
  const answers = await Promise.allSettled([...hoverSources.values()].map((source) => source(offset, script)));
  const hovers = answers.flatMap((answer) => (answer.status === 'fulfilled' && answer.value) || []);
  if (hovers.length === 0) return null;
  return {
    pos: Math.min(position, Math.max(...hovers.map((hover) => hover.start))),
    end: Math.max(position, Math.min(script.length, ...hovers.map((hover) => hover.end))),
    create() {
      const dom = document.createElement('div');
      const card = mount(HoverCard, { target: dom, props: { hovers } });
      return { dom, destroy: () => void unmount(card) };
    },
  };
}

/** What hovering shows, for those who do not use a pointer. */
export function explainAtCursor(view: EditorView): void {
  view.focus();
  activateHover(view, view.state.selection.main.head, 1);
}

export const hovering: Extension = [
  hoverTooltip(tooltipAt, { hideOnChange: true, hoverTime: 400 }),
  EditorView.domEventHandlers({
    mousemove(event, view) {
      const position = view.posAndSideAtCoords(event);
      const offset = position && position.pos - (position.assoc < 0 ? 1 : 0);
      const box = offset === null ? null : view.coordsForChar(offset);
      selection.pointer = offset !== null && box && event.x >= box.left && event.x <= box.right ? offset : undefined;
    },
    mouseleave() {
      selection.pointer = undefined;
    },
  }),
];

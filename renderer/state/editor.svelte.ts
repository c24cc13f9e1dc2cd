// What the views add to the editor. Each contributor replaces its own part under its own key.
import { SvelteMap } from 'svelte/reactivity';
import type { Range, ViewName } from './selection.svelte';

export interface Edit extends Range {
  text: string;
}

/** A sign in the margin: ≠ for a difference, ! for a note. Clicking it opens `view` at that line. */
export interface LineMark {
  line: number;
  kind: 'difference' | 'note';
  message: string;
  view: ViewName;
}

/** Faint text at the end of a line. */
export interface LineHint {
  line: number;
  text: string;
  failed?: boolean;
}

/** `text` is a sentence with backquoted code; `fields` are shown as chips after it. */
export interface Hover extends Range {
  text: string;
  fields?: string[];
}

export type HoverSource = (offset: number, script: string) => Hover | undefined | Promise<Hover | undefined>;

export const lineMarks = new SvelteMap<string, LineMark[]>();
export const lineHints = new SvelteMap<string, LineHint[]>();
export const hoverSources = new SvelteMap<string, HoverSource>();

/** The number beside a view's tab. */
export const badges = new SvelteMap<ViewName, number>();

/** Filled in by the editor once it is on the page. */
export const editor: { apply?: (edits: readonly Edit[]) => void } = {};

/** Changes the script as one step that can be undone. Offsets are those of the text before any of the edits. */
export function applyEdit(edits: Edit | readonly Edit[]): void {
  editor.apply?.('text' in edits ? [edits] : edits);
}

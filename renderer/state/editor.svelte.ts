// What the views add to the editor. Each contributor replaces its own part under its own key.
import { SvelteMap } from 'svelte/reactivity';
import type { Edit, Range, Replacement } from '../../interpreter/analysis/edit';
import type { ViewName } from './selection.svelte';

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
export const editor: { apply?: (replacements: readonly Replacement[]) => void } = {};

/** Changes the script as one step that can be undone. Offsets are those of the text before any replacement. */
export function applyEdit(edit: Edit | readonly Replacement[]): void {
  editor.apply?.('replacements' in edit ? edit.replacements : edit);
}

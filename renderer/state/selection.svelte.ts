import type { Range } from '../../interpreter/analysis/edit';

export const VIEWS = {
  words: 'Words',
  pipelines: 'Pipelines',
  compare: 'Compare',
  arguments: 'Argument forms',
  variables: 'Variables',
  files: 'File changes',
  terminal: 'Terminal',
  reference: 'Reference',
} as const;

export type ViewName = keyof typeof VIEWS;

/** The one selection that the editor, the timeline and every view follow. */
class Selection {
  view = $state<ViewName>('words');
  /** The editor's cursor. */
  cursor = $state(0);
  line = $state(1);
  /** The id of the chosen step in the current run; undefined while the cursor decides. */
  step = $state<number>();
  /** The text that the views are about now, outlined in the editor. */
  subject = $state.raw<Range>();
  /** The text that made what the pointer is over in a view, lit up in the editor. */
  highlight = $state.raw<Range>();
  /** The offset under the pointer in the editor, for the views to light up what it made. */
  pointer = $state<number>();
  /** Counts up each time the user asks to try awkward arguments. */
  awkwardRequests = $state(0);
  /** Lets the editor follow a selection made elsewhere. */
  moveCursor: (offset: number) => void = () => {};

  /** Chooses a step, or none, and moves the cursor to its text if that is in the script. */
  select(step: number | undefined, place?: { start: number; source?: number }, view?: ViewName): void {
    if (place && !place.source) this.moveCursor(place.start);
    this.step = step;
    if (view) this.view = view;
  }
}

export const selection = new Selection();

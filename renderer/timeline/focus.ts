// The one selection, as the API takes it.
import type { Range } from '../../interpreter/analysis/edit';
import { runs } from '../state/runs.svelte';
import { selection, type ViewName } from '../state/selection.svelte';

export interface RunFocus {
  run: number;
  step: number | undefined;
  cursor: number;
}

/** Asks about the selected step of the current run, if there is a run. */
export function atFocus<T>(ask: (focus: RunFocus) => Promise<T>): Promise<T> | undefined {
  return runs.current && ask({ run: runs.current.id, step: selection.step, cursor: selection.cursor });
}

export function goTo({ step, range }: { step?: number; range: Range }, view?: ViewName): void {
  selection.select(step, range, view);
}

export function holds(range: Range | undefined, offset: number | undefined): boolean {
  return range !== undefined && offset !== undefined && range.start <= offset && offset < range.end;
}

/** For an element: lights up some of the script while the pointer is over it. */
export function lightsUp(range: Range | undefined): (element: HTMLElement) => () => void {
  return (element) => {
    let isOver = false;
    const set = (over: boolean): void => {
      if (over || isOver) selection.highlight = over ? range : undefined;
      isOver = over;
    };
    const listening = new AbortController();
    element.addEventListener('pointerenter', () => set(true), listening);
    element.addEventListener('pointerleave', () => set(false), listening);
    return () => {
      listening.abort();
      set(false);
    };
  };
}

// The one selection, as the API takes it.
import type { Range } from '../../interpreter/analysis/edit';
import type { Focus } from '../../interpreter/analysis/timeline/navigation';
import { runs } from '../state/runs.svelte';
import { selection, type ViewName } from '../state/selection.svelte';

let lastChosen: { run: number; step: number } | undefined;

/** Asks about the selected step of the current run, if there is a run. */
export function atFocus<T>(ask: (focus: Focus & { run: number }) => Promise<T>): Promise<T> | undefined {
  const run = runs.current?.id;
  const { step, cursor } = selection;
  if (run === undefined) return undefined;
  if (step !== undefined) lastChosen = { run, step };
  return ask({ run, step, cursor, near: lastChosen?.run === run ? lastChosen.step : undefined });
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

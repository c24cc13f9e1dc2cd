import type { Component } from 'svelte';
import type { ViewName } from '../state/selection.svelte';
import WordsView from '../words/WordsView.svelte';
import type * as Later from './later';

/** These wait for a run, and are dimmed when the script has changed since. */
export const VIEWS_OF_RUN: readonly ViewName[] = ['words', 'pipelines', 'compare', 'variables', 'files'];

let later = $state.raw<typeof Later>();

export async function loadLaterParts(): Promise<void> {
  later = await import('./later');
}

/** Undefined until they have been loaded. */
export function laterParts(): typeof Later | undefined {
  return later;
}

export function componentFor(name: ViewName): Component | undefined {
  return name === 'words' ? WordsView : later?.[name];
}

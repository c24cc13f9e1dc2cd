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

/** Undefined until it has been loaded. */
export function componentFor(name: ViewName | 'Dialogs'): Component | undefined {
  return name === 'words' ? WordsView : later?.[name];
}

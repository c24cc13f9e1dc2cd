import type { Component } from 'svelte';
import ArgumentsView from '../arguments/ArgumentsView.svelte';
import FileChangesView from '../changes/FileChangesView.svelte';
import CompareView from '../compare/CompareView.svelte';
import PipelinesView from '../pipelines/PipelinesView.svelte';
import ReferenceView from '../reference/ReferenceView.svelte';
import type { ViewName } from '../state/selection.svelte';
import TerminalView from '../terminal/TerminalView.svelte';
import VariablesView from '../variables/VariablesView.svelte';
import WordsView from '../words/WordsView.svelte';

/** A view that `showsRun` waits for a run, and is dimmed when the script has changed since. */
export const VIEW_PARTS: Record<ViewName, { component: Component; showsRun: boolean }> = {
  words: { component: WordsView, showsRun: true },
  pipelines: { component: PipelinesView, showsRun: true },
  compare: { component: CompareView, showsRun: true },
  arguments: { component: ArgumentsView, showsRun: false },
  variables: { component: VariablesView, showsRun: true },
  files: { component: FileChangesView, showsRun: true },
  terminal: { component: TerminalView, showsRun: false },
  reference: { component: ReferenceView, showsRun: false },
};

<script lang="ts">
  import { isolateHistory } from '@codemirror/commands';
  import { setDiagnostics } from '@codemirror/lint';
  import { gotoLine, openSearchPanel } from '@codemirror/search';
  import { EditorState } from '@codemirror/state';
  import { EditorView, placeholder, type ViewUpdate } from '@codemirror/view';
  import { untrack } from 'svelte';
  import { scriptCheck } from '../state/check.svelte';
  import { registerCommands } from '../state/commands.svelte';
  import { openDocument } from '../state/document.svelte';
  import { editor, lineHints, lineMarks } from '../state/editor.svelte';
  import { exploration } from '../state/exploration.svelte';
  import { runs } from '../state/runs.svelte';
  import { selection } from '../state/selection.svelte';
  import { settings } from '../state/settings.svelte';
  import { annotations, showHints, showMarks, showRanges } from './annotations';
  import { editing } from './base';
  import { explainAtCursor, hovering } from './hover';
  import { diagnosticsOf } from './problems';

  const view = new EditorView();

  function readCursor({ doc, selection: { main } }: EditorState): void {
    selection.cursor = main.head;
    selection.line = doc.lineAt(main.head).number;
  }

  function onUpdate(update: ViewUpdate): void {
    if (update.docChanged) exploration.script = update.state.doc.toString();
    if (update.docChanged || update.selectionSet) readCursor(update.state);
    if (update.transactions.some((change) => change.isUserEvent('select'))) selection.step = undefined;
  }

  const extensions = [
    annotations,
    editing,
    hovering,
    placeholder('Type or paste a shell script, or drop a file here.'),
    EditorView.updateListener.of(onUpdate),
  ];

  editor.apply = (replacements) => {
    const changes = replacements.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
    view.dispatch({ changes, annotations: isolateHistory.of('full') });
  };
  selection.moveCursor = (offset) =>
    view.dispatch({ selection: { anchor: Math.min(offset, view.state.doc.length) }, scrollIntoView: true });

  $effect(() =>
    registerCommands([
      { id: 'edit.find', title: 'Find and replace in the script', run: () => openSearchPanel(view) },
      { id: 'edit.line', title: 'Go to line…', run: () => gotoLine(view) },
      { id: 'edit.explain', title: 'Explain what is at the cursor', keys: 'F1', run: () => explainAtCursor(view) },
    ]),
  );

  // Each document has its own undo history.
  $effect(() => {
    const { cursor } = openDocument.opening;
    untrack(() => {
      view.setState(EditorState.create({ doc: exploration.script, selection: { anchor: cursor }, extensions }));
      view.dispatch({ scrollIntoView: true });
      readCursor(view.state);
      // After a menu or a dialog has given the focus back to its button.
      setTimeout(() => view.focus());
    });
  });

  // A run's places are right only for the text that ran. Until the next run, what is shown moves with the text.
  const fitsText = $derived(!runs.inputs || runs.inputs.script === exploration.script);
  $effect(() => {
    if (fitsText) showMarks(view, runs.inputs ? [...lineMarks.values()].flat() : []);
  });
  $effect(() => showHints(view, runs.inputs && fitsText && settings.lineHints ? [...lineHints.values()].flat() : []));
  $effect(() => showRanges(view, fitsText ? { 'cm-subject': selection.subject, 'cm-lit': selection.highlight } : {}));
  $effect(() => {
    if (scriptCheck.current) view.dispatch(setDiagnostics(view.state, diagnosticsOf(scriptCheck.current)));
  });

  function attach(parent: HTMLElement): () => void {
    parent.append(view.dom);
    return () => view.destroy();
  }
</script>

<div {@attach (parent) => untrack(() => attach(parent))}></div>
<p id="editor-help" class="visually-hidden">F1 explains what is at the cursor. F6 goes to the next pane.</p>

<style>
  div {
    flex: 1;
    min-height: 72px;
  }
</style>

// What a run adds to the editor: results at line ends, marks for notes, and hovers.
import { api } from '../api';
import { hoverSources, lineHints, lineMarks } from '../state/editor.svelte';
import { exploration } from '../state/exploration.svelte';
import { query } from '../state/query.svelte';
import { runs } from '../state/runs.svelte';
import { atFocus } from './focus';

/** Call it while a component that stays on the page starts. */
export function annotateEditor(): void {
  const results = query(() => runs.current && api.call('words.lineResults', { run: runs.current.id }));
  const notes = query(() => runs.current && api.call('notes.list', { run: runs.current.id }));

  $effect(() => void lineHints.set('results', results.value ?? []));
  $effect(() => {
    const marks = (notes.value ?? [])
      .filter(({ isHarmless }) => !isHarmless)
      .map(({ line, title, flow }) => ({
        line,
        kind: 'note' as const,
        message: title.replaceAll('`', ''),
        view: flow ? ('pipelines' as const) : ('words' as const),
      }));
    lineMarks.set('notes', marks);
  });

  hoverSources.set('word', (offset, script) => {
    if (runs.inputs?.script !== script) return undefined;
    return atFocus(({ run, near }) => api.call('words.hover', { run, offset, step: near }));
  });
  hoverSources.set('syntax', (offset, script) =>
    api.call('syntax.help', { script, offset, dialect: exploration.dialect }),
  );
}

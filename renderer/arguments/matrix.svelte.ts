import { DEFAULT_IFS } from '../../interpreter/analysis/compare/argument-forms';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { quote } from '../../interpreter/syntax/quote';
import type { RunInputs } from '../../main/runs/types';
import { openExample } from '../state/document.svelte';

/** Kept outside the view, so that it is as it was after a look at Words. `ifs` is null while it is unset. */
export const matrix = $state<{ ifs: string | null; ownForms: string[] }>({ ifs: DEFAULT_IFS, ownForms: [] });

/** Opens other inputs in Words. The user's own work is kept, with a way back to it. */
export function openInWords(inputs: RunInputs, dialect: Dialect, focus: string | undefined): Promise<void> {
  const { name, script, args, stdin, files, environment } = inputs;
  const line = args.map((arg) => (/^[\w./-]+$/.test(arg) ? arg : quote(arg, 'single'))).join(' ');
  const contents = Object.fromEntries(files.map(({ path, content }) => [path, content]));
  return openExample({
    name,
    script,
    arguments: line,
    stdin,
    files: contents,
    environment,
    dialect,
    focus,
    view: 'words',
  });
}

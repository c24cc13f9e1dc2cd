import { posix } from 'node:path';
import type { RunInputs } from '../../runs/types';
import { listFolder, listNamed, TOO_LARGE } from './copied-folder';
import { addEntry, FOLDER, type Entry, type Layout } from './entries';

function checkedPath(path: string): string {
  const tidy = posix.normalize(path).replace(/\/$/, '');
  const leaves = /^(\.\.?(\/|$)|\/|$)|\0/.test(tidy);
  if (leaves) throw new Error(`${path}: the name of an input file must stay inside the scratch folder`);
  return tidy;
}

async function copiedPart({ folder, args }: RunInputs): Promise<Layout> {
  if (folder === undefined) return { entries: new Map(), notices: [] };
  const whole = await listFolder(folder);
  if (whole) return whole;
  const named = await listNamed(folder, args);
  named.notices.unshift(
    `${folder} holds ${TOO_LARGE}, so only the script and the files that its arguments name were copied.`,
  );
  return named;
}

export async function planLayout(inputs: RunInputs): Promise<Layout> {
  const layout = await copiedPart(inputs);
  for (const { path, content, executable = content.startsWith('#!') } of inputs.files) {
    const entry: Entry = path.endsWith('/') ? FOLDER : { kind: 'text', content, mode: executable ? 0o755 : 0o644 };
    addEntry(layout, checkedPath(path), entry);
  }
  if (!inputs.asCommand) {
    const path = checkedPath(inputs.name);
    const copied = layout.entries.get(path);
    addEntry(layout, path, {
      kind: 'text',
      content: inputs.script,
      mode: copied?.kind === 'copy' ? copied.mode : 0o755,
    });
  }
  return layout;
}

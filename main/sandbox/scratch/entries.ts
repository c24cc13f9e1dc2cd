export type Entry =
  | { kind: 'directory'; mode: number }
  | { kind: 'link'; target: string }
  | { kind: 'text'; content: string; mode: number }
  | { kind: 'copy'; source: string; size: number; modifiedMs: number; mode: number };

/** What a run finds in its folder, by relative path. A folder comes before all that is in it. */
export interface Layout {
  entries: Map<string, Entry>;
  notices: string[];
}

export const FOLDER: Entry = { kind: 'directory', mode: 0o755 };

/** Makes every parent a real folder, so that nothing is ever written through a link. */
export function addEntry({ entries }: Layout, path: string, entry: Entry): void {
  for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
    if (entries.get(path.slice(0, end))?.kind !== 'directory') entries.set(path.slice(0, end), FOLDER);
  }
  if (entries.get(path)?.kind !== 'directory') entries.set(path, entry);
  else if (entry.kind !== 'directory') throw new Error(`${path} cannot be both a file and a folder`);
}

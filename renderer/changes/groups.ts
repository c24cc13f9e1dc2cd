import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import type { FileChange } from '../../main/runs/types';

/** The dialects that did the same to a file. Without `change`, they left it alone. */
export interface Outcome {
  dialects: Dialect[];
  change?: FileChange;
}

export interface ChangedFile {
  path: string;
  outcomes: Outcome[];
}

export type ChangesByDialect = Partial<Record<Dialect, FileChange[]>>;

export function groupChanges(changes: ChangesByDialect): ChangedFile[] {
  const ran = DIALECTS.filter((dialect) => changes[dialect]);
  const byPath = ran.map((dialect) => new Map(changes[dialect]?.map((change) => [change.path, change])));
  const paths = [...new Set(byPath.flatMap((one) => [...one.keys()]))].sort();
  return paths.map((path) => {
    const outcomes = new Map<string, Outcome>();
    ran.forEach((dialect, index) => {
      const change = byPath[index].get(path);
      const key = JSON.stringify([change?.change, change?.after?.type, change?.after?.digest, change?.after?.mode]);
      outcomes.set(key, { change, dialects: [...(outcomes.get(key)?.dialects ?? []), dialect] });
    });
    return { path, outcomes: [...outcomes.values()] };
  });
}

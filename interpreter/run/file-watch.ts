import { SystemError, type Handle } from '../base/system';
import type { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import type { Edge } from '../trace/edge';

const CHUNK = 65536;

/** Notes where a regular file stands. `finish` then reads back the bytes that were written or read since. */
export function watchFile(shell: Shell, { handle, endpoint }: OpenFile): { edge: number; finish(): void } | undefined {
  const { recorder } = shell.world;
  if (!recorder || endpoint.kind !== 'file' || handle.status().type !== 'file') return undefined;
  const path = shell.resolve(endpoint.path);
  const position = (): number => (endpoint.mode === 'append' ? handle.status().size : handle.seek(0, 'current'));
  const start = position();
  const edge = recorder.newEdge();
  const finish = (): void => {
    edge.isComplete = true;
    try {
      const copy = shell.system.stat(path)?.type === 'file' && shell.system.open(path, { read: true });
      if (copy && !(copy instanceof Promise)) readBack(copy, start, position(), edge);
    } catch (error) {
      // The script may have removed the file or its own right to read it.
      if (!(error instanceof SystemError)) throw error;
    }
  };
  return { edge: edge.id, finish };
}

function readBack(file: Handle, start: number, end: number, edge: Edge): void {
  try {
    file.seek(start, 'start');
    for (let bytes; edge.bytes < end - start && (bytes = file.read(CHUNK))?.length;) {
      edge.add(bytes.subarray(0, end - start - edge.bytes));
    }
  } finally {
    file.close();
  }
}

// ksh's `>;` and `<>;`, which change a file for good only if the command succeeds.
import type { Handle } from '../base/system';
import type { Task } from '../base/task';
import type { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import { CHUNK } from './open-file';
import { openTarget } from './redirect-target';

/** An open file, and what to do with it once the command's status is known. */
export interface Provisional {
  file: OpenFile;
  finish(status: number): void;
}

/** `>;` writes beside the file. */
export function* openDraft(shell: Shell, path: string): Task<Provisional> {
  const final = shell.resolve(path);
  const existing = shell.system.stat(final);
  if (existing && existing.type !== 'file') return { file: yield* openTarget(shell, '>|', path), finish: () => {} };
  const draft = `${final}.${shell.process.pid}.tmp`;
  const finish = (status: number): void => {
    // Copying keeps the permissions of a file that is there already.
    if (status === 0 && !existing) return shell.system.rename(draft, final);
    if (status === 0) writeWhole(shell, final, readStart(shell, draft, Infinity));
    shell.system.remove(draft);
  };
  return { file: yield* openTarget(shell, '>|', draft), finish };
}

/** `<>;` cuts the file off where the command left its position. */
export function* openToTruncate(shell: Shell, path: string): Task<Provisional> {
  const absolute = shell.resolve(path);
  const file = (yield* openTarget(shell, '<>', path)).hold();
  const finish = (status: number): void => {
    const length = status === 0 && file.handle.status().type === 'file' ? file.handle.seek(0, 'current') : undefined;
    file.release();
    if (length !== undefined) writeWhole(shell, absolute, readStart(shell, absolute, length));
  };
  return { file, finish };
}

function readStart(shell: Shell, path: string, length: number): Uint8Array[] {
  // Only a FIFO makes `open` wait.
  const handle = shell.system.open(path, { read: true }) as Handle;
  const chunks: Uint8Array[] = [];
  try {
    for (let bytes; length > 0 && (bytes = handle.read(Math.min(CHUNK, length)))?.length; length -= bytes.length)
      chunks.push(bytes.slice());
    return chunks;
  } finally {
    handle.close();
  }
}

function writeWhole(shell: Shell, path: string, chunks: readonly Uint8Array[]): void {
  const handle = shell.system.open(path, { write: true, truncate: true }) as Handle;
  try {
    for (let bytes of chunks) while (bytes.length > 0) bytes = bytes.subarray(handle.write(bytes));
  } finally {
    handle.close();
  }
}

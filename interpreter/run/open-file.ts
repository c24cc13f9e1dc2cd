import { concatBytes, decode } from '../base/bytes';
import { LimitError } from '../base/limits';
import { SystemError, type Handle, type OpenMode } from '../base/system';
import type { Task } from '../base/task';
import { descriptorNamed, OpenFile } from '../state/descriptors';
import { readFrom } from '../state/io';
import type { Shell } from '../state/shell';

export const CHUNK = 65536;

/** Opens a path as the script wrote it. /dev/stdin and its kin are this shell's descriptors, not the process's. */
export function* openFile(shell: Shell, path: string, mode: OpenMode): Task<OpenFile> {
  const named = descriptorNamed(path);
  if (named !== undefined) {
    const file = shell.descriptors.get(named);
    if (!file) throw new SystemError('ENOENT', 'No such file or directory');
    // Linux opens a regular file afresh, at its start.
    if (file.endpoint.kind !== 'file' || file.handle.status().type !== 'file') return file;
    if (shell.system.stat(shell.resolve(file.endpoint.path))?.inode !== file.handle.status().inode) return file;
    path = file.endpoint.path;
  }
  const opening = shell.system.open(shell.resolve(path), { ...mode, umask: shell.umask });
  const handle = opening instanceof Promise ? ((yield { kind: 'promise', promise: opening }) as Handle) : opening;
  const use = mode.append ? 'append' : !mode.write ? 'read' : mode.read ? 'both' : 'write';
  return new OpenFile(handle, { kind: 'file', path, mode: use });
}

export function* readAll(shell: Shell, file: OpenFile): Task<string> {
  const chunks: Uint8Array[] = [];
  const limit = shell.world.limits.string;
  for (let size = 0; ;) {
    const bytes = yield* readFrom(shell, file, CHUNK);
    if (typeof bytes === 'string' || bytes.length === 0) return decode(concatBytes(chunks));
    if ((size += bytes.length) > limit) throw new LimitError('string', limit);
    chunks.push(bytes);
  }
}

export function* readFile(shell: Shell, path: string): Task<string> {
  const file = (yield* openFile(shell, path, { read: true })).hold();
  try {
    return yield* readAll(shell, file);
  } finally {
    file.release();
  }
}

import { open as openLater, openSync } from 'node:fs';
import type { Handle, OpenMode } from '../../../interpreter/base/system';
import { codeOf, systemError, translated } from '../errors';
import { fileCalls, nativePath, openFlags } from '../files';
import { DescriptorHandle, settleReads } from './descriptor-handle';
import { withUmask } from './resources';

export function open(path: string, mode: OpenMode): Handle | Promise<Handle> {
  if (mode.write) settleReads();
  const type = fileCalls.stat(path)?.type;
  if (type === 'fifo' && !(mode.read && mode.write)) return openFifo(path, mode);
  const descriptor = withUmask(mode.umask ?? 0o022, () =>
    translated(() => openSync(nativePath(path), openFlags(mode), 0o666)),
  );
  return new DescriptorHandle(descriptor, false, type ?? 'file');
}

/** Opening one end of a FIFO waits for the other, which another subshell of this process may be about to open. */
function openFifo(path: string, mode: OpenMode): Promise<Handle> {
  return new Promise((resolve, reject) =>
    openLater(nativePath(path), openFlags(mode), (error, descriptor) =>
      error ? reject(systemError(codeOf(error) ?? 'EIO')) : resolve(new DescriptorHandle(descriptor, false, 'fifo')),
    ),
  );
}

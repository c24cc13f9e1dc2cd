import fs from 'node:fs';
import type { Handle, OpenMode } from '../../../interpreter/base/system';
import { codeOf, systemError, translated } from '../errors';
import { fileCalls, nativePath } from '../files';
import { DescriptorHandle, settleReads } from './descriptor-handle';
import { withUmask } from './resources';

const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_TRUNC, O_EXCL, O_NOCTTY } = fs.constants;

function flagsOf(mode: OpenMode): number {
  return (
    (mode.write ? (mode.read ? O_RDWR : O_WRONLY) : O_RDONLY) |
    (mode.append ? O_APPEND : 0) |
    (mode.create ? O_CREAT : 0) |
    (mode.truncate ? O_TRUNC : 0) |
    (mode.exclusive ? O_EXCL : 0) |
    O_NOCTTY
  );
}

export function open(path: string, mode: OpenMode): Handle | Promise<Handle> {
  if (mode.write) settleReads();
  const type = fileCalls.stat(path)?.type;
  if (type === 'fifo' && !(mode.read && mode.write)) return openFifo(path, mode);
  const descriptor = withUmask(mode.umask ?? 0o022, () =>
    translated(() => fs.openSync(nativePath(path), flagsOf(mode), 0o666)),
  );
  return new DescriptorHandle(descriptor, false, type ?? 'file');
}

/** Opening one end of a FIFO waits for the other, which another subshell of this process may be about to open. */
function openFifo(path: string, mode: OpenMode): Promise<Handle> {
  return new Promise((resolve, reject) =>
    fs.open(nativePath(path), flagsOf(mode), (error, descriptor) =>
      error ? reject(systemError(codeOf(error) ?? 'EIO')) : resolve(new DescriptorHandle(descriptor, false, 'fifo')),
    ),
  );
}

import { constants } from 'node:fs';
import { access, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describeFileError } from './errors';

let writes = 0;

/** Replaces a file whole or not at all. Keeps its mode and owner, and writes through a symbolic link. */
export async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.nacre-${process.pid}-${Date.now()}-${writes++}.tmp`);
  try {
    if (old && !old.isFile()) throw new Error('it is not a regular file');
    // Renaming would replace even a file that its owner made read-only.
    if (old) await access(target, constants.W_OK);
    const file = await open(temporary, 'wx', old ? 0o600 : 0o666);
    try {
      await file.writeFile(content);
      if (old) {
        await file.chown(old.uid, old.gid).catch(() => undefined);
        await file.chmod(old.mode & 0o7777);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw describeFileError(path, error);
  }
}

import { closeSync, constants, openSync, readlinkSync, type Stats } from 'node:fs';
import { decode, encode } from '../../../interpreter/base/bytes';
import { attempt } from '../../files/errors';
import { nativePath } from '../../files/paths';
import { readAtMost } from '../../files/script-file';
import { MEGABYTE } from '../../runs/limits';
import type { FileState } from '../../runs/types';
import type { Entry } from './entries';

const MOST_TEXT = MEGABYTE;
const MOST_TEXT_IN_ALL = 16 * MEGABYTE;
/** A sparse file can be terabytes long, so a digest covers its size and this much of its start. */
const MOST_DIGESTED = 64 * MEGABYTE;

function readStart(path: string): Uint8Array {
  // Whatever a script left in place of the file, this neither follows it nor waits for it.
  const descriptor = openSync(nativePath(path), constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    return readAtMost(descriptor, MOST_DIGESTED);
  } finally {
    closeSync(descriptor);
  }
}

/** Describes the files that one run changed, keeping text within a budget. */
export class FileStates {
  private textLeft = MOST_TEXT_IN_ALL;

  async ofEntry(entry: Entry): Promise<FileState> {
    if (entry.kind === 'link') return this.ofLink(entry.target);
    if (entry.kind === 'directory') return { type: 'directory', size: 0, mode: entry.mode, digest: '' };
    if (entry.kind === 'copy')
      return this.ofFile(
        attempt(() => readStart(entry.source)),
        entry.size,
        entry.mode,
      );
    const bytes = encode(entry.content);
    return this.ofFile(bytes, bytes.length, entry.mode);
  }

  async onDisk(path: string, status: Stats): Promise<FileState> {
    const mode = status.mode & 0o7777;
    if (status.isFile())
      return this.ofFile(
        attempt(() => readStart(path)),
        status.size,
        mode,
      );
    if (status.isSymbolicLink())
      return this.ofLink(attempt(() => decode(readlinkSync(nativePath(path), 'buffer'))) ?? '');
    return { type: status.isDirectory() ? 'directory' : 'other', size: 0, mode, digest: '' };
  }

  private ofLink(target: string): FileState {
    return { type: 'link', size: target.length, mode: 0o777, text: target, digest: target };
  }

  private async ofFile(bytes: Uint8Array | undefined, size: number, mode: number): Promise<FileState> {
    // Loaded late, because most runs change no file.
    const { createHash } = await import('node:crypto');
    const digest = createHash('sha256')
      .update(`${size}:`)
      .update(bytes ?? '')
      .digest('hex');
    if (!bytes || size > Math.min(MOST_TEXT, this.textLeft) || bytes.includes(0))
      return { type: 'file', size, mode, digest };
    this.textLeft -= size;
    return { type: 'file', size, mode, digest, text: decode(bytes) };
  }
}

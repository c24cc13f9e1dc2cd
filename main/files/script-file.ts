import { closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { DEFAULT_RUN_LIMITS, limitMessage, MEGABYTE } from '../runs/limits';
import { writeAtomically } from './atomic';
import { decodeScript, encodeScript } from './encoding';
import { attempt, describeFileError } from './errors';
import type { DecodedScript, ScriptFile } from './types';

function stampFrom({ ino, size, mtimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}`;
}

/** Changes whenever the file does. Undefined when there is no such file. */
export function stampOf(path: string): string | undefined {
  return attempt(() => stampFrom(statSync(path)));
}

/** Reads to the end, or until there is more than `most`: the file may be a pipe or an endless device. */
export function readAtMost(descriptor: number, most: number): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0, count = 1; count > 0 && total <= most; total += count) {
    const chunk = Buffer.allocUnsafe(Math.min(256 * 1024, most + 1 - total));
    count = readSync(descriptor, chunk);
    chunks.push(chunk.subarray(0, count));
  }
  return Buffer.concat(chunks);
}

export interface ReadOptions {
  encoding?: string;
  megabytes?: number;
}

/** Throws one line that names the file. */
export async function readScript(path: string, options: ReadOptions = {}): Promise<ScriptFile> {
  const { encoding, megabytes = DEFAULT_RUN_LIMITS.script } = options;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const stamp = stampFrom(fstatSync(descriptor));
    const most = Math.floor(megabytes * MEGABYTE);
    const bytes = readAtMost(descriptor, most);
    const script = await decodeScript(bytes, encoding);
    if (bytes.length > most) throw new Error(limitMessage('script', { ...DEFAULT_RUN_LIMITS, script: megabytes }));
    return { ...script, path, stamp };
  } catch (error) {
    throw describeFileError(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export interface SaveRequest extends DecodedScript {
  path: string;
  /** From when the file was opened or last saved. */
  stamp?: string;
  overwrite?: boolean;
}

/** Without `overwrite`, leaves alone a file that is not as `stamp` remembers it. */
export async function saveScript(request: SaveRequest): Promise<{ saved: true; stamp: string } | { saved: false }> {
  const { path, text, format, stamp, overwrite } = request;
  const bytes = await encodeScript(text, format).catch((error) => Promise.reject(describeFileError(path, error)));
  const now = stampOf(path);
  if (!overwrite && now !== undefined && now !== stamp) return { saved: false };
  await writeAtomically(path, bytes);
  return { saved: true, stamp: stampOf(path) ?? '' };
}

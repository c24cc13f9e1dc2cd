import type { Handle } from '../../../interpreter/base/system';

/** A handle that can be given to a program. */
export interface PosixHandle extends Handle {
  /** A real descriptor for a program, made now if there was none. */
  share(): number;
  /** The descriptor to poll when a read or write has to wait. */
  readonly pollable: number | undefined;
}

/** The first bytes of `buffer` that one `Handle.read` may take. */
export function takeFrom(buffer: Uint8Array, offset: number, limit: number, delimiter: number | undefined): Uint8Array {
  const found = delimiter === undefined ? -1 : buffer.indexOf(delimiter, offset);
  return buffer.subarray(offset, Math.min(found < 0 ? buffer.length : found + 1, offset + limit));
}

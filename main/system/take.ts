/** The first bytes of `buffer` that one `Handle.read` may take. */
export function takeFrom(buffer: Uint8Array, offset: number, limit: number, delimiter: number | undefined): Uint8Array {
  const found = delimiter === undefined ? -1 : buffer.indexOf(delimiter, offset);
  return buffer.subarray(offset, Math.min(found < 0 ? buffer.length : found + 1, offset + limit));
}

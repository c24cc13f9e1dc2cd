import { concatBytes, decode } from '../base/bytes';
import type { EdgeTrace } from './events';

const NEWLINE = 10;

/** Counts four bytes at a time, since all the data of a pipeline comes through here. */
export function countNewlines(bytes: Uint8Array): number {
  let count = 0;
  let index = 0;
  if (bytes.length >= 64) {
    for (; (bytes.byteOffset + index) % 4 !== 0; index++) if (bytes[index] === NEWLINE) count++;
    const words = new Int32Array(bytes.buffer, bytes.byteOffset + index, (bytes.length - index) >> 2);
    for (let start = 0; start < words.length; start += 127) {
      const end = Math.min(start + 127, words.length);
      // Each byte of `sums` counts the newlines in one of the four positions.
      let sums = 0;
      for (let at = start; at < end; at++) {
        const zeroAtNewline = words[at] ^ 0x0a0a0a0a;
        sums = (sums + ((~(((zeroAtNewline & 0x7f7f7f7f) + 0x7f7f7f7f) | zeroAtNewline) >>> 7) & 0x01010101)) | 0;
      }
      count += (sums & 0xff) + ((sums >> 8) & 0xff) + ((sums >> 16) & 0xff) + (sums >>> 24);
    }
    index += words.length * 4;
  }
  for (; index < bytes.length; index++) if (bytes[index] === NEWLINE) count++;
  return count;
}

/** Counts all the bytes that pass one point, and keeps their start and end. */
export class Edge {
  bytes = 0;
  isComplete = false;
  unread: number | undefined = undefined;
  private newlines = 0;
  private endsLine = true;
  private readonly head: Uint8Array[] = [];
  /** A ring, in which byte n of what follows the head is at n modulo its length. */
  private tail: Uint8Array | undefined;
  private firstByteAt: number | undefined;
  private lastByteAt: number | undefined;

  constructor(
    readonly id: number,
    private readonly budget: number,
    private readonly owner: { elapsed(): number; keptBytes: number },
  ) {}

  add(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.lastByteAt = this.owner.elapsed();
    this.firstByteAt ??= this.lastByteAt;
    this.newlines += countNewlines(bytes);
    this.endsLine = bytes[bytes.length - 1] === NEWLINE;
    const forHead = Math.max(0, Math.min(bytes.length, this.budget - this.bytes));
    if (forHead > 0) this.head.push(bytes.slice(0, forHead));
    this.owner.keptBytes += forHead;
    this.bytes += bytes.length;
    if (forHead < bytes.length) this.addToTail(bytes.subarray(Math.max(forHead, bytes.length - this.budget)));
  }

  private addToTail(latest: Uint8Array): void {
    this.tail ??= new Uint8Array(this.budget);
    const start = (this.bytes - latest.length) % this.budget;
    const beforeWrap = this.budget - start;
    this.tail.set(latest.subarray(0, beforeWrap), start);
    this.tail.set(latest.subarray(beforeWrap));
  }

  toTrace(): EdgeTrace {
    const { id, bytes, budget, tail, unread, firstByteAt, lastByteAt } = this;
    const missing = Math.max(0, bytes - 2 * budget);
    const oldest = bytes % budget;
    const head = tail && missing === 0 ? [...this.head, tail.subarray(0, bytes - budget)] : this.head;
    return {
      id,
      bytes,
      lines: this.newlines + (this.endsLine ? 0 : 1),
      head: decode(concatBytes(head)),
      tail: tail && missing > 0 ? decode(concatBytes([tail.subarray(oldest), tail.subarray(0, oldest)])) : '',
      missing,
      unread,
      firstByteAt,
      lastByteAt,
    };
  }
}

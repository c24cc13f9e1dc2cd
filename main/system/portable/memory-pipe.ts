import { NO_BYTES } from '../../../interpreter/base/bytes';
import type { PipeEnds } from '../../../interpreter/base/system';
import { systemError } from '../errors';
import { takeFrom } from '../take';
import type { Activity } from './activity';
import { SharedHandle } from './shared-handle';

/** As on Linux, so that a writer meets SIGPIPE at about the same point. */
const CAPACITY = 65536;

export class ByteQueue {
  size = 0;
  taken = 0;
  private readonly chunks: Uint8Array[] = [];

  add(bytes: Uint8Array): void {
    if (bytes.length > 0) this.chunks.push(bytes);
    this.size += bytes.length;
  }

  take(limit: number, delimiter: number | undefined): Uint8Array {
    const [first = NO_BYTES] = this.chunks;
    const bytes = takeFrom(first, 0, limit, delimiter);
    if (bytes.length === first.length) this.chunks.shift();
    else this.chunks[0] = first.subarray(bytes.length);
    this.size -= bytes.length;
    this.taken += bytes.length;
    return bytes;
  }
}

interface PipeState {
  queue: ByteQueue;
  hasReader: boolean;
  hasWriter: boolean;
  activity: Activity;
}

class Reader extends SharedHandle {
  constructor(private readonly pipe: PipeState) {
    super();
  }

  override read(limit: number, delimiter?: number): Uint8Array | undefined {
    if (!this.isReadable()) return undefined;
    this.pipe.activity.changed();
    return this.pipe.queue.take(limit, delimiter);
  }

  override isReadable(): boolean {
    return this.pipe.queue.size > 0 || !this.pipe.hasWriter;
  }

  consumed(): number {
    return this.pipe.queue.taken;
  }

  protected override end(): void {
    this.pipe.hasReader = false;
    this.pipe.activity.changed();
  }
}

class Writer extends SharedHandle {
  constructor(private readonly pipe: PipeState) {
    super();
  }

  override write(bytes: Uint8Array): number {
    const { queue, hasReader, activity } = this.pipe;
    if (!hasReader) throw systemError('EPIPE');
    const length = Math.min(bytes.length, CAPACITY - queue.size);
    queue.add(new Uint8Array(bytes.subarray(0, length)));
    if (length > 0) activity.changed();
    return length;
  }

  override isWritable(): boolean {
    return this.pipe.queue.size < CAPACITY || !this.pipe.hasReader;
  }

  protected override end(): void {
    this.pipe.hasWriter = false;
    this.pipe.activity.changed();
  }
}

export function memoryPipe(activity: Activity): PipeEnds & { reader: SharedHandle; writer: SharedHandle } {
  const pipe = { queue: new ByteQueue(), hasReader: true, hasWriter: true, activity };
  return { reader: new Reader(pipe), writer: new Writer(pipe), unread: () => pipe.queue.size };
}

export function memorySource(bytes: Uint8Array, activity: Activity): SharedHandle {
  const queue = new ByteQueue();
  queue.add(bytes);
  return new Reader({ queue, hasReader: true, hasWriter: false, activity });
}

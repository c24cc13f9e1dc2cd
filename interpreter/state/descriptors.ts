import type { Handle } from '../base/system';
import type { Endpoint } from '../trace/events';

/** An open file that descriptors share. It closes when the last of them does. */
export class OpenFile {
  /** Bytes that a builtin wrote and the pipe had no room for yet. */
  readonly backlog: Uint8Array[] = [];
  private holders = 0;

  constructor(
    readonly handle: Handle,
    readonly endpoint: Endpoint,
  ) {}

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0) this.handle.close();
  }
}

/** One shell's descriptor table. */
export class Descriptors {
  private readonly files = new Map<number, OpenFile>();

  get(descriptor: number): OpenFile | undefined {
    return this.files.get(descriptor);
  }

  /** Undefined closes the descriptor. */
  set(descriptor: number, file: OpenFile | undefined): void {
    const previous = this.files.get(descriptor);
    if (file) this.files.set(descriptor, file.hold());
    else this.files.delete(descriptor);
    previous?.release();
  }

  entries(): IterableIterator<[number, OpenFile]> {
    return this.files.entries();
  }

  firstFree(from: number, direction: 1 | -1 = 1): number {
    let descriptor = from;
    while (this.files.has(descriptor)) descriptor += direction;
    return descriptor;
  }

  fork(): Descriptors {
    const copy = new Descriptors();
    for (const [descriptor, file] of this.files) copy.files.set(descriptor, file.hold());
    return copy;
  }

  closeAll(): void {
    for (const file of this.files.values()) file.release();
    this.files.clear();
  }
}

import type { Handle } from '../base/system';
import type { Endpoint } from '../trace/events';

/** An open file that descriptors share. It closes when the last of them does. */
export class OpenFile<H extends Handle = Handle> {
  /** Bytes that a builtin wrote and the pipe had no room for yet. */
  readonly backlog: Uint8Array[] = [];
  private holders = 0;

  constructor(
    readonly handle: H,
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

const NONE: readonly number[] = [];

/** The descriptor that a path such as /dev/stdin or /dev/fd/63 stands for. */
export function descriptorNamed(path: string): number | undefined {
  const match = /^\/(?:dev\/std(in|out|err)|(?:dev|proc\/self)\/fd\/(\d+))$/.exec(path);
  if (!match) return undefined;
  return match[1] ? ['in', 'out', 'err'].indexOf(match[1]) : Number(match[2]);
}

/** One shell's descriptor table. */
export class Descriptors {
  private readonly files = new Map<number, OpenFile>();
  /** Descriptors that programs do not inherit. */
  private hidden: readonly number[] = NONE;

  get(descriptor: number): OpenFile | undefined {
    return this.files.get(descriptor);
  }

  /** Undefined closes the descriptor. */
  set(descriptor: number, file: OpenFile | undefined): void {
    const previous = this.files.get(descriptor);
    if (file) this.files.set(descriptor, file.hold());
    else this.files.delete(descriptor);
    if (this.hidden.includes(descriptor)) this.hidden = this.hidden.filter((other) => other !== descriptor);
    previous?.release();
  }

  hide(descriptor: number): void {
    this.hidden = [...this.hidden, descriptor];
  }

  isHidden(descriptor: number): boolean {
    return this.hidden.includes(descriptor);
  }

  forProgram(): Map<number, Handle> {
    const handles = new Map<number, Handle>();
    for (const [descriptor, file] of this.files) if (!this.isHidden(descriptor)) handles.set(descriptor, file.handle);
    return handles;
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
    copy.hidden = this.hidden;
    return copy;
  }

  closeAll(): void {
    for (const file of this.files.values()) file.release();
    this.files.clear();
  }
}

import { SystemError, type Relay } from '../../../interpreter/base/system';
import type { Activity } from './activity';
import { SharedHandle } from './shared-handle';

const MOST_AT_ONCE = 65536;

export class MemoryRelay extends SharedHandle implements Relay {
  private waiting: { target: SharedHandle; bytes: Uint8Array }[] = [];
  private failure: SystemError | undefined;
  private isClosed = false;
  private finished = false;

  constructor(
    private readonly targets: readonly SharedHandle[],
    private readonly watch: (bytes: Uint8Array) => void,
    private readonly onFinish: (() => void) | undefined,
    private readonly activity: Activity,
  ) {
    super();
  }

  get isBlocked(): boolean {
    return this.waiting.length > 0;
  }

  override isWritable(): boolean {
    return !this.isBlocked;
  }

  override write(given: Uint8Array): number {
    this.drain();
    if (this.isBlocked) return 0;
    const bytes = new Uint8Array(given.subarray(0, MOST_AT_ONCE));
    if (!this.failure) {
      this.watch(bytes);
      this.waiting = this.targets.map((target) => ({ target, bytes }));
      this.drain();
      if (this.isBlocked) void this.keepDraining();
    }
    if (this.failure) throw this.failure;
    return bytes.length;
  }

  private async keepDraining(): Promise<void> {
    while (this.isBlocked) {
      if (!this.waiting.some(({ target }) => target.isWritable())) await this.activity.next();
      this.drain();
    }
    this.activity.changed();
  }

  drain(): void {
    try {
      for (const entry of this.waiting) entry.bytes = entry.bytes.subarray(entry.target.write(entry.bytes));
      this.waiting = this.waiting.filter(({ bytes }) => bytes.length > 0);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      this.failure = error;
      this.waiting = [];
    }
    if (!this.isClosed || this.isBlocked || this.finished) return;
    this.finished = true;
    this.onFinish?.();
    this.activity.changed();
  }

  isFinished(): boolean {
    return this.finished;
  }

  protected override end(): void {
    this.isClosed = true;
    this.drain();
  }
}

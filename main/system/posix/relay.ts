import { constants, fstatSync } from 'node:fs';
import { SystemError, type FileStatus, type Relay } from '../../../interpreter/base/system';
import { systemError } from '../errors';
import { statusOfStats } from '../files';
import { DescriptorHandle } from './descriptor-handle';
import { F_SETFL, IS_LINUX, libc, openPipe, POLLERR, POLLHUP, POLLIN, POLLOUT } from './libc';
import type { PosixHandle } from './posix-handle';
import type { PollSet } from './readiness';

const SMALL_CHUNK = 64 * 1024;
const LARGE_CHUNK = 1024 * 1024;
/** Past this many bytes a stream is bulk data, and larger pipes no longer change when its writer meets SIGPIPE. */
const BULK = 8 * LARGE_CHUNK;
const F_SETPIPE_SZ = 1031;
let sharedBuffer: Uint8Array | undefined;

interface Outlet {
  target: PosixHandle;
  waiting: Uint8Array | undefined;
  pollIndex: number;
}

/** Builtins write straight through it. A program gets a pipe, which is emptied into the targets as it fills. */
export class PosixRelay implements Relay, PosixHandle {
  readonly pollable = undefined;
  private outlets: Outlet[];
  private readEnd: number | undefined;
  private writeEnd: number | undefined;
  private pollIndex = -1;
  private passed = 0;
  private ownBuffer: Uint8Array | undefined;
  private failure: SystemError | undefined;
  private isClosed = false;
  private finished = false;

  constructor(
    targets: readonly PosixHandle[],
    private readonly watch: (bytes: Uint8Array) => void,
    private readonly onFinish: (() => void) | undefined,
    /** The relays that the poller keeps moving. */
    private readonly active: Set<PosixRelay>,
  ) {
    this.outlets = targets.map((target) => ({ target, waiting: undefined, pollIndex: -1 }));
  }

  get isBlocked(): boolean {
    return this.outlets.some((outlet) => outlet.waiting !== undefined);
  }

  share(): number {
    if (this.writeEnd !== undefined) return this.writeEnd;
    [this.readEnd, this.writeEnd] = openPipe();
    libc.fcntl(this.readEnd, F_SETFL, 'int', constants.O_NONBLOCK);
    this.active.add(this);
    if (this.failure) this.closeReadEnd();
    return this.writeEnd;
  }

  write(bytes: Uint8Array): number {
    // What programs wrote earlier goes first.
    this.drain();
    if (this.isBlocked) return 0;
    if (!this.failure) this.pass(bytes);
    if (this.failure) throw this.failure;
    return bytes.length;
  }

  drain(): void {
    if (this.readEnd === undefined && !this.isBlocked) return;
    this.offerWaiting();
    // A program that never stops writing must not hold everything else up.
    for (let round = 0; round < 4 && this.readEnd !== undefined && !this.isBlocked; round++) {
      const buffer = this.ownBuffer ?? (sharedBuffer ??= new Uint8Array(SMALL_CHUNK));
      const length = libc.read(this.readEnd, buffer, buffer.length);
      if (length < 0) break;
      if (length === 0) this.closeReadEnd();
      else this.pass(buffer.subarray(0, length));
    }
    this.finishIfDone();
  }

  private pass(bytes: Uint8Array): void {
    this.watch(bytes);
    if (this.outlets.length === 0) return;
    // A target that is a relay may use the shared buffer itself.
    const isSafe = this.ownBuffer?.buffer === bytes.buffer;
    const kept = isSafe ? bytes : bytes.slice();
    for (const outlet of this.outlets) outlet.waiting = kept;
    this.offerWaiting();
    if (this.isBlocked) this.active.add(this);
    this.passed += bytes.length;
    if (this.passed > BULK && !this.ownBuffer) this.enlarge();
  }

  private enlarge(): void {
    this.ownBuffer = new Uint8Array(LARGE_CHUNK / 4);
    if (!IS_LINUX) return;
    for (const descriptor of [this.readEnd, ...this.outlets.map(({ target }) => target.pollable)]) {
      if (descriptor !== undefined) libc.fcntl(descriptor, F_SETPIPE_SZ, 'int', LARGE_CHUNK);
    }
  }

  private offerWaiting(): void {
    for (const outlet of this.outlets) {
      try {
        while (outlet.waiting) {
          const written = outlet.target.write(outlet.waiting);
          if (written === 0) break;
          outlet.waiting = written < outlet.waiting.length ? outlet.waiting.subarray(written) : undefined;
        }
      } catch (error) {
        if (!(error instanceof SystemError)) throw error;
        this.fail(error);
        return;
      }
    }
  }

  /** Closing our end gives the programs that write here the SIGPIPE that the target would have given them. */
  private fail(error: SystemError): void {
    this.failure = error;
    this.outlets = [];
    this.closeReadEnd();
  }

  private closeReadEnd(): void {
    if (this.readEnd !== undefined) libc.close(this.readEnd);
    this.readEnd = undefined;
  }

  private finishIfDone(): void {
    if (this.readEnd !== undefined || this.isBlocked) return;
    this.active.delete(this);
    if (!this.isClosed || this.finished) return;
    this.finished = true;
    this.onFinish?.();
  }

  addTo(set: PollSet): void {
    this.pollIndex = this.readEnd === undefined || this.isBlocked ? -1 : set.add(this.readEnd, POLLIN);
    for (const outlet of this.outlets) {
      const { target, waiting } = outlet;
      const isPipe = target instanceof DescriptorHandle && (waiting !== undefined || target.type === 'fifo');
      outlet.pollIndex = isPipe ? set.add(target.pollable, waiting ? POLLOUT : 0) : -1;
    }
  }

  afterPoll(set: PollSet): void {
    const readerLeft = this.outlets.some(
      ({ pollIndex }) => pollIndex >= 0 && set.happened(pollIndex) & (POLLERR | POLLHUP),
    );
    if (this.isBlocked || (this.pollIndex >= 0 && set.happened(this.pollIndex))) this.drain();
    if (!readerLeft || this.failure) return;
    this.fail(systemError('EPIPE'));
    this.finishIfDone();
  }

  isFinished(): boolean {
    if (!this.finished) this.drain();
    return this.finished;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    if (this.writeEnd !== undefined) libc.close(this.writeEnd);
    this.drain();
    this.finishIfDone();
  }

  status(): FileStatus {
    return statusOfStats(fstatSync(this.share()));
  }

  read(): never {
    throw systemError('EBADF');
  }

  seek(): never {
    throw systemError('ESPIPE');
  }

  isReadable(): boolean {
    return false;
  }

  isTerminal(): boolean {
    return false;
  }

  setTerminalMode(): () => void {
    return () => {};
  }
}

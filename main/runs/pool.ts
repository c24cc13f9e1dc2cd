import { availableParallelism } from 'node:os';
import type { EngineProcess } from './engine-process';

/** Most runs take less time than starting an engine does, so they are waited for this long. */
const PATIENCE_MS = 150;
/** A queue that moves, but has not emptied for this long, gets an engine for each processor. */
const BACKLOG_MS = 250;
const MOST_ENGINES = 8;
/** Enough for all four dialects at once. */
const ENGINES_AT_ONCE = 3;
/** At first the window needs the processors, and every run is slow because the engine's code is cold. */
const START_UP_MS = 2500;
const PATIENCE_AT_START_MS = 600;
const IDLE_MS = 30_000;

interface Waiter {
  resolve(engine: EngineProcess): void;
  reject(error: unknown): void;
}

/** Warm engines, and the runs that wait for one. It grows only while runs are kept waiting. */
export class EnginePool {
  private readonly idle: EngineProcess[] = [];
  private readonly waiters: Waiter[] = [];
  private size = 1;
  private starting = 0;
  private queuedSince = 0;
  private stuckTimer: NodeJS.Timeout | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private isStartingUp = true;
  private isClosed = false;

  constructor(
    first: EngineProcess,
    private readonly launch: () => Promise<EngineProcess>,
    private readonly dispose: (engine: EngineProcess) => void,
    /** How many engines to keep ready. */
    private readonly warm: number,
  ) {
    this.idle.push(first);
    setTimeout(() => this.endStartUp(), START_UP_MS).unref();
  }

  acquire(signal: AbortSignal): Promise<EngineProcess> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const waiter = { resolve, reject };
      signal.addEventListener('abort', () => {
        const position = this.waiters.indexOf(waiter);
        if (position >= 0) this.waiters.splice(position, 1)[0].reject(signal.reason);
      });
      if (this.waiters.push(waiter) === 1) this.queuedSince = Date.now();
      this.serve();
    });
  }

  /** An engine that is no longer alive is replaced. */
  release(engine: EngineProcess): void {
    this.idle.push(engine);
    clearTimeout(this.stuckTimer);
    this.stuckTimer = undefined;
    this.serve();
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.idle.splice(Math.max(this.warm, 1)).forEach(this.drop), IDLE_MS).unref();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.stuckTimer);
    clearTimeout(this.idleTimer);
  }

  private endStartUp(): void {
    this.isStartingUp = false;
    this.serve();
  }

  private readonly drop = (engine: EngineProcess): void => {
    this.size--;
    this.dispose(engine);
  };

  private serve(): void {
    for (const engine of this.idle.splice(0)) {
      if (!engine.isAlive) this.drop(engine);
      else if (this.waiters.length > 0) this.waiters.shift()?.resolve(engine);
      else this.idle.push(engine);
    }
    const spares = this.isStartingUp ? 0 : this.warm;
    this.grow(Math.max(spares, Math.min(this.waiters.length, 1)) - this.size);
    if (this.waiters.length === 0 || this.isClosed) return;
    const hasBacklog = this.waiters.length > ENGINES_AT_ONCE && Date.now() - this.queuedSince > BACKLOG_MS;
    if (hasBacklog && this.starting === 0 && this.size < availableParallelism()) this.grow(1);
    this.stuckTimer ??= setTimeout(
      () => {
        this.stuckTimer = undefined;
        if (this.starting === 0) this.grow(Math.min(this.waiters.length, ENGINES_AT_ONCE));
      },
      (spares < this.warm ? PATIENCE_AT_START_MS : PATIENCE_MS) * Math.ceil(this.size / 2),
    );
  }

  private grow(count: number): void {
    for (let added = 0; added < count && this.size < MOST_ENGINES && !this.isClosed; added++) {
      this.size++;
      this.starting++;
      this.launch()
        .finally(() => this.starting--)
        .then(
          (engine) => this.release(engine),
          (error: unknown) => {
            if (--this.size === 0) for (const waiter of this.waiters.splice(0)) waiter.reject(error);
          },
        );
    }
  }
}

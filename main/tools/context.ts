import { concatBytes, encode } from '../../interpreter/base/bytes';
import { SystemError, type Exit, type SpawnRequest } from '../../interpreter/base/system';
import { descriptorNamed } from '../../interpreter/state/descriptors';
import { systemError } from '../system/errors';
import type { HostSystem } from '../system/host-system';
import type { Activity } from '../system/portable/activity';
import type { PortableFiles } from '../system/portable/files';
import type { SharedHandle } from '../system/portable/shared-handle';

export const CHUNK = 65536;
const BUSY_MS = 10;

export interface Machine {
  system: HostSystem;
  files: PortableFiles;
  activity: Activity;
}

export type Tool = (context: ToolContext) => Promise<number>;

/** Thrown inside a tool to end it, as a signal ends a process. */
export class Signalled extends Error {
  constructor(readonly signal: string) {
    super(signal);
  }
}

/** A mistake in a tool's arguments. */
export class ToolError extends Error {
  constructor(
    message: string,
    readonly status = 1,
  ) {
    super(message);
  }
}

/** What one running tool has: its arguments, its descriptors, and ways to wait on them. */
export class ToolContext {
  readonly args: string[];
  /** 1 once an input could not be read. */
  status = 0;
  readonly aborter = new AbortController();
  private lastPause = Date.now();

  constructor(
    readonly name: string,
    readonly request: SpawnRequest,
    readonly machine: Machine,
  ) {
    this.args = request.argv.slice(1);
  }

  get environment(): Record<string, string> {
    return Object.fromEntries(this.request.environment.map((entry) => entry.split(/=(.*)/s, 2)));
  }

  resolve(path: string): string {
    return path === '' || path.startsWith('/') ? path : `${this.request.directory}/${path}`;
  }

  handle(descriptor: number): SharedHandle {
    const handle = this.request.descriptors.get(descriptor);
    if (!handle) throw systemError('EBADF');
    return handle as SharedHandle;
  }

  /** The caller closes it. `-` is standard input. */
  open(path: string, mode: Parameters<PortableFiles['open']>[1] = { read: true }): SharedHandle {
    const descriptor = path === '-' && mode.read ? 0 : descriptorNamed(path);
    if (descriptor !== undefined) return this.handle(descriptor).hold();
    return this.machine.files.open(this.resolve(path), { ...mode, umask: this.request.umask });
  }

  /** Waits for a change, or with 0 only lets others run. */
  async pause(timeoutMs?: number): Promise<void> {
    this.aborter.signal.throwIfAborted();
    await this.machine.activity.next(timeoutMs);
    this.aborter.signal.throwIfAborted();
    this.lastPause = Date.now();
  }

  /** Empty at the end of input. */
  async read(handle: SharedHandle, limit = CHUNK, delimiter?: number): Promise<Uint8Array> {
    if (Date.now() - this.lastPause > BUSY_MS) await this.pause(0);
    for (;;) {
      const bytes = handle.read(limit, delimiter);
      if (bytes) return bytes;
      handle.awaitInput(false);
      await this.pause();
    }
  }

  async *chunks(handle: SharedHandle): AsyncGenerator<Uint8Array> {
    for (let bytes; (bytes = await this.read(handle)).length > 0;) yield bytes;
  }

  async readAll(handle: SharedHandle): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    for await (const bytes of this.chunks(handle)) chunks.push(bytes);
    return Buffer.from(concatBytes(chunks));
  }

  async write(data: Uint8Array | string, handle = this.handle(1)): Promise<void> {
    if (Date.now() - this.lastPause > BUSY_MS) await this.pause(0);
    try {
      for (let bytes = typeof data === 'string' ? encode(data) : data; bytes.length > 0;) {
        const written = handle.write(bytes);
        if (written === 0) await this.pause();
        bytes = bytes.subarray(written);
      }
    } catch (error) {
      const isBroken = error instanceof SystemError && error.code === 'EPIPE';
      throw isBroken && !this.request.ignoredSignals.includes('PIPE') ? new Signalled('PIPE') : error;
    }
  }

  async complain(message: string): Promise<void> {
    this.status = 1;
    if (this.request.descriptors.has(2)) await this.write(`${this.name}: ${message}\n`, this.handle(2));
  }

  /** Gives each named file, or else standard input, to `use`, and complains of those that cannot be opened. */
  async eachInput(paths: string[], use: (input: SharedHandle, path: string) => Promise<void>): Promise<number> {
    for (const path of paths.length > 0 ? paths : ['-']) {
      let input: SharedHandle;
      try {
        input = this.open(path);
      } catch (error) {
        if (!(error instanceof SystemError)) throw error;
        await this.complain(`${path}: ${error.message}`);
        continue;
      }
      await use(input, path).finally(() => input.close());
    }
    return this.status;
  }

  /** Runs another program to its end and gives its status. */
  async run(argv: string[], changes: Partial<SpawnRequest> = {}): Promise<number> {
    const { system } = this.machine;
    const [name] = argv;
    const folders = (this.environment.PATH ?? '/usr/bin').split(':');
    const candidates = name.includes('/') ? [name] : folders.map((folder) => `${folder || '.'}/${name}`);
    const path = candidates.map((each) => this.resolve(each)).find((each) => system.canAccess(each, 'execute'));
    if (!path) throw new ToolError(`${name}: No such file or directory`, 127);
    const child = system.spawn({ ...this.request, path, argv, ...changes });
    let exit: Exit | undefined;
    try {
      while (!(exit = child.exit())) await this.pause();
    } finally {
      child.kill('KILL');
    }
    return 'signal' in exit ? 128 + (system.signals.get(exit.signal) ?? 0) : exit.status;
  }
}

// All that the interpreter asks of the machine. No call blocks, apart from `poll`.
// Paths are absolute and POSIX-style on every system.

export class SystemError extends Error {
  /** `code` is the errno name, such as ENOENT. The message is strerror's: "No such file or directory". */
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export type FileType = 'file' | 'directory' | 'link' | 'fifo' | 'socket' | 'character' | 'block';

export interface FileStatus {
  type: FileType;
  /** Permission bits, with setuid, setgid and sticky. */
  mode: number;
  size: number;
  uid: number;
  gid: number;
  device: number;
  inode: number;
  links: number;
  accessedMs: number;
  modifiedMs: number;
  changedMs: number;
}

export interface DirectoryEntry {
  name: string;
  type: FileType;
}

/** An open file description. */
export interface Handle {
  /**
   * Takes at most `limit` bytes, and none past the first `delimiter`, so the rest stays for the next reader.
   * Empty at the end of input; undefined when nothing has arrived yet.
   */
  read(limit: number, delimiter?: number): Uint8Array | undefined;
  /** Returns how many bytes were taken, which is 0 when the pipe is full. Throws EPIPE when no reader is left. */
  write(bytes: Uint8Array): number;
  /** Whether `read` would give data or the end of input now. */
  isReadable(): boolean;
  isTerminal(): boolean;
  status(): FileStatus;
  /** Returns the new offset. Throws ESPIPE on a pipe. */
  seek(offset: number, from: 'start' | 'current' | 'end'): number;
  /** How many bytes all its readers have taken so far, where that can be known. */
  consumed?(): number | undefined;
  /** Changes a terminal's echo or line buffering, and returns what undoes that. Does nothing to other files. */
  setTerminalMode(mode: { echo?: boolean; lines?: boolean }): () => void;
  close(): void;
}

/** A handle whose bytes are shown to a watcher on their way to its targets. Programs see it as a pipe. */
export interface Relay extends Handle {
  /** True once it is closed, every program that held it has let go, and all bytes are passed on. */
  isFinished(): boolean;
  /** True while a target has no room for bytes that the relay holds. */
  readonly isBlocked: boolean;
  /** Passes on what programs have written so far. */
  drain(): void;
}

export interface PipeEnds {
  reader: Handle;
  writer: Handle;
  /** Bytes that were in the pipe when the shell closed `reader`. */
  unread(): number;
}

export interface OpenMode {
  read?: boolean;
  write?: boolean;
  append?: boolean;
  create?: boolean;
  truncate?: boolean;
  exclusive?: boolean;
  umask?: number;
}

/** Signals are named without "SIG". */
export type Exit = { status: number } | { signal: string };

export interface Child {
  readonly pid: number;
  /** True for one of Nacre's portable tools. */
  readonly portable?: boolean;
  /** Undefined while it runs. */
  exit(): Exit | undefined;
  kill(signal: string): void;
}

export interface SpawnRequest {
  path: string;
  /** The same, perhaps relative to `directory`, which is what a `#!` script sees as `$0`. */
  givenPath?: string;
  argv: readonly string[];
  /** NAME=value entries. */
  environment: readonly string[];
  directory: string;
  umask: number;
  /** The child has exactly these descriptors. */
  descriptors: ReadonlyMap<number, Handle>;
  ignoredSignals: readonly string[];
  resourceLimits?: ReadonlyMap<Resource, ResourceLimit>;
}

export type Resource =
  | 'core'
  | 'data'
  | 'fileSize'
  | 'lockedMemory'
  | 'residentSet'
  | 'openFiles'
  | 'stack'
  | 'cpu'
  | 'processes'
  | 'addressSpace'
  // Only Linux has these. Elsewhere they are unlimited.
  | 'fileLocks'
  | 'pendingSignals'
  | 'messageQueues'
  | 'nice'
  | 'realTimePriority'
  | 'realTime';

/** In bytes, seconds or a count; Infinity is unlimited. */
export interface ResourceLimit {
  soft: number;
  hard: number;
}

export type Interest =
  | { kind: 'readable' | 'writable'; handle: Handle }
  | { kind: 'finished'; relay: Relay }
  | { kind: 'exit'; child: Child };

export interface Identity {
  pid: number;
  parentPid: number;
  uid: number;
  effectiveUid: number;
  gid: number;
  effectiveGid: number;
  groups: readonly number[];
  userName: string;
  hostName: string;
  /** As in $OSTYPE and $HOSTTYPE: linux-gnu, x86_64. */
  osType: string;
  machine: string;
}

export interface CpuTimes {
  userMs: number;
  systemMs: number;
  childrenUserMs: number;
  childrenSystemMs: number;
}

export interface System {
  /** A promise only where opening waits for another process, as a FIFO does. */
  open(path: string, mode: OpenMode): Handle | Promise<Handle>;
  pipe(): PipeEnds;
  /** A handle that reads these bytes, as a here-document does. */
  source(bytes: Uint8Array): Handle;
  /**
   * `watch` must copy what it keeps. With no target, the relay only collects. `onFinish` is called once, when the
   * targets are no longer needed; the relay does not close them.
   */
  relay(targets: readonly Handle[], watch: (bytes: Uint8Array) => void, onFinish?: () => void): Relay;

  /** Undefined when there is no such file. */
  stat(path: string, followLinks?: boolean): FileStatus | undefined;
  canAccess(path: string, mode: 'read' | 'write' | 'execute'): boolean;
  readDirectory(path: string): DirectoryEntry[];
  readLink(path: string): string;
  realPath(path: string): string;
  remove(path: string): void;
  rename(from: string, to: string): void;
  homeOf(user: string): string | undefined;
  userId(name: string): number | undefined;
  groupId(name: string): number | undefined;

  spawn(request: SpawnRequest): Child;
  /** Signal "0" only tests that the process exists. */
  kill(pid: number, signal: string): void;
  /** Signal names and their numbers on this system. */
  readonly signals: ReadonlyMap<string, number>;
  /** Sends a signal that reaches this process to `receive` instead of ending the process. */
  catchSignal(signal: string, receive: (signal: string) => void): void;
  resourceLimit(resource: Resource): ResourceLimit;

  /**
   * Waits until an interest may be ready, a signal arrives or the time is up, and keeps relays moving meanwhile.
   * It may return early. It returns a promise when the host's own event loop needs a turn. With `mustBlock`, the
   * caller cannot give it one.
   */
  poll(interests: readonly Interest[], timeoutMs: number, mustBlock?: boolean): void | Promise<void>;
  /** Gives the host's event loop one turn, so that signals already sent are received. */
  turn(): Promise<void>;

  identity(): Identity;
  cpuTimes(): CpuTimes;
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
}

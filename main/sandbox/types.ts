export type SandboxKind = 'bubblewrap' | 'landlock' | 'sandbox-exec' | 'none';

export type GuaranteeId = 'files' | 'metadata' | 'home' | 'network' | 'sockets' | 'signals';

export interface Guarantee {
  id: GuaranteeId;
  /** Completes "A script cannot ...". */
  title: string;
  holds: boolean;
}

/** What the self-test found on this machine. */
export interface Confinement {
  kind: SandboxKind;
  /** Whether files and the network are protected. If not, no run starts by itself or uses the machine's programs unasked. */
  confined: boolean;
  guarantees: Guarantee[];
  /** One sentence for a status line. */
  summary: string;
  /** Why better kinds of sandbox could not be used. */
  problems: string[];
}

export interface ScratchPaths {
  home: string;
  /** Where the script starts. It lies in `home`. */
  work: string;
  temporary: string;
}

/** How to start one engine. Its descriptors 0 to 4 must reach it. */
export interface EngineCommand {
  program: string;
  args: string[];
  environment: Record<string, string>;
  /** The scratch folders as the engine sees them. */
  paths: ScratchPaths;
  /** Bytes that the program reads from descriptor 5. */
  preamble?: Uint8Array;
  /** Whether closing descriptor 5 makes the program end everything below it, which killing it would not. */
  endsItself?: boolean;
}

export interface Sandbox {
  kind: SandboxKind;
  /** Whether a process whose parent has ended stays a descendant of the program that was started. */
  keepsOrphans: boolean;
  /** `root` holds `paths`. `terminal` is the path of a pty to allow. */
  command(root: string, paths: ScratchPaths, terminal?: string): EngineCommand;
}

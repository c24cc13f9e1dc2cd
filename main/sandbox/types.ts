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

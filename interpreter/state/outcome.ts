/** Control leaving a command. `discard` drops the rest of the top-level command after an error. */
export interface Jump {
  kind: 'break' | 'continue' | 'return' | 'exit' | 'discard';
  status: number;
  /** How many loops `break` and `continue` still have to leave. */
  levels?: number;
  /** Set when an error caused it, which `eval`, `command` and zsh's `always` can contain. */
  isError?: boolean;
  /** Set when a zsh trap function interrupted the script, which `always` sees. */
  isInterrupt?: boolean;
  /** Set when the error was a special builtin's. */
  isFromBuiltin?: boolean;
  /** Set when the script called `exit`. */
  isExplicit?: boolean;
  /** Set when a signal ended the shell. */
  signal?: string;
}

/** A status, or a jump. */
export type Outcome = number | Jump;

export function statusOf(outcome: Outcome): number {
  return typeof outcome === 'number' ? outcome : outcome.status;
}

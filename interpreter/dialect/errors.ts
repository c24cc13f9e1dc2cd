import { word, type Wording } from './wording';

/** What went wrong. For each kind, a rule says whether the shell goes on, and with what status. */
export type ErrorKind =
  /** A bad substitution, subscript or pattern. */
  | 'expansion'
  /** `${x?}` or `set -u`. */
  | 'unset'
  | 'arithmetic'
  /** A glob without a match. */
  | 'glob'
  /** A read-only variable, or a value that does not fit its variable. */
  | 'assignment'
  | 'redirection'
  | 'syntax'
  /** A builtin was used wrongly. This ends a POSIX shell when the builtin is special. */
  | 'builtin';

/** Fail this command; drop the rest of the top-level command, as bash does; or end the shell. */
export type ErrorEffect = 'fail' | 'discard' | 'exit';

/** A mistake in the script, as the real shell would report it. The evaluator prints it with the shell's prefix. */
export class ShellError extends Error {
  constructor(
    readonly kind: ErrorKind,
    readonly wording: Wording,
    readonly values: readonly (string | number)[] = [],
    /** Replaces what the kind's rules say. `isRequested` marks the error that `${x?}` asks for. */
    readonly outcome: { effect?: ErrorEffect; status?: number; isRequested?: boolean } = {},
  ) {
    super(word(wording, 'bash', values));
  }
}

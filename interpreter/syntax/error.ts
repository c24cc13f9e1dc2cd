import type { Span } from '../base/span';
import type { Dialect, PerDialect } from '../dialect/dialects';
import { ShellError } from '../dialect/errors';
import type { RuleId } from '../dialect/table';
import type { Wording } from '../dialect/wording';

export class ShellSyntaxError extends ShellError {
  /** The rule that would have allowed the construct. */
  rule?: RuleId;
  /** A second message, in which bash quotes the line. */
  sourceLine?: string;
  /** Where the mistake is, for the few places in which a shell treats it differently. */
  context?: 'condition' | 'array';
  /** The mistake is inside `$(...)`, where bash never gets over one. */
  isInSubstitution = false;
  /** bash says nothing when a test is missing before `]]`. */
  isSilent?: boolean;
  /** Found at once, even by a shell that reads a substitution's commands only when they run. */
  isImmediate = false;
  /** More input might have completed the command. */
  isIncomplete = false;

  /** `span` is the text to mark. `span.line` is the line that the real shell names, which may be another. */
  constructor(
    wording: Wording,
    values: readonly (string | number)[],
    readonly span: Span,
  ) {
    super('syntax', wording, values);
  }
}

/** Picks what belongs to the wording of a message, such as the line that it names. */
export function asWordedBy<T>(dialect: Dialect, usual: T, others: Partial<PerDialect<T>>): T {
  return others[dialect] ?? usual;
}

import { LimitError, UnsupportedError } from '../base/limits';
import { ShellError, type ErrorEffect } from '../dialect/errors';
import { INVOCATION } from '../dialect/invocation';
import { word } from '../dialect/wording';
import { report } from '../state/io';
import type { Jump, Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';

/** Carries an error that ends the whole run past every command, with the line where it arose. */
export class RunEnded extends Error {
  constructor(
    readonly reason: 'limit' | 'unsupported',
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function effectOf(shell: Shell, error: ShellError): ErrorEffect {
  if (error.outcome.effect) return error.outcome.effect;
  if (error.kind === 'redirection' || error.kind === 'builtin') return 'fail';
  if (error.kind === 'unset' || error.kind === 'syntax') return 'exit';
  const isFailure = shell.options.errexit && !shell.exemption && error.kind !== 'arithmetic';
  return shell.rules.errorDiscardsLine && !isFailure ? 'discard' : 'exit';
}

/** Reports a mistake of the script and gives what follows from it. Any other error is thrown on. */
export function fail(shell: Shell, error: unknown, effect?: ErrorEffect): Outcome {
  if (!(error instanceof ShellError)) throw asRunEnded(shell, error);
  effect ??= effectOf(shell, error);
  report(shell, { kind: error.kind, message: word(error.wording, shell.dialect, error.values), effect });
  const status = error.outcome.status ?? usualStatus(shell, error);
  if (effect === 'fail') return status;
  return {
    kind: effect,
    status,
    isFromBuiltin: error.kind === 'builtin',
    isError: !(error.outcome.isRequested && shell.rules.requiredValueErrorIsFinal),
  };
}

function usualStatus(shell: Shell, { kind }: ShellError): number {
  if (kind === 'syntax') return shell.rules.syntaxErrorStatus;
  // bash -c ends with 127 where a bash script ends with 1.
  const isCommandLine = kind === 'unset' && shell.input === 'command' && shell.subshellDepth === 0;
  return (isCommandLine ? INVOCATION[shell.dialect].unsetStatus : undefined) ?? shell.rules.errorStatus;
}

export function asRunEnded(shell: Shell, error: unknown): unknown {
  const cause = error instanceof RangeError ? limitBehind(shell, error) : error;
  if (!(cause instanceof LimitError || cause instanceof UnsupportedError)) return error;
  let span = shell.at;
  while (span.source.origin) span = span.source.origin;
  return new RunEnded(cause instanceof LimitError ? 'limit' : 'unsupported', cause.message, span.line);
}

/** JavaScript's own limits are reported as ours. */
function limitBehind({ world: { limits } }: Shell, error: RangeError): Error {
  if (/call stack/i.test(error.message)) return new LimitError('nesting', limits.nesting);
  if (/string length/i.test(error.message)) return new LimitError('string', limits.string);
  return /array length/i.test(error.message) ? new LimitError('fields', limits.fields) : error;
}

export function isContainedByRedirection(shell: Shell, { isError, isFromBuiltin }: Jump): boolean {
  return isError === true && !isFromBuiltin && shell.rules.redirectionContainsErrors;
}

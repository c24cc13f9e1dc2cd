import { encode } from '../base/bytes';
import { textOf, type Span } from '../base/span';
import type { Exit } from '../base/system';
import { SIGNAL_DESCRIPTIONS } from '../dialect/wording/execution';
import type { OpenFile } from '../state/descriptors';
import { writeTo } from '../state/io';
import type { Shell } from '../state/shell';
import { numberOfSignal } from './signal-numbers';

export function statusOfSignal(shell: Shell, signal: string): number {
  return shell.rules.signalStatusBase + numberOfSignal(shell, signal);
}

export function statusOfExit(shell: Shell, exit: Exit): number {
  return 'signal' in exit ? statusOfSignal(shell, exit.signal) : exit.status;
}

/** Shells keep quiet about INT and PIPE, which are the usual ways for a command to be cut short. */
export function isWorthReporting(exit: Exit): exit is { signal: string } {
  return 'signal' in exit && exit.signal !== 'INT' && exit.signal !== 'PIPE';
}

export function reportSignal(shell: Shell, signal: string, file = shell.descriptors.get(2)): void {
  if (file) writeTo(shell, file, encode(`${SIGNAL_DESCRIPTIONS[signal] ?? `Signal ${signal}`}\n`));
}

function noticeFile(shell: Shell, kind: 'program' | 'subshell'): OpenFile | undefined {
  const outer = shell.process.outerErrors;
  const escapes = outer?.span === shell.at && [kind, 'both'].includes(shell.rules.deathNoticeEscapes);
  return escapes ? outer.file : shell.descriptors.get(2);
}

/** The status of something that the shell waited for in the foreground. */
export function collect(shell: Shell, exit: Exit, kind: 'program' | 'subshell' = 'program'): number {
  if (isWorthReporting(exit) && !shell.process.isDying && shell.rules.reportsSignalDeath)
    reportSignal(shell, exit.signal, noticeFile(shell, kind));
  const status = statusOfExit(shell, exit);
  if (status > 0xff) shell.process.signalledStatus = status;
  return status;
}

/** The status of a `for` or `case` that ran no body. */
export function statusOfNothing(shell: Shell): number {
  return shell.substitutionStatus && shell.rules.emptyCompoundKeepsSubstitutionStatus ? shell.substitutionStatus : 0;
}

/** A command without a name has the status of its last command substitution. */
export function finishAssignments(shell: Shell): number {
  shell.lastArgument = '';
  return shell.substitutionStatus ?? 0;
}

/** Where the ERR trap finds a subshell that failed. `before` is the command before it. */
export function placeOfFailure(shell: Shell, span: Span, before: Span): Span {
  const line = shell.rules.subshellFailureLine;
  if (line === 'first') return span;
  return { ...span, line: line === 'before' ? before.line : span.line + textOf(span).split('\n').length - 1 };
}

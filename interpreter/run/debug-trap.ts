import type { Span } from '../base/span';
import { settle, type Task } from '../base/task';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Command, Statement } from '../syntax/tree';
import type { Runner } from './runner';
import { statementText } from './statement-text';
import { runTrap } from './traps';

/** The statuses with which ksh's trap skips the command, and leaves the function. bash's `extdebug` leaves it with 2. */
const SKIP = 2;
const LEAVE = 255;

/** Gives an outcome if the command is not to run. */
export function* runDebugTrap(shell: Shell, span: Span): Task<Outcome | undefined> {
  const { errexit } = shell.options;
  shell.at = shell.begun = span;
  const outcome = yield* runTrap(shell, 'DEBUG');
  if (typeof outcome === 'object') {
    const isContained = outcome.isError && !outcome.isInterrupt && shell.rules.trapContainsErrors;
    return outcome.kind === 'discard' || isContained ? undefined : outcome;
  }
  if (shell.options.errexit && !errexit && shell.rules.debugTrapSkips === 'errexit') {
    shell.setOption('errexit', false);
    return shell.status;
  }
  const skips = outcome ? shell.rules.debugTrapSkips : undefined;
  if (skips === 'failure') return outcome === SKIP && shell.frame ? { kind: 'return', status: SKIP } : 0;
  if (skips !== 'status2') return undefined;
  return outcome === SKIP ? SKIP : outcome === LEAVE && shell.frame ? { kind: 'return', status: 0 } : undefined;
}

function isRunning({ process }: Shell): boolean {
  return process.runningTraps.some(({ name }) => name === 'DEBUG');
}

export function isTrappedLate(shell: Shell): boolean {
  const { traps } = shell.process;
  return traps.size > 0 && traps.has('DEBUG') && !isRunning(shell) && shell.rules.debugTrapAfterExpansion;
}

/** ksh's DEBUG trap, which is told the command as it was expanded. */
export function* announceExpanded(shell: Shell, command: string, span = shell.at): Task<Outcome | undefined> {
  if (!isTrappedLate(shell)) return undefined;
  shell.variables.set('.sh.command', command);
  return yield* runDebugTrap(shell, span);
}

/** zsh's DEBUG trap, which runs once for a statement and finds it in ZSH_DEBUG_CMD. */
export function* runWithDebugTrap(shell: Shell, statement: Statement, run: Runner): Task<Outcome> {
  if (shell.process.runningTraps.length > 0) return yield* settle(run(shell));
  if (shell.rules.debugTrapTiming === 'after') {
    const outcome = yield* settle(run(shell));
    return typeof outcome === 'number' ? ((yield* runDebugTrap(shell, statement.span)) ?? outcome) : outcome;
  }
  shell.variables.set('ZSH_DEBUG_CMD', statementText(statement, shell.options.rules));
  const skipped = yield* runDebugTrap(shell, statement.span);
  shell.variables.unset('ZSH_DEBUG_CMD');
  return skipped ?? (yield* settle(run(shell)));
}

/** bash runs the DEBUG trap for each simple command of a pipeline or job before it forks. */
export function* announceBeforeFork(shell: Shell, commands: readonly Command[]): Task<void> {
  if (!shell.rules.debugTrapAnnouncesStages) return;
  for (const { kind, span } of commands)
    if (kind === 'simple' && shell.process.announced !== span) yield* runDebugTrap(shell, span);
}

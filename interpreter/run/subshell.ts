import { LimitError } from '../base/limits';
import type { Span } from '../base/span';
import type { Exit } from '../base/system';
import { isTask, type Task } from '../base/task';
import { flush } from '../state/io';
import { statusOf, type Jump, type Outcome } from '../state/outcome';
import type { Trap } from '../state/process';
import { Shell } from '../state/shell';
import type { Command, List, Pipeline, SimpleCommand } from '../syntax/tree';
import type { SubshellTrace } from '../trace/events';
import type { Runner } from './runner';
import { numberOfSignal } from './signal-numbers';
import { statusOfExit } from './status';
import { attend, runTrap } from './traps';

/** Subshells inside one another share a native stack, so every so often one gets a fresh one. */
const SUBSHELLS_PER_STACK = 8;

export function checkProcessLimit({ process: { table }, world: { limits } }: Shell): void {
  if (table.shells.size + table.programs.size >= limits.processes) throw new LimitError('processes', limits.processes);
}

export function fork(parent: Shell, kind: SubshellTrace['kind'], span: Span): Shell {
  checkProcessLimit(parent);
  const child = new Shell(parent.world, parent.options, span, parent.tracer?.fork(kind, span), parent);
  const { traps } = parent.process;
  if (traps.size > 0)
    child.process.traps = new Map([...traps].filter(([name, trap]) => isInherited(parent, name, trap)));
  child.process.parentTraps = parent.process.parentTraps ?? traps;
  child.process.runningTraps.push(...parent.process.runningTraps.filter(({ name }) => name !== 'EXIT'));
  return child;
}

function isInherited(parent: Shell, name: string, trap: Trap): boolean {
  if (name === 'ERR') return parent.rules.subshellsInheritErrTrap;
  if (name === 'DEBUG' || name === 'RETURN') return parent.rules.subshellsInheritDebugTrap;
  return trap.action === '' || (name !== 'EXIT' && trap.definition !== undefined);
}

/** The command after which nothing of a list is left to run. */
export function lastCommandOf(list: List): Command | undefined {
  const statement = list.statements.at(-1);
  return statement?.mode === 'foreground'
    ? onlyCommandOf(statement.rest.at(-1)?.pipeline ?? statement.first)
    : undefined;
}

/** The command of a list that has no other. */
export function loneSimpleCommand(list: List): SimpleCommand | undefined {
  const command =
    list.statements.length === 1 && list.statements[0].rest.length === 0 ? lastCommandOf(list) : undefined;
  return command?.kind === 'simple' ? command : undefined;
}

export function onlyCommandOf(pipeline: Pipeline): Command | undefined {
  return pipeline.commands.length === 1 && !pipeline.negated && !pipeline.time ? pipeline.commands[0] : undefined;
}

export function* runSubshell(child: Shell, run: Runner): Task<Exit> {
  // A signal may have come before it had its first turn.
  const result = child.process.isDying ? 0 : run(child);
  return yield* leave(child, isTask(result) ? yield* result : result);
}

/** Runs a subshell while its parent waits. */
export function* runInForeground(parent: Shell, child: Shell, run: Runner): Task<Exit> {
  parent.process.foreground = child.process;
  const task = runSubshell(child, run);
  const exit = child.subshellDepth % SUBSHELLS_PER_STACK === 0 ? ((yield { kind: 'call', task }) as Exit) : yield* task;
  parent.process.foreground = undefined;
  return exit;
}

/** Whether the jump that ended the EXIT trap replaces the status that the shell was ending with. */
function setsStatus(shell: Shell, ending: Jump, outcome: Outcome): boolean {
  if (ending.kind === 'return') return shell.rules.returnInExitTrapSetsStatus;
  if (ending.kind !== 'exit' || ending.isInterrupt) return false;
  if (ending.isExplicit || ending.signal) return true;
  const counted = shell.rules.exitTrapFailureSetsStatus;
  if (ending.isError !== undefined) return counted !== 'errexit';
  const isExiting =
    typeof outcome === 'number' ? shell.subshellDepth === 0 && shell.input !== 'command' : outcome.isExplicit;
  return counted !== 'error' || !isExiting;
}

/** ksh's statuses above 256 survive a subshell that just runs out, and a script then gives the usual 128 and more. */
function finalStatus({ process }: Shell, outcome: Outcome): number {
  const status = statusOf(outcome);
  if (status <= 0xff || status !== process.signalledStatus || (typeof outcome === 'object' && outcome.isExplicit))
    return status & 0xff;
  return process.parent ? status : 128 + (status & 0x7f);
}

/** A subshell runs them only when it calls `exit`, and `set -e` skips them. */
function* runExitHooks(shell: Shell, outcome: Outcome): Task<Outcome> {
  const jump = typeof outcome === 'object' ? outcome : undefined;
  if (!jump?.isExplicit && (shell.subshellDepth > 0 || (jump?.kind === 'exit' && jump.isError === undefined)))
    return outcome;
  const listed = shell.variables.lookup('zshexit_functions')?.value;
  for (const name of ['zshexit', ...(typeof listed === 'object' && listed.kind === 'indexed' ? listed.values() : [])]) {
    const hook = shell.functions.get(name);
    if (!hook || !shell.rules.exitHook) continue;
    shell.status = statusOf(outcome);
    const ending = yield* shell.world.evaluator.callFunction(shell, hook, []);
    yield* flush(shell);
    if (typeof ending === 'object' && ending.isExplicit) return ending;
  }
  return outcome;
}

/** Ends a shell or subshell: its last signals, its EXIT trap, its descriptors. */
export function* leave(shell: Shell, outcome: Outcome): Task<Exit> {
  const { process } = shell;
  if (shell.needsAttention) outcome = (yield* attend(shell)) ?? outcome;
  let signal = typeof outcome === 'object' ? outcome.signal : undefined;
  if (signal === 'HUP' && !process.parent && !process.replacedBy && shell.rules.hangupExits)
    [signal, outcome] = [undefined, 1];
  const isSkipped =
    typeof outcome === 'object' &&
    outcome.isError !== undefined &&
    shell.subshellDepth > 0 &&
    process.traps.has('EXIT') &&
    shell.rules.errorSkipsInnerExitTrap;
  if (process.traps.has('EXIT') && !isSkipped && (!signal || (signal !== 'KILL' && shell.rules.exitTrapOnSignal))) {
    const isError = typeof outcome === 'object' && outcome.isError === true;
    if (!signal && (!isError || shell.rules.errorSetsStatusForExitTrap)) shell.status = statusOf(outcome);
    process.fatalSignal = undefined;
    if (signal && shell.rules.signalStatusAfterExitTrap) [signal, outcome] = [undefined, numberOfSignal(shell, signal)];
    const ending = yield* runTrap(shell, 'EXIT');
    if (typeof ending === 'object' && setsStatus(shell, ending, outcome)) outcome = ending;
    yield* flush(shell);
  }
  if (shell.functions.size > 0 && !signal) outcome = yield* runExitHooks(shell, outcome);
  const exit = signal ? { signal } : { status: finalStatus(shell, outcome) };
  if (shell.tracer?.record) shell.tracer.record.status = statusOfExit(shell, exit);
  shell.descriptors.closeAll();
  shell.release();
  process.end(exit);
  shell.world.tasks.wake();
  return exit;
}

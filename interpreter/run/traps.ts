import type { Span } from '../base/span';
import type { Task } from '../base/task';
import { flush } from '../state/io';
import { statusOf, type Jump, type Outcome } from '../state/outcome';
import type { Trap } from '../state/process';
import type { Shell } from '../state/shell';
import { statusOfSignal } from './status';

const ENDING_SIGNALS = ['HUP', 'INT', 'TERM'];

/** Has the machine's signals of this name go to the main shell, which may have a trap for them. */
export function catchSignal(shell: Shell, signal: string): void {
  const { root, shells } = shell.process.table;
  shell.system.catchSignal(signal, () => {
    // Ctrl-C goes to every process at the terminal. Programs get it by themselves, but subshells are not processes.
    const isTyped =
      signal === 'INT' && [0, 1, 2].some((descriptor) => shell.descriptors.get(descriptor)?.handle.isTerminal());
    const subshells = isTyped ? [...shells].filter(({ process }) => process !== root && !process.replacedBy) : [];
    for (const { process } of subshells) process.receive(signal);
    root.receive(signal);
    shell.world.tasks.wake();
  });
}

export function setTrap(shell: Shell, name: string, trap: Trap | undefined): void {
  shell.process.setTrap(name, trap);
  if (!trap || shell.process.parent) return;
  // The EXIT trap has to run when one of these ends the script.
  for (const signal of name === 'EXIT' ? ENDING_SIGNALS : [name]) catchSignal(shell, signal);
}

/** Runs a trap if it is set and not running already. `$?` is the same afterwards. */
export function* runTrap(shell: Shell, name: string, trap = shell.process.traps.get(name)): Task<Outcome | undefined> {
  const { runningTraps } = shell.process;
  if (!trap?.action || runningTraps.some((running) => running.name === name)) return undefined;
  const { status, pipeStatus, at, begun, nesting, exemption, builtinName, lastArgument } = shell;
  const { definition } = trap;
  if (definition && !shell.functions.has(trap.action)) return undefined;
  const isCondition = name === 'ERR' || name === 'DEBUG' || name === 'RETURN';
  if (isCondition && runningTraps.length > 0 && !shell.rules.trapsNest) return undefined;
  runningTraps.push({ name, statusBefore: status, at, begun });
  shell.nest('trap');
  shell.builtinName = undefined;
  shell.exemption =
    name === 'DEBUG' && shell.options.errexit && shell.rules.debugTrapPerStatement ? 'condition' : undefined;
  if (!isCondition && trap.action.includes('LINENO') && shell.rules.signalTrapCountsLinesAfresh)
    shell.at = { ...at, line: 1 };
  try {
    const { evaluator } = shell.world;
    const signalNumber = shell.system.signals.get(name);
    if (!definition) return yield* evaluator.runText(shell, trap.action, trap.setAt, 'trap');
    const outcome = yield* evaluator.callFunction(shell, definition, [String(signalNumber ?? 0)]);
    // A trap function that fails has not dealt with the signal, so the script is interrupted.
    return signalNumber && outcome !== 0 ? { kind: 'exit', status: statusOf(outcome) } : outcome;
  } finally {
    runningTraps.pop();
    Object.assign(shell, { status, pipeStatus, at, begun, nesting, exemption, builtinName, lastArgument });
  }
}

/** The jump that a trap asks for, if any. Its own errors end only the trap. */
export function* jumpOfTrap(shell: Shell, name: string): Task<Jump | undefined> {
  const outcome = yield* runTrap(shell, name);
  return typeof outcome === 'object' && outcome.kind !== 'discard' ? outcome : undefined;
}

/** Gives an outcome if the command is not to run. */
export function* runDebugTrap(shell: Shell, span: Span): Task<Outcome | undefined> {
  shell.at = shell.begun = span;
  const outcome = yield* runTrap(shell, 'DEBUG');
  if (typeof outcome === 'object')
    return outcome.kind === 'discard' || (outcome.isError && shell.rules.evalContainsErrors) ? undefined : outcome;
  return outcome && shell.options.has('extdebug') ? 0 : undefined;
}

export function isTrappedLate(shell: Shell): boolean {
  const { traps, runningTraps } = shell.process;
  return (
    traps.size > 0 &&
    traps.has('DEBUG') &&
    !runningTraps.some(({ name }) => name === 'DEBUG') &&
    shell.rules.debugTrapAfterExpansion
  );
}

/** ksh's DEBUG trap, which is told the command as it was expanded. */
export function* announceExpanded(shell: Shell, command: string): Task<Outcome | undefined> {
  if (!isTrappedLate(shell)) return undefined;
  shell.variables.set('.sh.command', command);
  return yield* runDebugTrap(shell, shell.at);
}

/** Writes waiting output and acts on signals. */
export function* attend(shell: Shell): Task<Jump | undefined> {
  const { process } = shell;
  while (shell.needsAttention) {
    shell.needsAttention = false;
    yield* flush(shell);
    const signal = process.fatalSignal;
    if (signal) {
      shell.needsAttention = true;
      return { kind: 'exit', status: statusOfSignal(shell, signal), signal };
    }
    for (let pending; (pending = process.pendingSignals.shift());) {
      const jump = yield* jumpOfTrap(shell, pending);
      if (jump) return jump;
    }
  }
  return undefined;
}

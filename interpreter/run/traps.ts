import type { Task } from '../base/task';
import { flush } from '../state/io';
import type { Jump, Outcome } from '../state/outcome';
import type { Trap } from '../state/process';
import type { Shell } from '../state/shell';
import { numberOfSignal } from './signal-numbers';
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
  if (shell.functionDepth > 0) {
    if (trap && name === 'EXIT' && !shell.rules.functionOwnsExitTrap) trap = { ...trap, outlivesFunction: true };
    let { frame } = shell;
    while (frame?.kind === 'source') frame = frame.caller;
    if (frame && !trap?.outlivesFunction && shell.options.has('localtraps')) (frame.localTraps ??= []).push(name);
  }
  shell.process.setTrap(name, trap);
  if (!trap || shell.process.parent || name === 'CHLD') return;
  // The EXIT trap has to run when one of these ends the script.
  for (const signal of name === 'EXIT' ? ENDING_SIGNALS : [name]) catchSignal(shell, signal);
}

/** zsh takes a function named like TRAPINT for that trap, however it came to be defined. */
export function adoptTrapFunction(shell: Shell, name: string): void {
  const trapped = name.startsWith('TRAP') ? name.slice('TRAP'.length).replace('ZERR', 'ERR') : '';
  const definition = shell.functions.get(name);
  const isCondition = ['EXIT', 'ERR', 'DEBUG'].includes(trapped) || shell.system.signals.has(trapped);
  if (definition && isCondition && shell.rules.trapFunctions)
    setTrap(shell, trapped, { action: name, setAt: shell.at, definition });
}

/** Runs a trap if it is set and not running already. `$?` is the same afterwards. */
export function* runTrap(shell: Shell, name: string, trap = shell.process.traps.get(name)): Task<Outcome | undefined> {
  const { runningTraps } = shell.process;
  if (!trap?.action) return undefined;
  const isSignal = numberOfSignal(shell, name) > 0;
  if (runningTraps.some((running) => running.name === name)) {
    const again = isSignal ? shell.rules.signalDuringOwnTrap : 'dropped';
    if (again === 'deferred') shell.process.deferredSignals.push(name);
    if (again !== 'nested') return undefined;
  }
  const { status, pipeStatus, at, begun, nesting, exemption, builtinName, lastArgument } = shell;
  const { definition } = trap;
  if (definition && !shell.functions.has(trap.action)) return undefined;
  const isCondition = name === 'ERR' || name === 'DEBUG' || name === 'RETURN';
  if (isCondition && runningTraps.length > 0 && !shell.rules.trapsNest) return undefined;
  runningTraps.push({ name, statusBefore: status, functionDepth: shell.functionDepth, at, begun });
  shell.nest('trap');
  shell.builtinName = undefined;
  if (!(isSignal && exemption && shell.options.errexit && shell.rules.signalTrapSharesExemption))
    shell.exemption =
      name === 'DEBUG' && shell.options.errexit && shell.rules.debugTrapPerStatement ? 'condition' : undefined;
  if (
    !isCondition &&
    trap.action.includes('LINENO') &&
    (name === 'EXIT' ? shell.rules.exitTrapCountsLinesAfresh : shell.rules.signalTrapCountsLinesAfresh)
  )
    shell.at = { ...at, line: 1 };
  try {
    const { evaluator } = shell.world;
    const signalNumber = shell.system.signals.get(name);
    if (!definition) return yield* evaluator.runText(shell, trap.action, trap.setAt, 'trap');
    const outcome = yield* evaluator.callFunction(shell, shell.functions.get(trap.action) ?? definition, [
      String(signalNumber ?? 0),
    ]);
    // A trap function that returns a failure has not dealt with its cause, so the script is interrupted.
    if (typeof outcome !== 'number' || outcome === 0 || !shell.process.hasReturned) return outcome;
    return { kind: 'exit', status: outcome, isError: true, isInterrupt: true };
  } finally {
    runningTraps.pop();
    if (shell.process.deferredSignals.length > 0)
      for (const signal of shell.process.deferredSignals.splice(0)) shell.process.receive(signal);
    Object.assign(shell, { status, pipeStatus, at, begun, nesting, exemption, builtinName, lastArgument });
  }
}

/** The jump that a trap asks for, if any. Its own errors end only the trap. */
export function* jumpOfTrap(shell: Shell, name: string): Task<Jump | undefined> {
  const outcome = yield* runTrap(shell, name);
  if (typeof outcome !== 'object' || outcome.kind === 'discard') return undefined;
  return outcome.isError && !outcome.isInterrupt && shell.rules.trapContainsErrors ? undefined : outcome;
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
    const { deferredJump } = process;
    process.deferredJump = undefined;
    if (deferredJump) return deferredJump;
    process.pendingSignals.sort((a, b) => numberOfSignal(shell, a) - numberOfSignal(shell, b));
    for (let pending; (pending = process.pendingSignals.shift());) {
      const jump = yield* jumpOfTrap(shell, pending);
      if (jump) return jump;
    }
  }
  return undefined;
}

import type { Span } from '../base/span';
import type { Task } from '../base/task';
import type { Options } from '../dialect/options';
import { statusOf, type Outcome } from '../state/outcome';
import type { Trap } from '../state/process';
import type { Frame, Shell, ShellFunction } from '../state/shell';
import { actOnFailure, mindsFailure } from './errexit';
import { jumpOfTrap, runTrap } from './traps';

/** Which traps a function sees, and which of its own outlive it. */
export class TrapScope {
  private readonly outside: ReadonlyMap<string, Trap>;
  private readonly withheld: string[] | undefined;

  constructor(
    private readonly shell: Shell,
    called: ShellFunction,
    private readonly isIsolated: boolean,
  ) {
    const { traps } = shell.process;
    this.outside = traps;
    if (traps.size === 0) return;
    const withheld = (this.withheld = [...traps.keys()].filter((name) => !this.isSeen(name, called)));
    // A TRAPEXIT function goes with its trap.
    for (const name of withheld) if (traps.get(name)?.definition) shell.functions.delete(traps.get(name)?.action ?? '');
    if (withheld.length > 0) shell.process.traps = new Map([...traps].filter(([name]) => !withheld.includes(name)));
  }

  /** A trap that is a function can also be removed with the function. */
  get mayHaveChanged(): boolean {
    return this.shell.process.traps !== this.outside || this.outside.size > 0;
  }

  private isSeen(name: string, called: ShellFunction): boolean {
    const { rules } = this.shell;
    if (name === 'EXIT') return !this.isIsolated && !rules.functionOwnsExitTrap;
    if (name === 'ERR') return !this.isIsolated && rules.functionsInheritErrTrap;
    if (name !== 'DEBUG' && name !== 'RETURN') return !this.isIsolated || this.outside.get(name)?.action === '';
    if (this.isIsolated && this.shell.options.has('functrace')) return true;
    return !this.isIsolated && (called.traced === true || rules.functionsInheritDebugTrap);
  }

  *beforeReturn(outcome: Outcome, hasReturned: boolean, body: Span): Task<Outcome> {
    const { shell } = this;
    if (typeof outcome !== 'number') return outcome;
    // In zsh `return 1` is itself the command that failed, so the function's own trap sees it.
    if (hasReturned && outcome !== 0 && mindsFailure(shell) && shell.rules.errTrapOncePerFailure) {
      shell.status = outcome;
      const jump = yield* actOnFailure(shell, outcome);
      if (jump && jump.kind !== 'return') return jump;
    }
    if (!hasReturned) shell.at = body;
    return (yield* jumpOfTrap(this.shell, 'RETURN')) ?? outcome;
  }

  *afterReturn(outcome: Outcome, { localTraps = [] }: Frame, options: Options): Task<Outcome> {
    const { shell, outside, isIsolated } = this;
    const { process } = shell;
    // A signal that a ksh function does not trap ends the function, and then comes to its caller.
    const signal = isIsolated && typeof outcome === 'object' ? outcome.signal : undefined;
    if (signal && signal !== 'KILL') process.fatalSignal = undefined;
    const inside = process.traps;
    const exitTrap = inside.get('EXIT');
    const ownsExit =
      exitTrap !== undefined && exitTrap !== outside.get('EXIT') && (isIsolated || !exitTrap.outlivesFunction);
    shell.status = statusOf(outcome);
    const isSkipped =
      ownsExit && typeof outcome === 'object' && outcome.isError !== undefined && shell.rules.errorSkipsInnerExitTrap;
    const ending = ownsExit && !isSkipped ? yield* runTrap(shell, 'EXIT', exitTrap) : undefined;
    const unfunctioned = options.has('localtraps')
      ? [...outside].filter(([, trap]) => trap.definition && !shell.functions.has(trap.action)).map(([name]) => name)
      : [];
    const names = isIsolated
      ? [...inside.keys(), ...outside.keys()]
      : [...(this.withheld ?? []).filter((name) => !inside.has(name)), ...localTraps, ...unfunctioned];
    for (const name of ownsExit ? [...names, 'EXIT'] : names) this.restore(name);
    if (
      typeof outcome === 'number' &&
      outcome !== 0 &&
      !shell.exemption &&
      process.traps.has('ERR') &&
      !outside.has('ERR')
    )
      process.isErrTrapTooNew = shell.rules.errTrapMustPrecedeCall;
    const hasFailed =
      typeof outcome === 'object' &&
      outcome.kind === 'exit' &&
      !outcome.isExplicit &&
      !outcome.isError &&
      !outcome.signal;
    if (hasFailed && process.traps.has('EXIT') && shell.rules.errexitInFunctionSkipsExitTrap)
      process.setTrap('EXIT', undefined);
    if (
      typeof ending === 'object' &&
      (ending.kind === 'exit' || (ending.kind === 'return' && typeof outcome === 'number'))
    )
      return ending;
    if (!signal) return outcome;
    process.receive(signal);
    return process.isDying ? outcome : statusOf(outcome);
  }

  private restore(name: string): void {
    const { functions, process } = this.shell;
    const [inner, outer] = [process.traps.get(name), this.outside.get(name)];
    if (inner?.definition) functions.delete(inner.action);
    if (outer?.definition) functions.set(outer.action, outer.definition);
    if (inner !== outer) process.setTrap(name, outer);
  }
}

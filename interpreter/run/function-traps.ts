import type { Task } from '../base/task';
import { statusOf, type Outcome } from '../state/outcome';
import type { Trap } from '../state/process';
import type { Shell, ShellFunction } from '../state/shell';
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
    if (withheld.length > 0) shell.process.traps = new Map([...traps].filter(([name]) => !withheld.includes(name)));
  }

  get haveChanged(): boolean {
    return this.shell.process.traps !== this.outside;
  }

  private isSeen(name: string, called: ShellFunction): boolean {
    const { rules } = this.shell;
    if (name === 'ERR') return !this.isIsolated && rules.functionsInheritErrTrap;
    if (name !== 'DEBUG' && name !== 'RETURN') return true;
    return !this.isIsolated && (called.traced === true || rules.functionsInheritDebugTrap);
  }

  *beforeReturn(outcome: Outcome): Task<Outcome> {
    if (typeof outcome !== 'number') return outcome;
    return (yield* jumpOfTrap(this.shell, 'RETURN')) ?? outcome;
  }

  *afterReturn(outcome: Outcome, areLocal: boolean): Task<Outcome> {
    const { shell, outside } = this;
    const { process } = shell;
    const exitTrap = process.traps.get('EXIT');
    const ownsExit = exitTrap !== outside.get('EXIT') && (this.isIsolated || shell.rules.functionOwnsExitTrap);
    if (areLocal) process.traps = outside;
    for (const name of this.withheld ?? []) if (!process.traps.has(name)) process.setTrap(name, outside.get(name));
    if (!ownsExit) return outcome;
    process.setTrap('EXIT', outside.get('EXIT'));
    if (!exitTrap) return outcome;
    shell.status = statusOf(outcome);
    const ending = yield* runTrap(shell, 'EXIT', exitTrap);
    return typeof ending === 'object' && ending.kind === 'exit' ? ending : outcome;
  }
}

import { isTask, type Task } from '../base/task';
import type { Jump, Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { ErrexitExemption } from '../trace/events';
import type { Runner } from './runner';
import { jumpOfTrap } from './traps';

/** `set -e` and the ERR trap ignore whatever fails inside `run`, however deep in functions and subshells. */
export function exempt(reason: ErrexitExemption, run: Runner): Runner {
  return (shell) => {
    const outer = shell.exemption;
    shell.exemption = reason;
    const result = run(shell);
    if (isTask(result)) return restoreLater(shell, outer, result);
    shell.exemption = outer;
    return result;
  };
}

function* restoreLater(shell: Shell, outer: Shell['exemption'], task: Task<Outcome>): Task<Outcome> {
  const outcome = yield* task;
  shell.exemption = outer;
  return outcome;
}

/** Whether a failure may have consequences, which is a cheap test to make before `actOnFailure`. */
export function mindsFailure(shell: Shell): boolean {
  const { options, exemption, tracer } = shell;
  if (tracer?.latest && options.errexit) tracer.latest.errexit = exemption;
  else if (tracer?.latest && shell.errexitDropped) tracer.latest.errexit = exemption ?? 'substitution';
  if (exemption !== undefined) return false;
  return options.errexit || shell.process.traps.size > 0 || options.has('errreturn');
}

export function* actOnFailure(shell: Shell, status: number): Task<Jump | undefined> {
  const step = shell.tracer?.latest;
  // As in bash, it is the option's state when the command failed that counts.
  const { errexit } = shell.options;
  const { process } = shell;
  const isRepeat = process.isErrTrapTooNew || (process.hasTrappedFailure && shell.rules.errTrapOncePerFailure);
  process.isErrTrapTooNew = false;
  const jump = isRepeat ? undefined : yield* jumpOfTrap(shell, 'ERR');
  process.hasTrappedFailure = process.traps.has('ERR');
  if (jump?.kind === 'return' && shell.rules.returnRemovesErrTrap) process.setTrap('ERR', undefined);
  if (jump) return jump;
  if (shell.options.has('errreturn') && shell.frame) return { kind: 'return', status };
  if (!errexit && !shell.options.has('errreturn')) return undefined;
  if (step) step.errexit = 'exited';
  return { kind: 'exit', status };
}

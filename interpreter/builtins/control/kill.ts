import { SystemError } from '../../base/system';
import type { Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_PID, BAD_SIGNAL, KILL_FAILED, KILL_USAGE, NO_SUCH_JOB } from '../../dialect/wording/execution';
import { numberOfSignal } from '../../run/signal-numbers';
import { attend } from '../../run/traps';
import { print, warn } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { findJob } from './jobs';
import { listSignals, signalNamed, spelled } from './signals';

/** Signal 0 only tests that the process exists. */
const PROBE = '0';

/** A number's name or a name's number. The status of a command that a signal ended names that signal too. */
function translation(shell: Shell, operand: string): string | number | undefined {
  const style = shell.rules.signalTranslation;
  if (!/^\d+$/.test(operand)) {
    const name =
      style === 'dash'
        ? undefined
        : signalNamed(
            shell,
            operand.replace(/^(?!sig).*/is, (text) => text.toUpperCase()),
          );
    return name && (numberOfSignal(shell, name) || 0);
  }
  const given = Number(operand);
  const wraps = style === 'ksh' ? given >= 128 : given > 128 && (style === 'zsh' || given < 256);
  const number = wraps ? given % 128 : given;
  const name = number === 0 && (style === 'dash' || style === 'zsh') ? undefined : signalNamed(shell, String(number));
  return style === 'zsh' ? (name ? spelled(shell, name) : number) : (name ?? (style === 'ksh' ? number : undefined));
}

function translate(shell: Shell, operands: string[], isTable: boolean): number {
  if (operands.length === 0) print(shell, listSignals(shell, isTable));
  let status = 0;
  for (const operand of operands.length > 1 && shell.rules.signalTranslation === 'dash'
    ? operands.slice(0, 1)
    : operands) {
    const translated = translation(shell, operand);
    if (translated !== undefined) print(shell, `${translated}\n`);
    else warn(shell, BAD_SIGNAL, operand);
    if (translated === undefined) status = shell.rules.errorStatus;
  }
  return status;
}

function send(shell: Shell, target: string, signal: string): boolean {
  const { table } = shell.process;
  if (!/^(%|-?\d+$)/.test(target)) {
    warn(shell, BAD_PID, target);
    return false;
  }
  const job = target.startsWith('%') ? findJob(shell, target) : undefined;
  if (target.startsWith('%') && !job) {
    warn(shell, NO_SUCH_JOB, target);
    return false;
  }
  const pid = job?.process.pid ?? Number(target);
  const process = job?.process ?? (pid === table.root.pid ? table.root : table.byPid.get(pid));
  try {
    if (!process) shell.system.kill(pid, signal.startsWith('RT') ? String(numberOfSignal(shell, signal)) : signal);
    else if (process.exit || (job && !shell.rules.killReachesJobs)) throw new SystemError('ESRCH', 'No such process');
    else if (signal !== PROBE) for (const each of [process, ...(job ? process.stages : [])]) each.receive(signal);
    return true;
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    warn(shell, KILL_FAILED, target, error.message);
    return false;
  }
}

function* run(shell: Shell, { args }: BuiltinCall): Task<Outcome> {
  const [first = ''] = args;
  if (first === '-l' || (first === '-L' && shell.rules.killOptions === 'all'))
    return translate(shell, args.slice(args[1] === '--' ? 2 : 1), first === '-L');
  const isSeparate = first === '-s' || (first === '-n' && shell.rules.killOptions !== 'attached');
  const isGiven = /^-./.test(first) && first !== '--';
  const isAttached =
    /^-(s\D|n\d)/.test(first) &&
    !signalNamed(shell, first.slice(1).toUpperCase()) &&
    (shell.rules.killOptions === 'all' || (shell.rules.killOptions === 'attached' && first[1] === 's'));
  const spelling = isSeparate ? args[1] : isGiven ? first.slice(isAttached ? 2 : 1) : 'TERM';
  const rest = args.slice(isSeparate ? 2 : isGiven ? 1 : 0);
  const targets = rest[0] === '--' ? rest.slice(1) : rest;
  const signal = spelling && signalNamed(shell, spelling.toUpperCase());
  if (spelling !== undefined && !signal) throw new ShellError('builtin', BAD_SIGNAL, [spelling]);
  if (!signal || targets.length === 0)
    throw new ShellError('builtin', KILL_USAGE, [], { status: shell.rules.killUsageStatus });
  const failures = targets.filter((target) => !send(shell, target, signal === 'EXIT' ? PROBE : signal));
  // Those who were signalled act on it now, as processes would.
  shell.world.tasks.wake();
  yield { kind: 'turn' };
  const isReached = failures.length === 0 || (failures.length < targets.length && shell.rules.killSucceedsForAny);

  const status = isReached
    ? 0
    : failures.some((target) => !/^-?\d+$/.test(target) && !(target[0] === '%' && findJob(shell, target)))
      ? shell.rules.badKillArgumentStatus
      : 1;
  const jump =
    shell.process.pendingSignals.length > 0 && shell.rules.killRunsTrapItself ? yield* attend(shell) : undefined;
  return jump?.kind === 'return' && shell.frame ? { ...jump, status } : (jump ?? status);
}

export const kill: Builtin = { name: 'kill', run };

import { SystemError } from '../../base/system';
import type { Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_PID, BAD_SIGNAL, KILL_FAILED, KILL_USAGE, NO_SUCH_JOB } from '../../dialect/wording/execution';
import { print, warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { findJob } from './jobs';
import { listSignals, signalNamed } from './signals';

/** Signal 0 only tests that the process exists. */
const PROBE = '0';

function translate(shell: Shell, operands: string[]): number {
  if (operands.length === 0) print(shell, listSignals(shell));
  let status = 0;
  for (const operand of operands) {
    const isNumber = /^\d+$/.test(operand);
    // The status of a command that a signal ended names that signal too.
    const name = signalNamed(shell, isNumber && Number(operand) > 128 ? String(Number(operand) % 128) : operand);
    const isKnown = name !== undefined && (isNumber || shell.rules.signalListing !== 'dash');
    if (isKnown) print(shell, `${isNumber ? name : (shell.system.signals.get(name) ?? 0)}\n`);
    else warn(shell, BAD_SIGNAL, operand);
    if (!isKnown) status = shell.rules.errorStatus;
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
    if (!process) shell.system.kill(pid, signal);
    else if (process.exit) throw new SystemError('ESRCH', 'No such process');
    else if (signal !== PROBE) for (const each of [process, ...(job ? process.stages : [])]) each.receive(signal);
    return true;
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    warn(shell, KILL_FAILED, target, error.message);
    return false;
  }
}

function* run(shell: Shell, { args }: BuiltinCall): Task<number> {
  const [first = ''] = args;
  if (first === '-l' || first === '-L') return translate(shell, args.slice(args[1] === '--' ? 2 : 1));
  const isSeparate = first === '-s' || first === '-n';
  const isGiven = /^-./.test(first) && first !== '--';
  const spelling = isSeparate ? args[1] : isGiven ? first.slice(1) : 'TERM';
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
  return failures.length > 0 ? 1 : 0;
}

export const kill: Builtin = { name: 'kill', run };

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

/** A number's name or a name's number. The status of a command that a signal ended names that signal too. */
function translation(shell: Shell, operand: string): string | number | undefined {
  const style = shell.rules.signalListing;
  if (!/^\d+$/.test(operand)) {
    const name =
      style === 'dash'
        ? undefined
        : signalNamed(
            shell,
            operand.replace(/^(?!sig).*/is, (text) => text.toUpperCase()),
          );
    return name && (shell.system.signals.get(name) ?? 0);
  }
  const given = Number(operand);
  const wraps = style === 'ksh' ? given >= 128 : given > 128 && (style === 'zsh' || given < 256);
  const number = wraps ? given % 128 : given;
  const name = number === 0 && (style === 'dash' || style === 'zsh') ? undefined : signalNamed(shell, String(number));
  if (style === 'zsh') return name === 'ABRT' ? 'IOT' : (name ?? number);
  return name;
}

function translate(shell: Shell, operands: string[]): number {
  if (operands.length === 0) print(shell, listSignals(shell));
  let status = 0;
  for (const operand of shell.rules.signalListing === 'dash' ? operands.slice(0, 1) : operands) {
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
    if (!process) shell.system.kill(pid, signal);
    else if (process.exit || (job && !shell.rules.killReachesJobs)) throw new SystemError('ESRCH', 'No such process');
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
  if (first === '-l' || (first === '-L' && shell.rules.signalListing !== 'dash'))
    return translate(shell, args.slice(args[1] === '--' ? 2 : 1));
  const isSeparate = first === '-s' || (first === '-n' && shell.rules.signalListing !== 'dash');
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

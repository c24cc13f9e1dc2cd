import { NO_BYTES } from '../base/bytes';
import { andThen, type MaybeTask, type Task } from '../base/task';
import { literalText } from '../expand';
import { OpenFile } from '../state/descriptors';
import type { Job } from '../state/process';
import type { Shell } from '../state/shell';
import type { Statement } from '../syntax/tree';
import { announceBeforeFork } from './debug-trap';
import { resolve } from './invoke';
import type { Runner } from './runner';
import { fork, onlyCommandOf, runSubshell } from './subshell';

/** bash counts down from here for descriptors that the script did not choose. */
export const HIGHEST_SPARE_DESCRIPTOR = 63;
/** Finished jobs that nobody waited for are forgotten past this many. */
const MOST_JOBS = 1024;

export function startJob(shell: Shell, statement: Statement, run: Runner): MaybeTask<number> {
  const most = Number(shell.variables.text('JOBMAX'));
  if (most > 0 && runningJobs(shell) >= most && shell.rules.jobmaxLimitsJobs)
    return launchInTurn(shell, statement, run, most);
  if (statement.rest.length > 0 || !shell.process.traps.has('DEBUG')) return launch(shell, statement, run);
  return andThen(announceBeforeFork(shell, statement.first.commands), () => launch(shell, statement, run));
}

function runningJobs({ process }: Shell): number {
  return process.jobs.filter((job) => !job.process.exit && job.process.parent === process).length;
}

function* launchInTurn(shell: Shell, statement: Statement, run: Runner, most: number): Task<number> {
  while (runningJobs(shell) >= most && !shell.process.isDying) yield { kind: 'event' };
  return launch(shell, statement, run);
}

function launch(shell: Shell, statement: Statement, run: Runner): number {
  const { first, rest, span } = statement;
  const child = fork(shell, 'background', span);
  child.process.isJob = true;
  if (rest.length === 0 && child.process.traps.has('DEBUG') && shell.rules.debugTrapAnnouncesStages)
    child.process.announced = first.commands.length === 1 ? first.commands[0].span : first.span;
  const input = shell.descriptors.get(0);
  if (input && (input.endpoint.kind === 'stdin' || !shell.rules.backgroundKeepsRedirectedInput)) {
    child.descriptors.set(
      0,
      new OpenFile(shell.system.source(NO_BYTES), { kind: 'file', path: '/dev/null', mode: 'read' }),
    );
  }
  // Ctrl-C at the terminal is not meant for background jobs.
  for (const signal of ['INT', 'QUIT']) child.process.setTrap(signal, { action: '', setAt: span, isImplicit: true });
  const command = rest.length === 0 ? onlyCommandOf(first) : undefined;
  child.process.lastCommand = command ?? (rest.length === 0 && !first.negated ? first : undefined);
  // A program is started before `$!` is set, which is then its real id.
  const name = command?.kind === 'simple' && command.words.length > 0 ? literalText(command.words[0]) : undefined;
  const isProgram = command?.kind === 'simple' && (name === undefined || !resolve(shell, name));
  // The job is the command itself, so no shell is left to see it fail.
  if (command?.kind === 'simple' && !shell.functions.has(name ?? '')) child.process.setTrap('ERR', undefined);
  shell.world.tasks.start(runSubshell(child, run), isProgram && command.words.length > 0);
  if (statement.mode === 'disowned') shell.lastBackgroundPid = child.process.pid;
  else addJob(shell, child, statement);
  shell.pipeStatus = undefined;
  return (shell.status = 0);
}

export function addJob(shell: Shell, child: Shell, statement: Job['statement']): void {
  const { process } = shell;
  const own = process.jobs.filter((job) => job.process.parent === process && !job.isWaited);
  const jobs = own.filter((job, index) => !job.process.exit || index > own.length - MOST_JOBS);

  process.jobs = [...jobs, { number: (jobs.at(-1)?.number ?? 0) + 1, process: child.process, statement }];
  shell.lastBackgroundPid = child.process.pid;
}

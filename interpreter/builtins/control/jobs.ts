// jobs, disown, fg and bg.
import { UnsupportedError } from '../../base/limits';
import type { MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { AMBIGUOUS_JOB, NO_JOB_CONTROL, NO_SUCH_JOB, SIGNAL_DESCRIPTIONS } from '../../dialect/wording/execution';
import { invoke, resolve } from '../../run/invoke';
import { onOneLine, statementText } from '../../run/statement-text';
import { print, warn } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Job, Process } from '../../state/process';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { printCommand } from '../../syntax/print';
import { parseFlags } from '../flags';

const MOST_RETIRED = 1024;
export const RETIRED = new Slot<readonly Process[]>([]);

function textOfJob({ options: { rules } }: Shell, { statement }: Job): string {
  return onOneLine('kind' in statement ? printCommand(statement, rules) : statementText(statement, rules));
}

/** `%1`, `%%`, `%+`, `%-`, `%name` or `%?text`. */
export function findJob(shell: Shell, specification: string): Job | undefined {
  const { jobs } = shell.process;
  const text = specification.replace(/^%/, '');
  if (text === '' || text === '%' || text === '+') return jobs.at(-1);
  if (text === '-') return jobs.at(-2) ?? jobs.at(-1);
  if (/^\d+$/.test(text))
    return jobs.find((job) => job.number === Number(text) || job.process.pid === Number(specification));
  const named = jobs.filter((job) =>
    text.startsWith('?') ? textOfJob(shell, job).includes(text.slice(1)) : textOfJob(shell, job).startsWith(text),
  );
  if (named.length < 2 || !shell.rules.jobNameMustBeUnique) return named.at(-1);
  warn(shell, AMBIGUOUS_JOB, text);
  return undefined;
}

function jobsNamed(shell: Shell, specifications: string[], status?: number): Job[] {
  return specifications.map((specification) => {
    const job = findJob(shell, specification);
    if (!job) throw new ShellError('builtin', NO_SUCH_JOB, [specification], { status });
    return job;
  });
}

function describe(shell: Shell, job: Job, withPid: boolean): string {
  const { jobs } = shell.process;
  const { exit, pid } = job.process;
  const mark = job === jobs.at(-1) ? '+' : job === jobs.at(-2) ? '-' : ' ';
  const status = exit && 'status' in exit ? exit.status : undefined;
  const state = (failed: string): string =>
    !exit
      ? 'Running'
      : 'signal' in exit
        ? (SIGNAL_DESCRIPTIONS[exit.signal] ?? 'Terminated')
        : status
          ? failed
          : 'Done';
  const id = withPid ? `${pid} ` : '';
  const stages =
    'kind' in job.statement || job.statement.rest.length > 0 ? [job.statement] : job.statement.first.commands;
  switch (shell.rules.jobsListing) {
    case 'dash':
      return `[${job.number}] ${mark} ${id}${state(`Done(${status})`)}`.padEnd(33) + ' | '.repeat(stages.length - 1);
    case 'bash':
      return `[${job.number}]${mark} ${id || ' '}${state(`Exit ${status}`).padEnd(24)}${textOfJob(shell, job)}${exit ? '' : ' &'}`;
    case 'ksh':
      // In a script, ksh does not look at a job again.
      return `[${job.number}] ${mark} ${withPid ? `${pid}\t` : ''} ${'Running'.padEnd(24)}<command unknown>`;
    case 'zsh': {
      const lines = stages.map(
        (statement, index) =>
          (index === 0 ? id : '') +
          state(`Exit ${status}`).toLowerCase().padEnd(11) +
          textOfJob(shell, { ...job, statement }),
      );
      return `[${job.number}]  ${mark} ${lines.join(' | \n       ')}`;
    }
  }
}

function jobs(shell: Shell, call: BuiltinCall): MaybeTask<Outcome> {
  const flags = parseFlags(shell, call, { letters: { sh: 'lp', bash: 'lpnrsx', ksh: 'lpn', zsh: 'lprs' } });
  const { operands } = flags;
  if (flags.has('x')) {
    const argv = operands.map((word) =>
      word.startsWith('%') ? String(findJob(shell, word)?.process.pid ?? word) : word,
    );
    return argv.length > 0 ? invoke(shell, resolve(shell, argv[0]), argv) : 0;
  }
  const style = shell.rules.jobsListing;
  const { process } = shell;
  const isInherited = process.jobs.some((job) => job.process.parent !== process);
  const hidesInherited =
    isInherited &&
    (style === 'dash' || shell.options.has('posixjobs') || (flags.has('p') && !shell.rules.pipeStageSeesJobs));
  const all = process.jobs.filter((job) => job.process.parent === process || !hidesInherited);
  const chosen =
    operands.length > 0
      ? jobsNamed(shell, operands, shell.rules.missingJobStatus)
      : style === 'dash' || style === 'ksh'
        ? all.toReversed()
        : all;
  const hidesEnded = flags.has('r') || style === 'zsh';
  const shown = flags.has('s') ? [] : chosen.filter((each) => !(hidesEnded && each.process.exit));
  const isBare = flags.has('p') && style !== 'zsh';
  for (const job of shown) {
    print(shell, `${isBare ? job.process.pid : describe(shell, job, flags.has('l') || flags.has('p'))}\n`);
    if (style === 'dash' && !isBare) retire(shell, [job]);
  }
  if (!isBare) retire(shell, shown);
  return 0;
}

/** Takes the jobs that have ended off the list. `wait` can still ask for their statuses. */
function retire(shell: Shell, jobs: readonly Job[]): void {
  const ended = jobs.filter((job) => job.process.exit);
  shell.process.jobs = shell.process.jobs.filter((job) => !ended.includes(job));
  rememberRetired(
    shell,
    ended.map((job) => job.process),
  );
}

export function rememberRetired(shell: Shell, children: readonly Process[]): void {
  shell.remember(RETIRED, [...shell.recall(RETIRED), ...children].slice(-MOST_RETIRED));
}

function disown(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: { bash: 'ahr', zsh: '' } });
  const { process } = shell;
  const named =
    flags.has('a') || flags.has('r')
      ? process.jobs
      : jobsNamed(shell, flags.operands.length > 0 ? flags.operands : ['%+']);
  if (!flags.has('h')) process.jobs = process.jobs.filter((job) => !named.includes(job));
  return 0;
}

function resume(shell: Shell): never {
  if (shell.options.has('monitor')) throw new UnsupportedError('job control');
  throw new ShellError('builtin', NO_JOB_CONTROL);
}

export const jobBuiltins: Builtin[] = [
  { name: 'jobs', run: jobs },
  { name: 'disown', rule: 'disownBuiltin', run: disown },
  { name: 'disown', rule: 'hasKshBuiltins', run: resume },
  { name: 'fg', run: resume },
  { name: 'bg', run: resume },
];

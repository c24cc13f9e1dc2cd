// jobs, disown, fg and bg.
import { UnsupportedError } from '../../base/limits';
import { ShellError } from '../../dialect/errors';
import { NO_JOB_CONTROL, NO_SUCH_JOB } from '../../dialect/wording/execution';
import { print } from '../../state/io';
import type { Job } from '../../state/process';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';

/** `%1`, `%%`, `%+`, `%-`, `%name` or `%?text`. */
export function findJob({ process: { jobs } }: Shell, specification: string): Job | undefined {
  const text = specification.replace(/^%/, '');
  if (text === '' || text === '%' || text === '+') return jobs.at(-1);
  if (text === '-') return jobs.at(-2) ?? jobs.at(-1);
  if (/^\d+$/.test(text))
    return jobs.find((job) => job.number === Number(text) || job.process.pid === Number(specification));
  return jobs.findLast((job) => (text.startsWith('?') ? job.text.includes(text.slice(1)) : job.text.startsWith(text)));
}

function jobsNamed(shell: Shell, specifications: string[]): Job[] {
  return specifications.map((specification) => {
    const job = findJob(shell, specification);
    if (!job) throw new ShellError('builtin', NO_SUCH_JOB, [specification]);
    return job;
  });
}

function describe(shell: Shell, job: Job, withPid: boolean): string {
  const { jobs } = shell.process;
  const { exit, pid } = job.process;
  const mark = job === jobs.at(-1) ? '+' : job === jobs.at(-2) ? '-' : ' ';
  const status = exit && 'status' in exit ? exit.status : undefined;
  const state = (failed: string): string =>
    !exit ? 'Running' : status === undefined ? 'Terminated' : status ? failed : 'Done';
  const id = withPid ? `${pid} ` : '';
  switch (shell.rules.jobsListing) {
    case 'dash':
      return `[${job.number}] ${mark} ${id}${state(`Done(${status})`)}`.padEnd(33);
    case 'bash':
      return `[${job.number}]${mark} ${id || ' '}${state(`Exit ${status}`).padEnd(24)}${job.text}${exit ? '' : ' &'}`;
    case 'ksh':
      return `[${job.number}] ${mark} ${withPid ? `${pid}\t` : ''} ${state(`Done(${status})`).padEnd(24)}<command unknown>`;
    case 'zsh':
      return `[${job.number}]  ${mark} ${id}${state(`Exit ${status}`).toLowerCase().padEnd(11)}${job.text}`;
  }
}

function jobs(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: { sh: 'lp', bash: 'lpnrs', ksh: 'lpn', zsh: 'lprs' } });
  const style = shell.rules.jobsListing;
  const { process } = shell;
  const all = process.jobs.filter((job) => job.process.parent === process || style !== 'dash');
  const chosen =
    flags.operands.length > 0
      ? jobsNamed(shell, flags.operands)
      : style === 'dash' || style === 'ksh'
        ? all.toReversed()
        : all;
  const hidesEnded = flags.has('r') || style === 'zsh';
  for (const job of flags.has('s') ? [] : chosen.filter((each) => !(hidesEnded && each.process.exit))) {
    const isBare = flags.has('p') && style !== 'zsh';
    print(shell, `${isBare ? job.process.pid : describe(shell, job, flags.has('l') || flags.has('p'))}\n`);
  }
  return 0;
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

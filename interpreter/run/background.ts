import { NO_BYTES } from '../base/bytes';
import { textOf, type Span } from '../base/span';
import { literalText } from '../expand';
import { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';
import type { Statement } from '../syntax/tree';
import { resolve } from './invoke';
import { openPipe } from './pipes';
import type { Runner } from './runner';
import { fork, onlyCommandOf, runSubshell } from './subshell';

/** bash counts down from here for descriptors that the script did not choose. */
export const HIGHEST_SPARE_DESCRIPTOR = 63;
/** Finished jobs that nobody waited for are forgotten past this many. */
const MOST_JOBS = 1024;

export function startJob(shell: Shell, statement: Statement, run: Runner): number {
  const { first, rest, span } = statement;
  const child = fork(shell, 'background', span);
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
  else addJob(shell, child, span);
  shell.pipeStatus = undefined;
  return (shell.status = 0);
}

function addJob(shell: Shell, child: Shell, span: Span): void {
  const { process } = shell;
  const own = process.jobs.filter((job) => job.process.parent === process);
  const jobs = own.filter((job, index) => !job.process.exit || index > own.length - MOST_JOBS);
  const text = textOf(span).replace(/\s*&$/, '');
  process.jobs = [...jobs, { number: (jobs.at(-1)?.number ?? 0) + 1, process: child.process, text }];
  shell.lastBackgroundPid = child.process.pid;
}

export function startCoprocess(shell: Shell, span: Span, run: Runner, name = 'COPROC'): number {
  const { descriptors, process } = shell;
  const hasVariables = shell.rules.coprocessVariables;
  if (process.coprocess && !hasVariables) {
    for (const descriptor of Object.values(process.coprocess)) descriptors.set(descriptor, undefined);
  }
  const child = fork(shell, 'background', span);
  const [toChild, fromChild] = [openPipe(shell, 'pipe'), openPipe(shell, 'pipe')];
  child.descriptors.set(0, toChild.reader);
  child.descriptors.set(1, fromChild.writer);
  const [read, write] = [fromChild.reader, toChild.writer].map((file, index) => {
    const descriptor = descriptors.firstFree(HIGHEST_SPARE_DESCRIPTOR - 3 * index, -1);
    descriptors.set(descriptor, file);
    descriptors.hide(descriptor);
    return descriptor;
  });
  process.coprocess = { read, write };
  shell.world.tasks.start(runSubshell(child, run));
  addJob(shell, child, span);
  if (hasVariables) {
    shell.variables.setArray(name, [String(read), String(write)]);
    shell.variables.set(`${name}_PID`, String(child.process.pid));
  }
  return (shell.status = 0);
}

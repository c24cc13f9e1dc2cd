import { ShellError } from '../dialect/errors';
import { COPROCESS_RUNNING } from '../dialect/wording/execution';
import type { Outcome } from '../state/outcome';
import type { Job } from '../state/process';
import { Shell } from '../state/shell';
import { addJob, HIGHEST_SPARE_DESCRIPTOR } from './background';
import { fail } from './failure';
import { openPipe } from './pipes';
import type { Runner } from './runner';
import { fork, runSubshell } from './subshell';

export function startCoprocess(shell: Shell, statement: Job['statement'], run: Runner, name = 'COPROC'): Outcome {
  const { descriptors, process } = shell;
  const hasVariables = shell.rules.coprocessVariables;
  const previous = process.coprocess;
  if (previous && !hasVariables) {
    // Output that has ended is the first sign that it is over.
    const isRunning =
      !previous.process.exit && descriptors.get(previous.write) && !descriptors.get(previous.read)?.handle.isReadable();
    if (isRunning && shell.rules.oneCoprocessAtATime)
      return fail(shell, new ShellError('expansion', COPROCESS_RUNNING));
    for (const descriptor of [previous.read, previous.write]) descriptors.set(descriptor, undefined);
  }
  const child = fork(shell, 'background', statement.span);
  child.process.isJob = true;
  const [toChild, fromChild] = [openPipe(shell, 'pipe'), openPipe(shell, 'pipe')];
  child.descriptors.set(0, toChild.reader);
  child.descriptors.set(1, fromChild.writer);
  const [read, write] = [fromChild.reader, toChild.writer].map((file, index) => {
    const descriptor = descriptors.firstFree(HIGHEST_SPARE_DESCRIPTOR - 3 * index, -1);
    descriptors.set(descriptor, file);
    descriptors.hide(descriptor);
    return descriptor;
  });
  process.coprocess = { read, write, process: child.process, name };
  shell.world.tasks.start(runSubshell(child, run));
  addJob(shell, child, statement);
  if (hasVariables) {
    shell.variables.setArray(name, [String(read), String(write)]);
    shell.variables.set(`${name}_PID`, String(child.process.pid));
  }
  return (shell.status = 0);
}

/** After `wait`: bash drops all of a coprocess that has ended, and ksh the way to write to it. */
export function forgetEndedCoprocess(shell: Shell): void {
  const { coprocess } = shell.process;
  if (!coprocess?.process.exit) return;
  if (shell.rules.coprocessRedirection === 'copies') return;
  shell.descriptors.set(coprocess.write, undefined);
  if (!shell.rules.coprocessVariables) return;
  shell.descriptors.set(coprocess.read, undefined);
  shell.variables.unset(coprocess.name);
  shell.variables.unset(`${coprocess.name}_PID`);
  shell.process.coprocess = undefined;
}

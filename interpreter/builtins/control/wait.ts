import type { Task } from '../../base/task';
import { BAD_PID, NO_SUCH_JOB, NOT_A_CHILD } from '../../dialect/wording/execution';
import { assignTo } from '../../expand/assignment';
import { forgetEndedCoprocess } from '../../run/coprocess';
import { isWorthReporting, reportSignal, statusOfExit, statusOfSignal } from '../../run/status';
import { warn } from '../../state/io';
import type { Job, Process } from '../../state/process';
import { Slot, type Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { findJob, rememberRetired, RETIRED } from './jobs';

const NOT_A_CHILD_STATUS = 127;
const MOST_REMEMBERED = 64;

/** Jobs that were waited for, whose status can be asked for again. */
const COLLECTED = new Slot<readonly Process[]>([]);

function isChild(shell: Shell, child: Process): boolean {
  let { process } = shell;
  if (child.parent === process) return true;
  while (process.parent?.foreground === process && process !== child.parent) process = process.parent;
  return child.parent === process && shell.rules.subshellWaitsForOuterJobs;
}

function childrenOf(shell: Shell): Process[] {
  return shell.process.jobs.map((job) => job.process).filter((child) => isChild(shell, child));
}

/** The child that an operand names, or the status to give because there is none. */
function childNamed(shell: Shell, operand: string): Process | number {
  if (operand.startsWith('%')) {
    const child = findJob(shell, operand)?.process;
    if (child && isChild(shell, child)) return child;
    const status = shell.rules.unknownJobStatus;
    if (status !== 0) warn(shell, NO_SUCH_JOB, operand);
    return status;
  }
  if (!/^\d+$/.test(operand)) {
    warn(shell, BAD_PID, operand);
    return shell.rules.badPidStatus;
  }
  const known = [...childrenOf(shell), ...shell.recall(RETIRED), ...shell.process.substitutions];
  const isNamed = (each: Process): boolean => each.pid === Number(operand) && isChild(shell, each);
  const collected = shell.recall(COLLECTED).find(isNamed);
  const child = collected && !shell.rules.waitRemembersStatus ? undefined : (collected ?? known.find(isNamed));
  if (!child && shell.rules.waitReportsUnknownPid) warn(shell, NOT_A_CHILD, operand);
  return child ?? NOT_A_CHILD_STATUS;
}

/** A trapped signal cuts the wait short, and gives its status. */
function* waitUntil(shell: Shell, isOver: () => boolean): Task<number | undefined> {
  const { process } = shell;
  while (!isOver()) {
    const signal = process.fatalSignal ?? process.pendingSignals.find((pending) => pending !== 'CHLD');
    if (signal) return shell.rules.interruptedWaitNamesSignal ? statusOfSignal(shell, signal) : 1;
    yield { kind: 'event' };
  }
  return undefined;
}

function takeOffList(shell: Shell, isWaited: (job: Job) => boolean): void {
  const { jobs } = shell.process;
  const stays = jobs.length > 0 && shell.rules.waitLeavesJobListed;
  shell.process.jobs = stays
    ? jobs.map((job) => (isWaited(job) ? { ...job, isWaited: true } : job))
    : jobs.filter((job) => !isWaited(job));
}

function collectJob(shell: Shell, child: Process): number {
  const exit = child.exit ?? { status: 0 };
  takeOffList(shell, (job) => job.process === child);
  forgetEndedCoprocess(shell);
  shell.remember(COLLECTED, [...shell.recall(COLLECTED).slice(-MOST_REMEMBERED), child]);
  if (
    isWorthReporting(exit) &&
    (exit.signal === 'TERM' ? shell.rules.waitReportsSignalDeath : shell.rules.reportsSignalDeath)
  ) {
    reportSignal(shell, exit.signal);
  }
  return statusOfExit(shell, exit);
}

function* waitForNext(shell: Shell, operands: string[], variable: string | undefined): Task<number> {
  const named = operands.map((operand) => childNamed(shell, operand)).filter((child) => typeof child !== 'number');
  const children = childrenOf(shell).filter((child) => operands.length === 0 || named.includes(child));
  const interrupted = yield* waitUntil(shell, () => children.length === 0 || children.some((child) => child.exit));
  const ended = children.find((child) => child.exit);
  if (!ended) return interrupted ?? NOT_A_CHILD_STATUS;
  if (variable) assignTo(shell, variable, String(ended.pid));
  return collectJob(shell, ended);
}

function* run(shell: Shell, call: BuiltinCall): Task<number> {
  const flags = parseFlags(shell, call, {
    letters: '',
    lenient: /^-./.test(call.args[0] ?? '') && !shell.rules.waitTakesOptions,
    ruled: { n: 'waitTakesNext', f: 'waitTakesNext', 'p:': 'waitTakesNext' },
  });
  const variable = flags.value('p');
  if (variable) shell.variables.unset(variable);
  if (flags.has('n')) return yield* waitForNext(shell, flags.operands, variable);
  if (flags.operands.length === 0) {
    const children = [
      ...childrenOf(shell),
      ...shell.process.substitutions.filter((child) => child.pid === shell.lastBackgroundPid),
    ];
    const interrupted = yield* waitUntil(shell, () => children.every((child) => child.exit));
    if (interrupted !== undefined) return interrupted;
    for (const { exit } of children)
      if (exit && isWorthReporting(exit) && exit.signal !== 'TERM' && shell.rules.plainWaitReportsDeath)
        reportSignal(shell, exit.signal);
    if (children.length > 0 && !shell.rules.plainWaitForgetsJobs) rememberRetired(shell, children);
    takeOffList(shell, () => true);
    forgetEndedCoprocess(shell);
    return 0;
  }
  let status = 0;
  for (const operand of flags.operands) {
    const child = childNamed(shell, operand);
    if (
      typeof child === 'number' &&
      operand !== flags.operands.at(-1) &&
      !/^\d+$/.test(operand) &&
      shell.rules.waitStopsAtBadArgument
    )
      return child;
    const interrupted = typeof child === 'number' ? undefined : yield* waitUntil(shell, () => child.exit !== undefined);
    if (interrupted !== undefined) return interrupted;
    status = typeof child === 'number' ? child : collectJob(shell, child);
    if (variable && typeof child !== 'number') assignTo(shell, variable, String(child.pid));
  }
  return status;
}

export const wait: Builtin = { name: 'wait', run };

import { DEFAULT_LIMITS } from './base/limits';
import type { Source } from './base/span';
import { settle, type Task } from './base/task';
import { BUILTINS } from './builtins';
import { applySetArguments } from './builtins/set';
import { Options } from './dialect/options';
import { variableServices } from './expand/assignment';
import { createEvaluator } from './run/evaluator';
import { asRunEnded, fail, RunEnded } from './run/failure';
import type { RunningShell, RunRequest, RunResult } from './run/request';
import { Scheduler } from './run/scheduler';
import { initialise, runTopLevel } from './run/script';
import { leave } from './run/subshell';
import { catchSignal } from './run/traps';
import { OpenFile } from './state/descriptors';
import type { Outcome } from './state/outcome';
import { Shell } from './state/shell';
import type { World } from './state/world';
import { ShellTracer } from './trace/shell-tracer';

const STANDARD_STREAMS = ['stdin', 'stdout', 'stderr'] as const;
/** The status of a run that Nacre itself ended. */
const STOPPED_STATUS = 2;

export function runShell(request: RunRequest): RunningShell {
  const scheduler = new Scheduler(request.system);
  const source: Source = {
    kind: 'script',
    name: request.name,
    text: request.script.kind === 'stdin' ? '' : request.script.text,
  };
  const shell = createShell(request, scheduler, source);
  const { table } = shell.process;
  let isStopped = false;
  let report: (result: RunResult) => void;
  let reportCrash: (error: unknown) => void;
  const result = new Promise<RunResult>((resolve, reject) => ([report, reportCrash] = [resolve, reject]));

  function* main(): Task<void> {
    const exit = yield* leave(shell, yield* runMain(shell, request, source));
    report(
      'signal' in exit ? { status: 128 + (shell.system.signals.get(exit.signal) ?? 0), signal: exit.signal } : exit,
    );
  }
  /** Programs live on by themselves, but subshells only as long as this run does. */
  const isIdle = (): boolean => !!shell.process.exit && [...table.shells].every(({ process }) => process.replacedBy);

  async function run(): Promise<void> {
    let stopped: RunResult['stopped'];
    try {
      scheduler.start(main());
      await scheduler.runUntil(() => isStopped || (!request.recorder && isIdle()));
      if (isStopped) stopped = { reason: 'request', message: 'stopped' };
    } catch (thrown) {
      const error = asRunEnded(shell, thrown);
      if (!(error instanceof RunEnded)) reportCrash(error);
      else stopped = { reason: error.reason, message: error.message, line: error.line };
      isStopped = true;
    }
    if (isStopped) for (const program of table.programs) program.kill('KILL');
    scheduler.abandonAll();
    for (const { descriptors } of table.shells) descriptors.closeAll();
    if (stopped) report({ status: STOPPED_STATUS, stopped });
  }
  return { result, idle: run(), stop: () => void (isStopped = true) };
}

function createShell(request: RunRequest, scheduler: Scheduler, source: Source): Shell {
  const { system, recorder } = request;
  const world: World = {
    system,
    recorder,
    evaluator: createEvaluator(scheduler),
    tasks: scheduler,
    variableServices,
    builtins: BUILTINS,
    limits: { ...DEFAULT_LIMITS, ...request.limits },
    seed: request.seed,
    startedAt: system.now(),
  };
  const start = { source, start: 0, end: 0, line: 1 };
  recorder?.place(start);
  const shell = new Shell(
    world,
    Options.initial(request.dialect, request.overrides),
    start,
    recorder && new ShellTracer(recorder, 0),
  );
  shell.input = request.script.kind;
  shell.pipeStatus = [];
  shell.directory = request.directory;
  shell.umask = request.umask ?? shell.umask;
  const files = new Map<unknown, OpenFile>();
  for (const [descriptor, handle] of request.descriptors) {
    const file = files.get(handle) ?? new OpenFile(handle, { kind: STANDARD_STREAMS[descriptor] ?? 'stdout' });
    files.set(handle, file);
    shell.descriptors.set(descriptor, file);
  }
  return shell;
}

function* runMain(shell: Shell, request: RunRequest, source: Source): Task<Outcome> {
  try {
    initialise(shell, [request.name, ...request.args], request.environment);
    shell.tracer?.forgetChanges();
    if (request.setArguments?.length) {
      const outcome = yield* settle(applySetArguments(shell, [...request.setArguments]));
      if (outcome) return outcome;
    }
    for (const [name, isOn] of Object.entries(request.options ?? {})) shell.setOption(name, isOn);
  } catch (error) {
    return fail(shell, error, 'exit');
  }
  for (const signal of request.caughtSignals ?? []) catchSignal(shell, signal);
  return yield* runTopLevel(shell, source);
}

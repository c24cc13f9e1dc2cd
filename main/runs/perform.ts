// One run, from waiting for an engine to handing it back.
import { release } from 'node:os';
import { REAL_SHELLS } from '../../interpreter/dialect/dialects';
import { messageOf } from '../files/errors';
import { planLayout } from '../sandbox/scratch/layout';
import type { Layout } from '../sandbox/scratch/entries';
import { toScriptPath } from '../system/portable/paths';
import type { Death } from './engine-child';
import type { EngineProcess } from './engine-process';
import type { Engines, Lease } from './engines';
import { sandboxEnvironment, usersEnvironment } from './environment';
import { limitMessage, MEGABYTE, type HostLimit, type RunLimits } from './limits';
import { BACKGROUND_SECONDS, type Finished, type Job, type Task } from './protocol';
import { PLAIN_START } from './real-shells';
import type { RunRecord, Stop } from './record';
import type { RealShell, RunResult, Tools } from './types';
import { exceededOnDisk, watch } from './watchdog';

export interface Plan {
  limits: RunLimits;
  tools: Tools | undefined;
  unconfined: boolean;
  demotesLongRuns: boolean;
  /** An installed shell at its prompt, rather than a script. */
  isInteractive: boolean;
  findShell(): Promise<RealShell | undefined>;
}

/** How long an engine gets to stop by itself, and then to send the rest of its trace. */
const STOPPING_MS = 1000;
const FINISHING_MS = 10_000;
/** Well below the longest string that V8 can make. */
const LONGEST_REPORT = 400 * MEGABYTE;
const LONG_RUN_MS = 700;
const RUNS_PER_ENGINE = 500;
const LARGEST_IDLE_ENGINE = 400 * MEGABYTE;
/** The status of a run that Nacre itself ended, or could not start. */
const TROUBLE = 2;

function limitStop(limit: HostLimit, limits: RunLimits): Stop {
  return { reason: 'limit', message: limitMessage(limit, limits) };
}

async function taskFor({ inputs, options }: RunRecord, plan: Plan): Promise<Task> {
  const { script: text, name, args, asCommand, seed } = inputs;
  const { dialect, overrides } = options;
  if (!options.real && !plan.isInteractive) {
    const script = { kind: asCommand ? 'command' : 'file', text } as const;
    return { kind: 'script', request: { dialect, script, name, args, seed, overrides, options: options.options } };
  }
  const shell = await plan.findShell();
  if (!shell) throw new Error(`${REAL_SHELLS[dialect].program} is not installed`);
  const what = asCommand || options.inPlace ? ['-c', '--', text, name] : ['--', name];
  const rest = plan.isInteractive ? ['-i', '-s', '--'] : what;
  return { kind: 'program', path: shell.path, argv: [shell.name, ...PLAIN_START[dialect], ...rest, ...args] };
}

/** Where no sandbox holds, the machine's programs run only with the user's consent. */
async function toolsFor(task: Task, plan: Plan, engines: Engines): Promise<Tools> {
  const isAllowed = plan.unconfined || (await engines.confinement()).confined;
  const usual = isAllowed && process.platform !== 'win32' ? 'machine' : 'portable';
  const tools = task.kind === 'program' ? 'machine' : (plan.tools ?? usual);
  if (isAllowed || tools === 'portable') return tools;
  throw new Error("no sandbox works here, so the machine's programs run only if you agree to run unconfined");
}

/** From Linux 5.14 the limit on threads is counted for each user namespace. */
function threadCapFor(engine: EngineProcess, limits: RunLimits): number | undefined {
  const [major, minor] = release().split('.').map(Number);
  const isOwnCount = engine.sandbox.kind === 'bubblewrap' && major * 100 + minor >= 514;
  return isOwnCount ? Math.floor(2 * limits.processes) + 256 : undefined;
}

function jobFor(run: RunRecord, engine: EngineProcess, task: Task, tools: Tools, limits: RunLimits): Job {
  const { inputs, options, terminal } = run;
  const { home, work, temporary } = engine.paths;
  const directory = toScriptPath(options.inPlace ?? work);
  const environment = {
    ...(options.inPlace ? usersEnvironment() : sandboxEnvironment(engine.paths)),
    ...((tools === 'portable' || process.platform === 'win32') && { PATH: '/usr/bin:/bin' }),
    ...(terminal && { TERM: 'xterm-256color' }),
    PWD: directory,
    ...inputs.environment,
  };
  return {
    task,
    environment,
    directory,
    stdin: terminal ? undefined : inputs.stdin,
    system: options.inPlace ? { tools } : { tools, folders: [home, temporary], temporaryFolder: temporary },
    limits,
    budget: options.budget,
    threadCap: tools === 'machine' ? threadCapFor(engine, limits) : undefined,
  };
}

/** Asks the engine to stop when the run is stopped, and kills it if it does not. */
function awaitEnd(run: RunRecord, engine: EngineProcess, job: Job): Promise<Finished | Death> {
  const { limits } = job;
  let killer: NodeJS.Timeout | undefined;
  const killAfter = (milliseconds: number): void => {
    clearTimeout(killer);
    killer = setTimeout(() => void engine.kill(), milliseconds);
  };
  const stop = (): void => {
    engine.send({ type: 'stop' });
    if (!killer) killAfter(STOPPING_MS);
  };
  const endWatch = watch(engine, limits, (limit) => run.stop(limitStop(limit, limits)));
  let isFinishing = false;
  return new Promise<Finished | Death>((resolve) => {
    engine.longestReport = LONGEST_REPORT;
    engine.onDeath = resolve;
    engine.onReport = (report, bytes) => {
      if (report.type === 'part') run.hold(report.trace, bytes);
      else if ('trace' in report) run.add(report.trace, bytes);
      if (report.type === 'finished') return resolve(report);
      if (report.type === 'batch') run.announce();
      else if (report.type === 'finishing' && !isFinishing) {
        isFinishing = true;
        endWatch();
        killAfter(FINISHING_MS);
      }
      if (run.traceBytes > limits.trace * MEGABYTE) run.stop(limitStop('trace', limits));
    };
    run.markStarted();
    engine.runCount++;
    engine.send({ type: 'run', job });
    run.signal.addEventListener('abort', stop);
  }).finally(() => {
    endWatch();
    clearTimeout(killer);
    run.signal.removeEventListener('abort', stop);
    engine.onReport = engine.onDeath = () => undefined;
  });
}

async function canBeReused(engine: EngineProcess, { system }: Job): Promise<boolean> {
  if (engine.isDemoted || engine.runCount >= RUNS_PER_ENGINE) return false;
  const processes = await engine.processes(1);
  // Portable tools start no process.
  if (!processes) return system.tools === 'portable';
  return !processes.some((process) => engine.isGuest(process) || process.memoryBytes > LARGEST_IDLE_ENGINE);
}

function resultOf(run: RunRecord, end: Finished | Death, limits: RunLimits): RunResult {
  if ('result' in end) {
    const { result } = end;
    const wasCutShort = result.stopped?.reason === 'request' || (run.stopped && !result.stopped);
    return wasCutShort ? { status: result.status, stopped: { ...result.stopped, ...(run.stopped as Stop) } } : result;
  }
  if (end.exceeded) return { status: TROUBLE, stopped: limitStop(end.exceeded, limits) };
  const message = `the engine stopped unexpectedly and was replaced: ${end.reason}`;
  return { status: TROUBLE, stopped: run.stopped ?? { reason: 'failure', message } };
}

async function runOn(
  engine: EngineProcess,
  run: RunRecord,
  job: Job,
  layout: Layout | undefined,
  plan: Plan,
): Promise<RunResult> {
  const { limits } = job;
  if (layout) await engine.scratch.prepare(layout);
  run.signal.throwIfAborted();
  if (!engine.isAlive) return resultOf(run, await engine.died, limits);
  run.directory = job.directory;
  if (layout && engine.paths === engine.scratch.paths) run.scratchRoot = toScriptPath(engine.scratch.root);
  run.terminal?.begin(run.inputs.stdin, limits.output * MEGABYTE, () => run.stop(limitStop('output', limits)));

  // Spread out, because Linux takes such a change only once in 100 ms.
  const demotion =
    plan.demotesLongRuns && !run.terminal
      ? setTimeout(() => void engine.demote(), LONG_RUN_MS + 120 * (run.id % 4))
      : undefined;
  const end = await awaitEnd(run, engine, job);
  clearTimeout(demotion);
  const result = resultOf(run, end, limits);
  const isClean = 'result' in end && end.isClean && !run.terminal && (await canBeReused(engine, job));
  if (!isClean) await engine.kill();
  if ('result' in end && end.endedBackground) {
    run.notices.push(
      `Background jobs were still running ${BACKGROUND_SECONDS} seconds after the script ended, and were stopped.`,
    );
  }
  if (!layout) return result;
  run.fileChanges = await engine.scratch.changes();
  const overflowed = !result.stopped && run.fileChanges.length > 0 && (await exceededOnDisk(engine, limits));
  return overflowed ? { ...result, stopped: limitStop('disk', limits) } : result;
}

async function prepareAndRun(
  run: RunRecord,
  plan: Plan,
  engines: Engines,
  leased: (lease: Lease) => void,
): Promise<RunResult> {
  const { inputs, options, terminal } = run;
  const { limits } = plan;
  if (Buffer.byteLength(inputs.script) > limits.script * MEGABYTE) {
    return { status: TROUBLE, stopped: limitStop('script', limits) };
  }
  const task = await taskFor(run, plan);
  const layout = options.inPlace ? undefined : await planLayout(inputs);
  run.notices.push(...(layout?.notices ?? []));
  if (!layout && inputs.files.length > 0) run.notices.push('Typed files are not written to a real folder.');
  const tools = await toolsFor(task, { ...plan, unconfined: plan.unconfined || !layout }, engines);
  const lease = await (terminal || !layout
    ? engines.dedicate(!!layout, await terminal?.open())
    : engines.borrow(run.signal));
  leased(lease);
  return runOn(lease.engine, run, jobFor(run, lease.engine, task, tools, limits), layout, plan);
}

export async function perform(run: RunRecord, plan: Plan, engines: Engines): Promise<void> {
  let lease: Lease | undefined;
  const result = await prepareAndRun(run, plan, engines, (leased) => (lease = leased)).catch(
    async (error: unknown): Promise<RunResult> => {
      if (run.stopped) return { status: TROUBLE, stopped: run.stopped };
      // Its scratch folder may be what failed.
      await lease?.engine.kill();
      return { status: TROUBLE, stopped: { reason: 'failure', message: messageOf(error) } };
    },
  );
  run.terminal?.close();
  lease?.release();
  run.finish(result);
}

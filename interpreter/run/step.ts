import { textOf, type Span } from '../base/span';
import { eagerly, isTask, settle, type MaybeTask, type Task } from '../base/task';
import { statusOf, type Outcome } from '../state/outcome';
import type { Process } from '../state/process';
import type { Shell } from '../state/shell';
import type { Step } from '../trace/events';
import type { Place } from '../trace/place';
import type { Recorder } from '../trace/recorder';
import type { ShellTracer } from '../trace/shell-tracer';
import { announceExpanded, runDebugTrap } from './debug-trap';
import { fail } from './failure';
import type { Runner } from './runner';

const ANNOUNCED_KINDS: readonly Step['kind'][] = ['command', 'case', 'condition', 'arithmetic'];

/** Makes `run` one step of the run: the place that errors are reported at, and a record in the trace. */
export function asStep(kind: Step['kind'], span: Span, run: Runner): Runner {
  const isAnnounced = ANNOUNCED_KINDS.includes(kind);
  let known: { recorder: Recorder; place: Place } | undefined;
  const perform: Runner = (shell) => {
    const { tracer } = shell;
    shell.at = shell.begun = span;
    if (!tracer) return guarded(shell, run);
    if (known?.recorder !== tracer.recorder) known = { recorder: tracer.recorder, place: tracer.place(span) };
    return recorded(shell, tracer, kind, known.place, run);
  };
  function* afterDebugTrap(shell: Shell): Task<Outcome> {
    const text = kind === 'arithmetic' ? `(( ${textOf(span).replace(/^\(\(|\)\)$/g, '')} ))` : textOf(span);
    const skipped = shell.rules.debugTrapAfterExpansion
      ? yield* announceExpanded(shell, text, span)
      : yield* runDebugTrap(shell, span);
    return skipped ?? (yield* settle(perform(shell)));
  }
  return (shell) => {
    const { traps } = shell.process;
    if (traps.size === 0 && shell.tracer === undefined) {
      shell.at = shell.begun = span;
      return guarded(shell, run);
    }
    const isTrapped =
      isAnnounced && traps.has('DEBUG') && shell.process.announced !== span && !shell.rules.debugTrapPerStatement;
    return isTrapped && !(kind !== 'arithmetic' && shell.rules.debugTrapAfterExpansion)
      ? afterDebugTrap(shell)
      : perform(shell);
  };
}

function recorded(
  shell: Shell,
  tracer: ShellTracer,
  kind: Step['kind'],
  place: Place,
  run: Runner,
): MaybeTask<Outcome> {
  const outer = tracer.step;
  const step = tracer.begin(kind, place, shell.functionDepth, shell.status);
  step.zero = shell.tracedZero;
  const result = guarded(shell, run);
  if (isTask(result)) return endLater(tracer, step, outer, result);
  tracer.end(step, outer, statusOf(result));
  return result;
}

function* endLater(tracer: ShellTracer, step: Step, outer: Step | undefined, task: Task<Outcome>): Task<Outcome> {
  const outcome = yield* task;
  tracer.recorder.noteWait();
  tracer.end(step, outer, statusOf(outcome));
  return outcome;
}

function guarded(shell: Shell, run: Runner): MaybeTask<Outcome> {
  const mark = shell.process.cleanups.length;
  let result: MaybeTask<Outcome>;
  try {
    result = run(shell);
    if (typeof result === 'number' && shell.process.cleanups.length === mark) return result;
    if (isTask(result)) result = eagerly(result);
  } catch (error) {
    result = fail(shell, error);
  }
  if (isTask(result)) return guardedTask(shell, result, mark);
  return shell.process.cleanups.length > mark ? eagerly(guardedTask(shell, settle(result), mark)) : result;
}

function* guardedTask(shell: Shell, task: Task<Outcome>, mark: number): Task<Outcome> {
  const { process } = shell;
  let outcome: Outcome;
  let awaited: Process[] | undefined;
  try {
    outcome = yield* task;
  } catch (error) {
    outcome = fail(shell, error);
  } finally {
    while (process.cleanups.length > mark) {
      const child = process.cleanups.pop()?.();
      if (child) (awaited ??= []).push(child);
    }
  }
  while (awaited?.some((child) => !child.exit) && !process.isDying) yield { kind: 'event' };
  return outcome;
}

// Running a command whose words are known: a function, a builtin or a program.
import { textOf } from '../base/span';
import { SystemError } from '../base/system';
import { eagerly, isTask, type MaybeTask, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { WRITE_ERROR } from '../dialect/wording/execution';
import { DISABLED_KEYWORDS } from '../state/disabled';
import { flush, warn } from '../state/io';
import type { Outcome } from '../state/outcome';
import type { Shell, ShellFunction } from '../state/shell';
import { findMethod } from '../state/variables/methods';
import type { Builtin, BuiltinCall } from '../state/world';
import type { SimpleCommand } from '../syntax/tree';
import { effectOf, fail } from './failure';
import { callAtOnce } from './function';
import { findBuiltin, isSpecial } from './lookup';
import { runProgram } from './program';

/** Undefined for a program. */
export type Target = ShellFunction | Builtin | undefined;

export function resolve(shell: Shell, name: string): Target {
  return (
    shell.functions.get(name) ??
    findBuiltin(shell, name) ??
    (shell.variables.hasCompounds ? findMethod(shell, name) : undefined)
  );
}

const DECLARATION_KEYWORDS = ['declare', 'export', 'float', 'integer', 'local', 'readonly', 'typeset'];

/** As `resolve`, for the name of a command as it was written. */
export function resolveCommand(shell: Shell, { words }: SimpleCommand, name: string): Target {
  const target = resolve(shell, name);
  if (target === undefined || !('definition' in target) || !shell.world.builtins.has(name)) return target;
  const isKeyword =
    DECLARATION_KEYWORDS.includes(name) && textOf(words[0].span) === name && !shell.recall(DISABLED_KEYWORDS).has(name);
  return isKeyword && shell.rules.declarationsAreKeywords ? findBuiltin(shell, name) : target;
}

export function isFunction(target: Target): target is ShellFunction {
  return target !== undefined && 'definition' in target;
}

export function isSpecialBuiltin(shell: Shell, target: Target): boolean {
  return target !== undefined && !isFunction(target) && isSpecial(shell, target);
}

export function invoke(
  shell: Shell,
  target: Target,
  argv: string[],
  assignments?: BuiltinCall['assignments'],
  isLast = false,
): MaybeTask<Outcome> {
  if (target === undefined) return runProgram(shell, argv, { replacesShell: isLast && !hasTraps(shell) });
  const step = shell.tracer?.step;
  const args = argumentsIn(argv);
  if (isFunction(target)) {
    if (step) step.runs = 'function';
    return callAtOnce(shell, target, args);
  }
  if (step) step.runs = 'builtin';
  return runBuiltin(shell, target, { name: argv[0], args, assignments }, true);
}

/** Sets `$_` once the command has ended. */
export function* withLastArgument(shell: Shell, last: string, task: Task<Outcome>): Task<Outcome> {
  const outcome = yield* task;
  shell.lastArgument = last;
  return outcome;
}

/** For the few arguments of most commands, this takes a fraction of the time of `slice`. */
function argumentsIn(argv: readonly string[]): string[] {
  const args = new Array<string>(argv.length - 1);
  for (let index = 1; index < argv.length; index++) args[index - 1] = argv[index];
  return args;
}

function hasTraps({ process: { traps } }: Shell): boolean {
  return traps.size > 0 && [...traps.values()].some(({ action }) => action !== '');
}

/** `mayBeSpecial` is false under `command`, which takes away a special builtin's power to end the shell. */
export function runBuiltin(
  shell: Shell,
  builtin: Builtin,
  call: BuiltinCall,
  mayBeSpecial: boolean,
): MaybeTask<Outcome> {
  const outerName = shell.builtinName;
  shell.builtinName = call.name;
  let result: MaybeTask<Outcome>;
  try {
    result = builtin.run(shell, call);
    if (typeof result !== 'number' && isTask(result)) result = eagerly(result);
  } catch (error) {
    result = builtinFailed(shell, builtin, error, mayBeSpecial);
  }
  if ((typeof result !== 'number' && isTask(result)) || shell.unflushed.length > 0)
    return finishLater(shell, builtin, result, mayBeSpecial, outerName);
  if (shell.writeFailure !== undefined) result = writeFailed(shell, shell.writeFailure, result);
  shell.builtinName = outerName;
  return result;
}

function* finishLater(
  shell: Shell,
  builtin: Builtin,
  result: MaybeTask<Outcome>,
  mayBeSpecial: boolean,
  outerName: string | undefined,
): Task<Outcome> {
  let outcome: Outcome;
  try {
    outcome = isTask(result) ? yield* result : result;
  } catch (error) {
    outcome = builtinFailed(shell, builtin, error, mayBeSpecial);
  }
  if (shell.unflushed.length > 0) yield* flush(shell);
  if (shell.writeFailure !== undefined) outcome = writeFailed(shell, shell.writeFailure, outcome);
  shell.builtinName = outerName;
  return outcome;
}

function builtinFailed(shell: Shell, builtin: Builtin, thrown: unknown, mayBeSpecial: boolean): Outcome {
  const error = thrown instanceof SystemError ? new ShellError('builtin', '{0}', [thrown.message]) : thrown;
  if (!(error instanceof ShellError) || error.outcome.effect) return fail(shell, error);
  const endsShell = mayBeSpecial && isSpecial(shell, builtin) && shell.rules.specialBuiltinErrorsExit;
  if (endsShell) return fail(shell, error, 'exit');
  const isBuiltinsOwn = error.kind === 'assignment' || error.kind === 'arithmetic';
  const isContained = !mayBeSpecial || (isBuiltinsOwn && !shell.rules.errorInBuiltinEndsScript);
  return fail(shell, error, isContained ? 'fail' : effectOf(shell, error));
}

function writeFailed(shell: Shell, reason: string, outcome: Outcome): Outcome {
  shell.writeFailure = undefined;
  const reporting = shell.rules.reportsWriteErrors;
  if (reporting === 'unless-closed' && reason === 'Bad file descriptor') return outcome;
  if (reporting !== 'never') warn(shell, WRITE_ERROR, reason, shell.builtinName ?? '');
  shell.writeFailure = undefined;
  return outcome === 0 ? 1 : outcome;
}

import { LimitError } from '../base/limits';
import { textOf } from '../base/span';
import { eagerly, isTask, settle, type MaybeTask, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { BAD_IDENTIFIER, READONLY_FUNCTION, TOO_DEEP } from '../dialect/wording/execution';
import { expandFields, literalText } from '../expand';
import type { Outcome } from '../state/outcome';
import type { Shell, ShellFunction } from '../state/shell';
import type { Command, FunctionDefinition } from '../syntax/tree';
import { runDebugTrap } from './debug-trap';
import { EMULATION, FunctionScope } from './function-scope';
import { withRedirections } from './group';
import type { Runner } from './runner';
import { asStep } from './step';
import { adoptTrapFunction } from './traps';
import { xtraceLine, xtraceQuote } from './xtrace';

/** Calls inside one another share a native stack, so every so often one gets a fresh one. */
const CALLS_PER_STACK = 16;
/** Below this depth no shell's own limit is near, so it need not be looked up. */
const SHALLOW = 400;

const SPECIAL_BUILTINS = 'break continue eval exec exit export readonly return set shift trap typeset unset'.split(' ');

export function compileDefinition(definition: FunctionDefinition): Runner {
  return asStep('definition', definition.span, function* define(shell): Task<Outcome> {
    if (definition.names.length === 0) {
      const args = yield* settle(expandFields(shell, definition.args, 'argument'));
      if (shell.options.xtrace)
        yield* xtraceLine(shell, ['(anon)', ...args].map((word) => xtraceQuote(shell, word)).join(' '));
      shell.lastArgument = args.at(-1) ?? '';
      return yield* callFunction(shell, { name: '(anon)', definition }, args);
    }
    for (const nameWord of definition.names) {
      const isQuoted = nameWord.parts.some(
        (part) => part.kind !== 'literal' || (/[*?{]/.test(part.text) && shell.rules.functionNamesExpand),
      );
      const literal = isQuoted ? undefined : literalText(nameWord);
      if (literal === undefined && !shell.rules.functionNamesExpand) {
        throw new ShellError(shell.rules.functionNamesAreIdentifiers ? 'expansion' : 'builtin', BAD_IDENTIFIER, [
          textOf(nameWord.span),
        ]);
      }
      const names = literal === undefined ? yield* settle(expandFields(shell, [nameWord], 'argument')) : [literal];
      for (const name of names) defineFunction(shell, name, definition);
    }
    return 0;
  });
}

function defineFunction(shell: Shell, name: string, definition: FunctionDefinition): void {
  const isOdd =
    !(/^[A-Za-z_]\w*$/.test(name) || /^[\p{L}_.][\p{L}\d_.]*$/u.test(name)) ||
    (SPECIAL_BUILTINS.includes(name) && !shell.variables.compound);
  if (isOdd && shell.rules.functionNamesAreIdentifiers)
    throw new ShellError('builtin', BAD_IDENTIFIER, [name], { effect: 'exit' });
  const previous = shell.functions.get(name);
  if (previous?.readonly) throw new ShellError('builtin', READONLY_FUNCTION, [name]);
  const defined = {
    name,
    definition,
    exported: previous?.exported,
    traced: definition.isTraced,
    tracesOnlyItself: definition.isTraced,
    stickyOptions: shell.recall(EMULATION),
  };
  shell.functions.set(name, defined);
  if (name.includes('.')) shell.variables.attachDiscipline(name);
  adoptTrapFunction(shell, name);
}

function checkCallDepth({ callDepth, world: { limits } }: Shell): void {
  if (callDepth >= limits.recursion) throw new LimitError('recursion', limits.recursion);
}

function* onFreshStack<T>(task: Task<T>): Task<T> {
  return (yield { kind: 'call', task }) as T;
}

function needsFreshStack(depth: number): boolean {
  return depth % CALLS_PER_STACK === 0;
}

function withStack<T>(depth: number, task: Task<T>): Task<T> {
  return needsFreshStack(depth) ? onFreshStack(task) : task;
}

/** Runs `eval`'s text or a sourced file one level deeper. */
export function* deeper<T>(shell: Shell, task: Task<T>): Task<T> {
  checkCallDepth(shell);
  try {
    return yield* withStack(++shell.callDepth, task);
  } finally {
    shell.callDepth--;
  }
}

function checkDepth(shell: Shell, name: string): void {
  checkCallDepth(shell);
  if (shell.functionDepth <= SHALLOW && !shell.variables.bindings.innermost('FUNCNEST')) return;
  const chosen = Number(shell.variables.text('FUNCNEST') || NaN);
  const isChosen = chosen >= 0 && shell.functionDepth >= chosen && shell.rules.funcnestLimitsDepth;
  // 0 means no limit, except in a shell that always has one.
  if (isChosen && (chosen > 0 || shell.rules.recursionLimit > 0))
    throw new ShellError('expansion', TOO_DEEP, [name, chosen]);
  const limit =
    shell.functionDepth > SHALLOW && !(chosen >= 0 && shell.rules.funcnestLimitsDepth) ? shell.rules.recursionLimit : 0;
  if (limit > 0 && shell.functionDepth >= limit) throw new ShellError('expansion', TOO_DEEP, [name, limit]);
}

/** Bodies without their own redirections. */
const bareBodies = new WeakMap<Command, Command>();

export function callFunction(shell: Shell, called: ShellFunction, args: readonly string[]): Task<Outcome> {
  const { body } = called.definition;
  if (body.redirects.length === 0 || !shell.rules.functionRedirectsFirst)
    return withStack(shell.callDepth + 1, runFunction(shell, called, body, args));
  const bare = bareBodies.get(body) ?? { ...body, redirects: [] };
  bareBodies.set(body, bare);
  return settle(
    withRedirections(body, (inner) => withStack(inner.callDepth + 1, runFunction(inner, called, bare, args)))(shell),
  );
}

/** As `callFunction`, but starts now, and makes no generator unless it has to. */
export function callAtOnce(shell: Shell, called: ShellFunction, args: readonly string[]): MaybeTask<Outcome> {
  const { body } = called.definition;
  const isPlain = body.redirects.length === 0 && shell.process.traps.size === 0;
  if (!isPlain || needsFreshStack(shell.callDepth + 1)) return eagerly(callFunction(shell, called, args));
  if (shell.world.tasks.isTurnOver()) return afterTurn(callFunction(shell, called, args));
  checkDepth(shell, called.name);
  const scope = new FunctionScope(shell, called, args);
  let result: MaybeTask<Outcome>;
  try {
    result = shell.world.evaluator.runCommand(shell, body);
  } catch (error) {
    scope.leave();
    throw error;
  }
  if (isTask(result) || shell.process.traps.size > 0) return eagerly(finishCall(shell, scope, body, result));
  shell.process.hasReturned = isReturn(result);
  const outcome = scope.absorb(result);
  scope.leave(outcome);
  return scope.conclude(outcome);
}

function isReturn(outcome: Outcome): boolean {
  return typeof outcome === 'object' && outcome.kind === 'return';
}

function* afterTurn(task: Task<Outcome>): Task<Outcome> {
  yield { kind: 'turn' };
  return yield* task;
}

function* runFunction(shell: Shell, called: ShellFunction, body: Command, args: readonly string[]): Task<Outcome> {
  checkDepth(shell, called.name);
  if (shell.world.tasks.isTurnOver()) yield { kind: 'turn' };
  return yield* finishCall(shell, new FunctionScope(shell, called, args), body, runBody(shell, body));
}

function* runBody(shell: Shell, body: Command): Task<Outcome> {
  if (shell.process.traps.has('DEBUG') && shell.rules.debugTrapAtFunctionEntry)
    yield* runDebugTrap(shell, { ...shell.begun, line: body.span.line });
  return yield* settle(shell.world.evaluator.runCommand(shell, body));
}

function* finishCall(shell: Shell, scope: FunctionScope, body: Command, running: MaybeTask<Outcome>): Task<Outcome> {
  let outcome: Outcome | undefined;
  try {
    const result = isTask(running) ? yield* running : running;
    const absorbed = scope.absorb(result);
    const hasTraps = shell.process.traps.size > 0;
    outcome = hasTraps ? yield* scope.traps.beforeReturn(absorbed, isReturn(result), body.span) : absorbed;
    shell.process.hasReturned = isReturn(result);
  } finally {
    scope.leave(outcome);
  }
  return yield* settle(scope.conclude(outcome));
}

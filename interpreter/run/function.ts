import { LimitError } from '../base/limits';
import { textOf } from '../base/span';
import { isTask, settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { BAD_IDENTIFIER, JUMP_LEAVES_FUNCTION, READONLY_FUNCTION, TOO_DEEP } from '../dialect/wording/execution';
import { expandFields, literalText } from '../expand';
import { warn } from '../state/io';
import type { Jump, Outcome } from '../state/outcome';
import { Positional } from '../state/positional';
import type { Frame, Shell, ShellFunction } from '../state/shell';
import { Slot } from '../state/slot';
import type { Command, FunctionDefinition } from '../syntax/tree';
import { runDebugTrap } from './debug-trap';
import { enterOptions, leaveOptions } from './function-options';
import { TrapScope } from './function-traps';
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
/** The sticky options of the function that is running. */
const EMULATION = new Slot<ShellFunction['stickyOptions']>(undefined);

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

function withStack<T>(depth: number, task: Task<T>): Task<T> {
  return depth % CALLS_PER_STACK === 0 ? onFreshStack(task) : task;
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
  const chosen = Number(shell.variables.text('FUNCNEST') || NaN);
  const isChosen = chosen >= 0 && shell.functionDepth >= chosen && shell.rules.funcnestLimitsDepth;
  // 0 means no limit, except in a shell that always has one.
  if (isChosen && (chosen > 0 || shell.rules.recursionLimit > 0))
    throw new ShellError('expansion', TOO_DEEP, [name, chosen]);
  const limit =
    shell.functionDepth > SHALLOW && !(chosen >= 0 && shell.rules.funcnestLimitsDepth) ? shell.rules.recursionLimit : 0;
  if (limit > 0 && shell.functionDepth >= limit) throw new ShellError('expansion', TOO_DEEP, [name, limit]);
}

function trapSeesLocals(shell: Shell, { kind, isError, isExplicit }: Jump): boolean {
  if (kind !== 'exit' || isError || !shell.process.traps.has('EXIT')) return false;
  const when = shell.rules.exitTrapSeesLocals;
  return when === 'always' || (when === 'after-exit' && isExplicit === true);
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

function* runFunction(shell: Shell, called: ShellFunction, body: Command, args: readonly string[]): Task<Outcome> {
  const { name, definition } = called;
  const { keyword, span } = definition;
  checkCallDepth(shell);
  checkDepth(shell, name);
  if (shell.world.tasks.isTurnOver()) yield { kind: 'turn' };
  const { positional, loopDepth, outerLoops, at, builtinName, exemption, options, frame: caller } = shell;
  const file = span.source.kind === 'file' ? span.source.name : shell.scriptName;
  const frame: Frame = { kind: 'function', name, file, keyword, calledAt: at, firstLine: span.line, caller, args };
  const isIsolated = keyword && shell.rules.keywordFunctionsAreIsolated;
  const traps = new TrapScope(shell, called, isIsolated);
  shell.frame = frame;
  shell.functionDepth++;
  shell.callDepth++;
  shell.positional = new Positional(args);
  shell.builtinName = undefined;
  shell.outerLoops = outerLoops + loopDepth;
  shell.loopDepth = 0;
  if (called.traced || options.xtrace || (isIsolated && options.errexit))
    enterOptions(shell, called, caller, isIsolated);
  const outerEmulation = shell.recall(EMULATION);
  const switches = called.stickyOptions !== undefined && called.stickyOptions !== outerEmulation;
  if (called.stickyOptions && switches) shell.setOptions(called.stickyOptions.applyTo(shell.options));
  if (called.stickyOptions !== outerEmulation) shell.remember(EMULATION, called.stickyOptions);
  // zsh's ERR_RETURN applies afresh inside each function.
  if (exemption && options.has('errreturn')) shell.exemption = undefined;
  shell.variables.enterFunction(frame);
  let outcome: Outcome;
  let keepsLocals = false;
  try {
    if (shell.process.traps.size > 0 && shell.process.traps.has('DEBUG') && shell.rules.debugTrapAtFunctionEntry) {
      const { begun } = shell;
      yield* runDebugTrap(shell, { ...begun, line: body.span.line });
    }
    const result = shell.world.evaluator.runCommand(shell, body);
    outcome = isTask(result) ? yield* result : result;
    const hasReturned = typeof outcome === 'object' && outcome.kind === 'return';
    if (typeof outcome === 'object' && (hasReturned || (isIsolated && outcome.isError))) outcome = outcome.status;
    if (shell.process.traps.size > 0) outcome = yield* traps.beforeReturn(outcome, hasReturned, body.span);
    shell.process.hasReturned = hasReturned;
    keepsLocals = typeof outcome === 'object' && trapSeesLocals(shell, outcome);
  } finally {
    if (!keepsLocals) shell.variables.leaveFunction();
    shell.functionDepth--;
    shell.callDepth--;
    shell.frame = caller;
    if (!keepsLocals || !shell.rules.exitTrapSeesArguments) shell.positional = positional;
    shell.loopDepth = loopDepth;
    shell.outerLoops = outerLoops;
    shell.at = at;
    shell.builtinName = builtinName;
    shell.exemption = exemption;
    if (called.stickyOptions !== outerEmulation) shell.remember(EMULATION, outerEmulation);
  }
  const innerOptions = shell.options;
  if (innerOptions !== options) leaveOptions(shell, options, isIsolated || switches);
  if (typeof outcome === 'object' && outcome.levels && shell.options.has('localloops')) {
    if (outcome.kind === 'continue') warn(shell, JUMP_LEAVES_FUNCTION, 'continue');
    warn(shell, JUMP_LEAVES_FUNCTION, 'break');
    outcome = outcome.status;
  }
  return traps.mayHaveChanged ? yield* traps.afterReturn(outcome, frame, innerOptions) : outcome;
}

import type { Span } from '../base/span';
import { settle, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { NAMESPACE_IN_FUNCTION } from '../dialect/wording/execution';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { enterNamespace } from '../state/variables/namespaces';
import type { Command, Group } from '../syntax/tree';
import { announceExpanded } from './debug-trap';
import { actOnFailure, mindsFailure } from './errexit';
import { fail, isContainedByRedirection } from './failure';
import { Redirections } from './redirect';
import type { Compiler, Runner } from './runner';
import { redirectionsMayAssign, runApart } from './side-effects';
import { collect, placeOfFailure, statusOfExit } from './status';
import { asStep } from './step';
import { fork, lastCommandOf, runInForeground } from './subshell';
import { CommandTrace } from './xtrace-command';

export function compileGroup(node: Group, compiler: Compiler): Runner {
  const body = compiler.list(node.body);
  const run = node.always ? withAlways(body, compiler.list(node.always)) : body;
  if (node.namespace !== undefined) return inNamespace(node.namespace, run);
  if (node.kind === 'group') return run;
  const lastCommand = lastCommandOf(node.body);
  return function* subshell(shell): Task<Outcome> {
    const before = shell.at;
    const child = fork(shell, 'parentheses', node.span);
    child.process.lastCommand = lastCommand;
    // `( ... ) &` is one process, so a signal for the job is for this subshell.
    const isLast = shell.process.lastCommand === node;
    if (isLast) shell.process.passSignalsTo(child.process);
    const exit = yield* runInForeground(shell, child, run);
    shell.at = shell.begun = node.span;
    if (shell.process.traps.has('ERR')) shell.at = placeOfFailure(shell, node.span, before);
    return isLast && 'signal' in exit
      ? { kind: 'exit', status: statusOfExit(shell, exit), ...exit }
      : collect(shell, exit, 'subshell');
  };
}

function inNamespace(name: string, body: Runner): Runner {
  return function* run(shell): Task<Outcome> {
    if (shell.frame?.keyword) return fail(shell, new ShellError('syntax', NAMESPACE_IN_FUNCTION));
    const leave = enterNamespace(shell, name);
    try {
      return yield* settle(body(shell));
    } finally {
      leave();
    }
  };
}

const TRY_VARIABLES = ['TRY_BLOCK_ERROR', 'TRY_BLOCK_INTERRUPT'];

/** zsh's `{ try } always { cleanup }`. Setting TRY_BLOCK_ERROR to 0 in the clean-up forgives an error. */
function withAlways(attempt: Runner, always: Runner): Runner {
  return function* run(shell): Task<Outcome> {
    const outcome = yield* settle(attempt(shell));
    const jump = typeof outcome === 'object' ? outcome : undefined;
    if (jump?.kind === 'exit' && !jump.isError && (shell.functionDepth === 0 || !jump.isExplicit)) return jump;
    const outer = TRY_VARIABLES.map((name) => shell.variables.text(name) ?? '-1');
    const during = [jump?.isError && !jump.isInterrupt, jump?.isInterrupt];
    TRY_VARIABLES.forEach((name, index) => shell.variables.set(name, during[index] ? '1' : '0'));
    const status = (shell.status = statusOf(outcome));
    const ending = yield* settle(always(shell));
    const [isError, isInterrupt] = TRY_VARIABLES.map((name) => Number(shell.variables.text(name)) !== 0);
    TRY_VARIABLES.forEach((name, index) => shell.variables.set(name, outer[index]));
    if (typeof ending === 'object' && ending.kind === 'exit' && !ending.isError) return ending;
    if (isError || isInterrupt)
      return { kind: 'exit', status: status || Number(shell.subshellDepth === 0), isError: true, isInterrupt };
    const kept = jump?.isError ? undefined : jump;
    if (typeof ending === 'number' || ending.isError || kept?.kind === 'exit' || kept?.kind === 'return')
      return kept ?? status;
    // The status is always the first block's, and `continue` in either block outweighs `break`.
    return { ...ending, kind: kept?.kind === 'continue' && ending.kind === 'break' ? 'continue' : ending.kind, status };
  };
}

/** A compound command's redirections are a step of their own, which the command runs inside. */
export function withRedirections(command: Command, run: Runner): Runner {
  const { redirects } = command;
  const span = { ...redirects[0].span, end: redirects[redirects.length - 1].span.end };
  // The step reads this as it starts, before anything else can run the command.
  let reached = span;

  function* redirected(shell: Shell): Task<Outcome> {
    const before = reached;
    const redirections = new Redirections(shell, command);
    try {
      let outcome = (yield* tryRedirections(shell, command, redirections, before)) ?? (yield* settle(run(shell)));
      if (typeof outcome === 'object' && isContainedByRedirection(shell, outcome)) {
        outcome = outcome.status;
        shell.process.isFailureSettled = outcome !== 0;
      }
      yield* redirections.end(outcome);
      return outcome;
    } finally {
      redirections.changes.undo();
    }
  }

  const mayAssign = command.kind === 'subshell' && redirectionsMayAssign(command);
  const step = asStep('redirection', span, (shell) =>
    mayAssign && shell.rules.programExpandsInChild !== 'nothing'
      ? runApart(shell, command, redirected)
      : redirected(shell),
  );
  return (shell) => {
    reached = shell.at;
    return step(shell);
  };
}

function* tryRedirections(
  shell: Shell,
  command: Command,
  redirections: Redirections,
  before: Span,
): Task<Outcome | undefined> {
  try {
    const trace = shell.options.xtrace ? new CommandTrace(shell) : undefined;
    yield* redirections.apply();
    if (trace) yield* trace.redirections(redirections.descriptions);
    return redirections.descriptions.length > 0
      ? yield* announceExpanded(shell, redirections.descriptions.join(' '))
      : undefined;
  } catch (error) {
    const isSubshell = command.kind === 'subshell';
    const outcome = fail(shell, error, isSubshell || redirections.onlyFails(error) ? 'fail' : undefined);
    if (typeof outcome !== 'number') return outcome;
    if (shell.process.traps.has('ERR'))
      shell.at = shell.rules.redirectionFailureLine === 'first' ? command.span : before;
    shell.status = outcome;
    const isFailure = mindsFailure(shell) && shell.rules.compoundRedirectionTripsErrexit;
    const jump = isFailure ? yield* actOnFailure(shell, outcome) : undefined;
    shell.process.isFailureSettled = !jump;
    return jump ?? outcome;
  }
}

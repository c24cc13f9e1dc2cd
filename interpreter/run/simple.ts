import { textOf } from '../base/span';
import { andThen, isTask, settle, type MaybeTask, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { BAD_PATTERN } from '../dialect/wording/pattern';
import { literalText } from '../expand';
import { applyAssignment, compileAssignment } from '../expand/assignment';
import { assignmentsIn } from '../expand/assignment/declaration';
import { type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { parseAll } from '../syntax/parser';
import type { SimpleCommand } from '../syntax/tree';
import type { Word } from '../syntax/word-tree';
import { compileWords } from './command-words';
import { isTrappedLate } from './debug-trap';
import { compileDirectCall } from './direct-call';
import { Execution, type Expander } from './execution';
import { fail } from './failure';
import { invoke, resolve, resolveCommand, withLastArgument } from './invoke';
import type { Runner } from './runner';
import { redirectionsMayAssign, runApart, valuesMayAssign } from './side-effects';
import { finishAssignments } from './status';
import { asStep } from './step';
import { loneSimpleCommand } from './subshell';
import { parserHost } from './text';

export function compileSimple(command: SimpleCommand): Runner {
  const assignments = command.assignments.map((assignment) => compileAssignment(assignment));
  const isBare = command.redirects.length === 0;
  let run =
    command.words.length === 0 && isBare ? compileAssignments(command, assignments) : compileCall(command, assignments);
  if (command.words.some(isKeywordArgument)) run = withKeywordOption(command, run);
  return asStep('command', command.span, run);
}

function isKeywordArgument({ parts: [first], assignment }: Word): boolean {
  return !assignment && first?.kind === 'literal' && first.text.includes('=') && /^[A-Za-z_]\w*\+?=/.test(first.text);
}

/** Under bash's `set -k`, arguments that look like assignments are assignments. */
function withKeywordOption(command: SimpleCommand, run: Runner): Runner {
  return (shell) => {
    if (!shell.options.has('keyword') || !shell.rules.keywordOptionActsAtOnce) return run(shell);
    const text = command.words
      .filter(isKeywordArgument)
      .map(({ span }) => textOf(span))
      .join(' ');
    const moved = loneSimpleCommand(
      parseAll({ kind: 'text', name: '', text, origin: command.span }, parserHost(shell), command.span.line),
    );
    const assignments = [...command.assignments, ...(moved?.assignments ?? [])];
    const words = command.words.filter((word) => !isKeywordArgument(word));
    return compileCall(
      { ...command, assignments, words },
      assignments.map((each) => compileAssignment(each)),
    )(shell);
  };
}

function compileAssignments(command: SimpleCommand, assignments: Expander[]): Runner {
  function* resume(shell: Shell, task: Task<void>, index: number): Task<Outcome> {
    yield* task;
    while (++index < assignments.length)
      yield* settle(applyAssignment(shell, yield* settle(assignments[index](shell))));
    return finishAssignments(shell);
  }
  return (shell) => {
    shell.substitutionStatus = shell.process.inputBeforePipe = undefined;
    if (isObserved(shell)) return new Execution(shell, command, assignments, []).run();
    for (let index = 0; index < assignments.length; index++) {
      const expanded = assignments[index](shell);
      const applied = isTask(expanded)
        ? andThen(expanded, (value) => applyAssignment(shell, value))
        : applyAssignment(shell, expanded);
      if (applied !== undefined) return resume(shell, applied, index);
    }
    return finishAssignments(shell);
  };
}

/** Whether `set -x` or a trap needs to see the command between its expansion and its run. */
function isObserved(shell: Shell): boolean {
  return shell.options.xtrace || isTrappedLate(shell);
}

function compileCall(command: SimpleCommand, assignments: Expander[]): Runner {
  let words: ReturnType<typeof compileWords> | undefined;
  const isPlain = assignments.length === 0 && command.redirects.length === 0;
  const declares = command.words.some((word) => word.assignment);

  const assignsInRedirections = !isPlain && redirectionsMayAssign(command);
  const mayAssign = assignsInRedirections || (!isPlain && valuesMayAssign(command));

  function expandsInChild(shell: Shell, argv: string[]): boolean {
    if (argv.length === 0 || resolve(shell, argv[0]) || shell.process.lastCommand === command) return false;
    const lost = shell.rules.programExpandsInChild;
    return lost === 'assignments' || (lost === 'redirections' && assignsInRedirections);
  }

  function call(shell: Shell, argv: string[]): MaybeTask<Outcome> {
    // A declaration's assignments ride on its argv, and are no part of the trace.
    if (shell.tracer?.step) shell.tracer.step.argv = declares ? [...argv] : argv;
    shell.process.inputBeforePipe = undefined;
    if (mayAssign && expandsInChild(shell, argv))
      return runApart(shell, command, (child) => new Execution(child, command, assignments, argv).run());
    if (!isPlain || argv.length === 0 || isObserved(shell))
      return new Execution(shell, command, assignments, argv).run();
    const target = resolveCommand(shell, command, argv[0]);
    const declared = declares ? assignmentsIn.get(argv) : undefined;
    if (declared && target) shell.lastDeclaration = { argv, assignments: declared };
    const result = invoke(shell, target, argv, declared, shell.process.lastCommand === command);
    if (isTask(result)) return withLastArgument(shell, argv[argv.length - 1], result);
    shell.lastArgument = argv[argv.length - 1];
    return result;
  }
  function* callLater(shell: Shell, expansion: Task<string[]>): Task<Outcome> {
    let argv: string[];
    try {
      argv = yield* expansion;
    } catch (error) {
      return expansionFailed(shell, command, error);
    }
    return shell.process.isDying ? 0 : yield* settle(call(shell, argv));
  }
  const run: Runner = (shell) => {
    shell.substitutionStatus = undefined;
    let argv: MaybeTask<string[]>;
    try {
      argv = (words ??= compileWords(command.words))(shell);
    } catch (error) {
      return expansionFailed(shell, command, error);
    }
    return isTask(argv) ? callLater(shell, argv) : call(shell, argv);
  };
  if (!isPlain || declares) return run;
  return compileDirectCall(command, {
    run,
    withFields: call,
    afterExpansion: callLater,
    expansionFailed: (shell, error) => expansionFailed(shell, command, error),
  });
}

/** zsh matches a program's file names after it has forked, so a glob without a match ends only that child. */
function expansionFailed(shell: Shell, { words }: SimpleCommand, error: unknown): Outcome {
  const name =
    error instanceof ShellError && error.kind === 'glob' && error.wording !== BAD_PATTERN
      ? literalText(words[0])
      : undefined;
  const isInChild =
    name !== undefined &&
    words.length > 1 &&
    !/[*?[]/.test(name) &&
    !resolve(shell, name) &&
    shell.rules.failedGlobEndsOnlyProgram;
  const outcome = fail(shell, error, isInChild ? 'fail' : undefined);
  const isPlain = error instanceof ShellError && error.kind !== 'glob' && !error.outcome.isRequested;
  const keepsStatus =
    typeof outcome === 'object' && isPlain && shell.status !== 0 && shell.rules.wordErrorKeepsFailedStatus;
  return keepsStatus ? { ...outcome, status: shell.status } : outcome;
}

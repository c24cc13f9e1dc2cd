import { settle, type MaybeTask, type Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { NO_NULL_COMMAND } from '../dialect/wording/execution';
import { describeAssignment, applyAssignment, applyTemporary } from '../expand/assignment';
import { assignmentsIn } from '../expand/assignment/declaration';
import type { ExpandedAssignment } from '../state/expanded-assignment';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { quote } from '../syntax/quote';
import type { SimpleCommand } from '../syntax/tree';

import { announceExpanded, isTrappedLate } from './debug-trap';
import { fail, isContainedByRedirection } from './failure';
import { invoke, isFunction, isSpecialBuiltin, resolve, resolveCommand, type Target } from './invoke';
import { findBuiltin } from './lookup';
import { Redirections } from './redirect';
import { finishAssignments } from './status';
import { CommandTrace } from './xtrace-command';

export type Expander = (shell: Shell) => MaybeTask<ExpandedAssignment>;

/** zsh does not count these as a command. */
const MODIFIERS = ['builtin', 'command', 'noglob', '-'];

function announcedAssignment(assignment: ExpandedAssignment): string {
  const isList = typeof assignment.value !== 'string';
  return describeAssignment({ ...assignment, subscripts: [] }, (text) => (isList ? quote(text, 'ksh') : text), ' ');
}

/** One run of a simple command that has assignments or redirections, or is shown by `set -x`. */
export class Execution {
  private target: Target;
  private readonly redirections: Redirections;
  private readonly undoAssignments: ((keep?: boolean) => void)[] = [];
  private readonly trace: CommandTrace | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly command: SimpleCommand,
    private readonly assignments: Expander[],
    private argv: string[],
  ) {
    this.target = argv.length > 0 ? resolveCommand(shell, command, argv[0]) : undefined;
    this.redirections = new Redirections(shell, command);
    this.trace = shell.options.xtrace ? new CommandTrace(shell) : undefined;
  }

  *run(): Task<Outcome> {
    const { shell } = this;
    try {
      let outcome: Outcome;
      try {
        outcome = (yield* this.prepare()) ?? (yield* this.call());
      } catch (error) {
        const isOrdinary =
          this.argv.length > 0 &&
          this.assignments.length > 0 &&
          !isFunction(this.target) &&
          !isSpecialBuiltin(shell, this.target);
        outcome = fail(shell, error, isOrdinary && shell.rules.prefixExpansionErrorOnlyFails ? 'fail' : undefined);
      }
      yield* this.redirections.end(outcome);
      return outcome;
    } finally {
      this.redirections.changes.undo();
      const keep = this.undoAssignments.length > 0 && this.keepsAssignments();
      for (const undo of this.undoAssignments.toReversed()) undo(keep);
    }
  }

  /** Gives an outcome if the command cannot run. */
  private *prepare(): Task<Outcome | undefined> {
    const { shell, command, argv } = this;
    if (command.assignments.length === 0 && command.redirects.length > 0) this.chooseNullCommand();
    if (argv.length > 0 && isTrappedLate(shell)) {
      // ksh performs a declaration's assignments as commands of their own.
      const declared = this.target && assignmentsIn.get(argv);
      const words = argv.map((argument, index) => declared?.get(index - 1)?.name ?? quote(argument, 'ksh'));
      for (const text of [...[...(declared?.values() ?? [])].map(announcedAssignment), words.join(' ')]) {
        const skipped = yield* announceExpanded(shell, text);
        if (skipped !== undefined) return skipped;
      }
    }
    // The order shows only when an assignment runs a command or outlasts a failed redirection.
    const hasBoth = command.assignments.length > 0 && command.redirects.length > 0;
    const assignsFirst = hasBoth && argv.length === 0 && !shell.rules.redirectsBeforeAssignments;
    const expanded =
      hasBoth && argv.length > 0 && this.assignments.length === 1 && !shell.rules.redirectsBeforeAssignments
        ? yield* settle(this.assignments[0](shell))
        : undefined;
    const failure = assignsFirst
      ? ((yield* this.assign()) ?? (yield* this.redirect()))
      : ((yield* this.redirect()) ?? (yield* this.assign(expanded)));
    if (failure === undefined)
      yield* this.trace?.finish(this.argv, this.redirections.descriptions, assignmentsIn.get(argv)) ?? [];
    const { descriptions } = this.redirections;
    return failure ?? (descriptions.length > 0 ? yield* announceExpanded(shell, descriptions.join(' ')) : undefined);
  }

  private chooseNullCommand(): void {
    const { shell } = this;
    const { redirects } = this.command;
    const isOnlyModifier = this.argv.length === 1 && MODIFIERS.includes(this.argv[0]) && !isFunction(this.target);
    if ((this.argv.length > 0 && !isOnlyModifier) || !shell.rules.nullCommandRuns) return;
    if (isOnlyModifier) throw new ShellError('expansion', NO_NULL_COMMAND);
    const isReading = redirects.length === 1 && redirects[0].operator === '<';
    const name = (isReading && shell.variables.text('READNULLCMD')) || shell.variables.text('NULLCMD');
    if (!name || shell.options.has('cshnullcmd')) throw new ShellError('expansion', NO_NULL_COMMAND);
    this.argv = [name];
    this.target = resolve(shell, name);
  }

  private *redirect(): Task<Outcome | undefined> {
    const { shell, target } = this;
    if (this.command.redirects.length === 0) return undefined;
    try {
      yield* this.redirections.apply(this.argv.length === 0 || (target !== undefined && this.argv[0] !== 'exec'));
      return undefined;
    } catch (error) {
      if (isSpecialBuiltin(shell, target) && shell.rules.specialBuiltinErrorsExit)
        return { kind: 'exit', status: statusOf(fail(shell, error, 'exit')), isError: true, isFromBuiltin: true };
      // A program's redirections are made in its own process, so even a fatal error there ends only that.
      const isProgram = !target && this.argv.length > 0;
      const isFatal = error instanceof ShellError && error.kind !== 'redirection';
      return fail(
        shell,
        error,
        isFatal &&
          (this.redirections.onlyFails(error) || (isProgram && shell.rules.programExpandsInChild !== 'nothing'))
          ? 'fail'
          : undefined,
      );
    }
  }

  private *assign(first?: ExpandedAssignment): Task<Outcome | undefined> {
    const { shell } = this;
    const { trace, target } = this;
    for (const [index, expand] of this.assignments.entries()) {
      const written = this.command.assignments[index];
      if (trace) yield* trace.beforeExpanding(written);
      let expanded: ExpandedAssignment;
      try {
        expanded = first ?? (yield* settle(expand(shell)));
      } finally {
        if (trace) shell.process.unfinishedTrace = '';
      }
      const skipped = isTrappedLate(shell) ? yield* announceExpanded(shell, announcedAssignment(expanded)) : undefined;
      if (skipped !== undefined) return skipped;
      if (trace) yield* trace.assignment(expanded, written, this.argv.length > 0 && !isSpecialBuiltin(shell, target));
      const isPlain = isFunction(target) && !target.definition.keyword && !shell.rules.posixFunctionExportsAssignments;
      if (this.argv.length === 0 || isPlain) {
        yield* trace ? trace.assigning(expanded) : settle(applyAssignment(shell, expanded));
        continue;
      }
      try {
        this.undoAssignments.push(applyTemporary(shell, expanded));
        if (trace) yield* trace.afterAssigning();
      } catch (error) {
        const effect = shell.rules.prefixAssignmentError;
        const outcome = fail(shell, error, effect === 'exit' ? effect : 'fail');
        if (effect !== 'ignored') return outcome;
      }
    }
    return undefined;
  }

  private *call(): Task<Outcome> {
    const { shell, argv } = this;
    if (argv.length === 0) return finishAssignments(shell);
    const isLast = shell.process.lastCommand === this.command;
    if (isFunction(this.target)) this.redirections.shareWith(this.target.definition.body);
    const outcome = yield* settle(invoke(shell, this.target, argv, assignmentsIn.get(argv), isLast));
    shell.lastArgument = argv[argv.length - 1];
    const isRedirectedCall = isFunction(this.target) && this.command.redirects.length > 0;
    return typeof outcome === 'object' && isRedirectedCall && isContainedByRedirection(shell, outcome)
      ? outcome.status
      : outcome;
  }

  private keepsAssignments(): boolean {
    const { shell, target } = this;
    if (isFunction(target)) return !target.definition.keyword && shell.rules.functionKeepsAssignments;
    const isBareExec = this.argv.length === 1 && this.argv[0] === 'exec' && this.command.redirects.length === 0;
    if (this.argv[0] === 'command' && findBuiltin(shell, this.argv[1] ?? '')?.declaration)
      return shell.rules.declarationKeepsAssignments;
    return (
      isSpecialBuiltin(shell, target) &&
      (shell.rules.specialBuiltinKeepsAssignments || (isBareExec && shell.rules.bareExecKeepsAssignments))
    );
  }
}

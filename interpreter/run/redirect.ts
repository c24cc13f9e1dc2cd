import { SystemError, type Relay } from '../base/system';
import type { Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import { CANNOT_CREATE, NOT_A_DESCRIPTOR } from '../dialect/wording/execution';
import type { OpenFile } from '../state/descriptors';
import { flush, warn } from '../state/io';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Command, Redirect } from '../syntax/tree';
import type { RedirectTrace } from '../trace/events';
import { isTrappedLate } from './debug-trap';
import { DescriptorChanges } from './descriptor-changes';
import { watchFile } from './file-watch';
import { copyToAll, readInTurn } from './multios';
import { checkDescriptorVariable, descriptorIn, descriptorToClose, pickDescriptor } from './named-descriptors';
import { endpointsOf, passOn } from './pipes';
import {
  coprocessDescriptor,
  expandDocument,
  fileOfDescriptor,
  openDocument,
  openTarget,
  targetsOf,
} from './redirect-target';
import { openDraft, openToTruncate } from './replace-file';
import { seek } from './seek';
import { describeRedirection } from './xtrace-command';

type Direction = 'in' | 'out';

/** The redirections of one command while they are in force. */
export class Redirections {
  readonly changes: DescriptorChanges;
  /** What `set -x` shows of them in ksh. */
  readonly descriptions: string[] = [];
  private readonly directions = new Map<number, Direction>();
  private readonly copiers: Relay[] = [];
  private readonly atEnd: ((status: number) => void)[] = [];
  private current: Redirect | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    private readonly command: Command,
  ) {
    this.changes = new DescriptorChanges(shell);
    if (shell.process.pipedInput === command) this.directions.set(0, 'in');
    if (shell.process.pipedOutput === command) this.directions.set(1, 'out');
    const { callRedirections } = shell.process;
    if (callRedirections?.body !== command) return;
    for (const [descriptor, direction] of callRedirections.directions) this.directions.set(descriptor, direction);
    shell.process.callRedirections = undefined;
  }

  /** `isForShell` is false for a program and for `exec`, whose process substitutions no shell waits for. */
  *apply(isForShell = true): Task<void> {
    const { shell } = this;
    const outer = shell.process.redirecting;
    try {
      for (const redirect of this.command.redirects) {
        this.current = redirect;
        shell.process.redirecting = isForShell && !redirect.variable ? 'shell' : 'other';
        yield* this.applyOne(redirect);
      }
    } finally {
      shell.process.redirecting = outer;
    }
    if (this.changes.has(2)) shell.process.outerErrors = { span: this.command.span, file: this.changes.original(2) };
    if (shell.tracer?.step && this.command.redirects.length > 0) shell.tracer.step.streams = endpointsOf(shell);
  }

  /** zsh's MULTIOS adds a function's own redirections to those of its call. */
  shareWith(body: Command): void {
    if (body.redirects.length > 0) this.shell.process.callRedirections = { body, directions: this.directions };
  }

  /** Whether an error that `apply` threw only fails the command, where its kind would do more. */
  onlyFails(error: unknown): boolean {
    if (!(error instanceof ShellError) || error.kind === 'redirection') return false;
    const harmless = this.shell.rules.harmlessRedirectionErrors;
    return harmless === 'all' || (harmless === 'documents' && this.current?.document !== undefined);
  }

  /** Writes what is still waiting while the redirections hold, then undoes them unless `exec` asked to keep them. */
  *end(outcome: Outcome): Task<void> {
    const { shell } = this;
    if (shell.unflushed.length > 0) yield* flush(shell);
    shell.process.outerErrors = undefined;
    for (const finish of this.atEnd) finish(statusOf(outcome));
    const isExiting =
      typeof outcome === 'object' &&
      outcome.kind === 'exit' &&
      outcome.isError === undefined &&
      !outcome.signal &&
      shell.process.traps.has('EXIT');
    if (isExiting && this.command.redirects.length > 0 && shell.rules.exitKeepsRedirections) this.changes.keep();
    if (shell.process.keepsRedirectionsOf === this.command.span) {
      shell.process.keepsRedirectionsOf = undefined;
      const kept = this.changes.keep().filter((descriptor) => descriptor > 2);
      if (kept.length > 0 && !shell.rules.execDescriptorsAreInherited)
        kept.forEach((each) => shell.descriptors.hide(each));
    }
    this.changes.undo();
    for (const copier of this.copiers.toReversed()) yield* passOn(shell, copier);
  }

  private *applyOne(redirect: Redirect): Task<void> {
    const { shell } = this;
    const { operator } = redirect;
    const isOutput =
      !operator.startsWith('<') ||
      (operator.startsWith('<>') && redirect.descriptor === undefined && shell.rules.readWriteIsOutput);
    const descriptor = redirect.descriptor ?? (isOutput ? 1 : 0);
    const isDescribed = shell.options.xtrace || isTrappedLate(shell);
    if (operator === '<<' || operator === '<<<') {
      const text = yield* expandDocument(shell, redirect);
      if (isDescribed) this.descriptions.push(describeRedirection(redirect, descriptor, text));
      this.attach(redirect, descriptor, openDocument(shell, redirect.document ? text : `${text}\n`), 'in');
    } else if (operator.includes('#')) {
      yield* seek(shell, redirect, redirect.variable ? (descriptorIn(shell, redirect.variable) ?? -1) : descriptor);
    } else {
      for (const target of yield* targetsOf(shell, redirect.target)) {
        if (isDescribed) this.descriptions.push(describeRedirection(redirect, descriptor, target));
        if (redirect.variable && target !== '-') checkDescriptorVariable(shell, redirect.variable);
        if (operator === '<&' || operator === '>&') yield* this.duplicate(redirect, descriptor, target);
        else if (operator.endsWith(';')) yield* this.openProvisionally(redirect, descriptor, target);
        else yield* this.open(redirect, descriptor, target, operator.startsWith('&'));
      }
    }
  }

  private *open(redirect: Redirect, descriptor: number, path: string, withErrors: boolean): Task<void> {
    const { shell } = this;
    const { operator } = redirect;

    const before = shell.tracer && shell.system.stat(shell.resolve(path));
    const file = yield* openTarget(shell, operator, path);
    const watched = shell.tracer && watchFile(shell, file);
    if (watched) {
      file.hold();
      this.atEnd.push(() => {
        watched.finish();
        file.release();
      });
    }
    const record = this.attach(redirect, descriptor, file, operator.startsWith('<') ? 'in' : 'out');
    if (withErrors) this.attach(redirect, 2, file, 'out');
    if (!record) return;
    if (before?.type === 'file' && file.endpoint.kind === 'file' && file.endpoint.mode === 'write')
      record.truncated = before.size;
    record.edge = watched?.edge;
  }

  private *openProvisionally(redirect: Redirect, descriptor: number, path: string): Task<void> {
    const { shell } = this;
    const opened = yield* redirect.operator === '>;' ? openDraft(shell, path) : openToTruncate(shell, path);
    this.attach(redirect, descriptor, opened.file, 'out');
    this.atEnd.push((status) => {
      try {
        opened.finish(status);
      } catch (error) {
        if (!(error instanceof SystemError)) throw error;
        warn(shell, CANNOT_CREATE, path, error.message);
      }
    });
  }

  private *duplicate(redirect: Redirect, descriptor: number, target: string): Task<void> {
    const { shell } = this;
    const direction = redirect.operator === '<&' ? 'in' : 'out';
    if (target === '-') return this.close(redirect, descriptor);
    const isCoprocess = target === 'p' && shell.rules.coprocessRedirection !== 'none';
    const isMove = /^\d+-$/.test(target) && shell.rules.movesDescriptors;
    if (isCoprocess || isMove || /^\d+$/.test(target)) {
      const source = isCoprocess ? coprocessDescriptor(shell, direction === 'in') : parseInt(target, 10);
      if (source > 9 && !isCoprocess && !shell.rules.wideDescriptorNumbers)
        throw new ShellError('redirection', NOT_A_DESCRIPTOR, [target], { effect: 'exit' });
      const isSelf = source === descriptor && !redirect.variable && !shell.descriptors.isHidden(source);
      if (isSelf && (shell.descriptors.get(source) || !shell.rules.checksSelfDuplication)) {
        this.directions.set(descriptor, direction);
        return;
      }
      this.attach(redirect, descriptor, fileOfDescriptor(shell, source), direction);
      if (isMove && source !== descriptor)
        (shell.rules.movedDescriptorComesBack ? this.changes : shell.descriptors).set(source, undefined);
      // ksh hands the coprocess's descriptor over, so that closing the new one ends its input.
      if (isCoprocess && shell.rules.coprocessRedirection === 'moves') this.changes.set(source, undefined);
      return;
    }
    const allowed = shell.rules.duplicateToFile;
    if (direction === 'out' && (allowed === 'any' || (allowed === 'stdout' && descriptor === 1))) {
      return yield* this.open(redirect, descriptor, target, descriptor !== 2);
    }
    throw new ShellError(
      allowed === 'any' ? 'expansion' : 'redirection',
      NOT_A_DESCRIPTOR,
      [target],
      allowed === 'error' ? { effect: 'exit' } : {},
    );
  }

  private close(redirect: Redirect, descriptor: number): void {
    const { shell } = this;
    if (redirect.variable) {
      const named = descriptorToClose(shell, redirect.variable);
      if (named === undefined) return;
      shell.descriptors.set((descriptor = named), undefined);
    } else {
      this.changes.set(descriptor, undefined);
    }
    this.directions.delete(descriptor);
    this.record(redirect, descriptor, undefined);
  }

  private attach(
    redirect: Redirect,
    descriptor: number,
    file: OpenFile,
    direction: Direction,
  ): RedirectTrace | undefined {
    const { shell } = this;
    if (redirect.variable) return this.record(redirect, this.attachToVariable(redirect.variable, file), file);
    const previous = this.directions.get(descriptor) === direction ? shell.descriptors.get(descriptor) : undefined;
    if (!previous || !shell.rules.multios) {
      this.changes.set(descriptor, file);
    } else if (direction === 'in') {
      this.changes.set(descriptor, readInTurn(shell, [previous, file]));
    } else {
      const copier = copyToAll(shell, [previous, file]);
      this.copiers.push(copier.handle);
      this.changes.set(descriptor, copier);
    }
    this.directions.set(descriptor, direction);
    return this.record(redirect, descriptor, file);
  }

  private attachToVariable(variable: string, file: OpenFile): number {
    const { shell } = this;
    file.hold();
    try {
      const descriptor = pickDescriptor(shell, variable);
      (shell.rules.namedDescriptorOutlivesCommand ? shell.descriptors : this.changes).set(descriptor, file);
      return descriptor;
    } finally {
      file.release();
    }
  }

  private record(redirect: Redirect, descriptor: number, file: OpenFile | undefined): RedirectTrace | undefined {
    const { tracer } = this.shell;
    if (!tracer?.step) return undefined;
    const endpoint = file?.endpoint ?? { kind: 'closed' };
    const record = { place: tracer.place(redirect.span), descriptor, operator: redirect.operator, endpoint };
    (tracer.step.redirects ??= []).push(record);
    return record;
  }
}

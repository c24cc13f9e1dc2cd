import { UnsupportedError } from '../base/limits';
import type { Relay } from '../base/system';
import type { Task } from '../base/task';
import { ShellError } from '../dialect/errors';
import {
  CLOBBERS_DESCRIPTOR_VARIABLE,
  NO_DESCRIPTOR_IN_VARIABLE,
  NOT_A_DESCRIPTOR,
} from '../dialect/wording/execution';
import { evaluateInteger } from '../expand/arithmetic';
import { assignTo } from '../expand/assignment';
import type { OpenFile } from '../state/descriptors';
import { flush } from '../state/io';
import { statusOf, type Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Command, Redirect } from '../syntax/tree';
import type { RedirectTrace } from '../trace/events';
import { DescriptorChanges } from './descriptor-changes';
import { watchFile } from './file-watch';
import { copyToAll, readInTurn } from './multios';
import { endpointsOf, passOn } from './pipes';
import { coprocessDescriptor, fileOfDescriptor, openDocument, openTarget, targetsOf } from './redirect-target';
import { seek } from './seek';

/** `{name}>file` picks a descriptor from here up. */
const FIRST_NAMED_DESCRIPTOR = 10;

type Direction = 'in' | 'out';

/** The redirections of one command while they are in force. */
export class Redirections {
  readonly changes: DescriptorChanges;
  /** What `set -x` shows of them in ksh. */
  readonly descriptions: string[] = [];
  private readonly directions = new Map<number, Direction>();
  private readonly copiers: Relay[] = [];
  private readonly atEnd: ((status: number) => void)[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly command: Command,
  ) {
    this.changes = new DescriptorChanges(shell);
    if (shell.process.pipedInput === command) this.directions.set(0, 'in');
    if (shell.process.pipedOutput === command) this.directions.set(1, 'out');
  }

  *apply(): Task<void> {
    const { shell } = this;
    for (const redirect of this.command.redirects) yield* this.applyOne(redirect);
    if (shell.tracer?.step && this.command.redirects.length > 0) shell.tracer.step.streams = endpointsOf(shell);
  }

  /** Writes what is still waiting while the redirections hold, then undoes them unless `exec` asked to keep them. */
  *end(outcome: Outcome): Task<void> {
    const { shell } = this;
    if (shell.unflushed.length > 0) yield* flush(shell);
    for (const finish of this.atEnd) finish(statusOf(outcome));
    const isExiting = typeof outcome === 'object' && outcome.isExplicit && shell.process.traps.has('EXIT');
    if (isExiting && this.command.redirects.length > 0 && shell.rules.exitKeepsRedirections) this.changes.keep();
    if (shell.process.keepsRedirections) {
      shell.process.keepsRedirections = false;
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
    const descriptor = redirect.descriptor ?? (operator.startsWith('<') ? 0 : 1);
    if (operator === '<<' || operator === '<<<') {
      this.attach(redirect, descriptor, yield* openDocument(shell, redirect), 'in');
    } else if (operator.includes('#')) {
      yield* seek(shell, redirect, redirect.variable ? (this.descriptorIn(redirect.variable) ?? -1) : descriptor);
    } else {
      for (const target of yield* targetsOf(shell, redirect.target)) {
        if (shell.options.xtrace) this.descriptions.push(`${descriptor}${operator} ${target}`);
        if (operator === '<&' || operator === '>&') yield* this.duplicate(redirect, descriptor, target);
        else if (operator === '>;') yield* this.openReplacement(redirect, descriptor, target);
        else yield* this.open(redirect, descriptor, target, operator.startsWith('&'));
      }
    }
  }

  private *open(redirect: Redirect, descriptor: number, path: string, withErrors: boolean): Task<void> {
    const { shell } = this;
    const { operator } = redirect;
    if (operator === '<>;') throw new UnsupportedError("ksh's `<>;` redirection");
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

  /** ksh's `>;` writes beside the file, and replaces it only if the command succeeds. */
  private *openReplacement(redirect: Redirect, descriptor: number, path: string): Task<void> {
    const { shell } = this;
    const draft = shell.resolve(`${path}.${shell.process.pid}.tmp`);
    const final = shell.resolve(path);
    this.attach(redirect, descriptor, yield* openTarget(shell, '>|', draft), 'out');
    this.atEnd.push((status) => (status === 0 ? shell.system.rename(draft, final) : shell.system.remove(draft)));
  }

  private *duplicate(redirect: Redirect, descriptor: number, target: string): Task<void> {
    const { shell } = this;
    const direction = redirect.operator === '<&' ? 'in' : 'out';
    if (target === '-') return this.close(redirect, descriptor);
    const isCoprocess = target === 'p' && shell.rules.coprocessRedirection !== 'none';
    const isMove = /^\d+-$/.test(target) && shell.rules.movesDescriptors;
    if (isCoprocess || isMove || /^\d+$/.test(target)) {
      const source = isCoprocess ? coprocessDescriptor(shell, direction === 'in') : parseInt(target, 10);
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
    throw new ShellError('redirection', NOT_A_DESCRIPTOR, [target], allowed === 'error' ? { effect: 'exit' } : {});
  }

  private close(redirect: Redirect, descriptor: number): void {
    const { shell } = this;
    if (redirect.variable) {
      descriptor = this.descriptorIn(redirect.variable) ?? -1;
      if (descriptor < 0) throw new ShellError('redirection', NO_DESCRIPTOR_IN_VARIABLE, [redirect.variable]);
      shell.descriptors.set(descriptor, undefined);
    } else {
      this.changes.set(descriptor, undefined);
    }
    this.directions.delete(descriptor);
    this.record(redirect, descriptor, undefined);
  }

  private descriptorIn(variable: string): number | undefined {
    const text = variable.includes('[')
      ? String(evaluateInteger(this.shell, variable))
      : this.shell.variables.text(variable);
    return text && /^\d+$/.test(text) ? Number(text) : undefined;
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

  /** Such a descriptor outlives the command. */
  private attachToVariable(variable: string, file: OpenFile): number {
    const { shell } = this;
    const descriptor = shell.descriptors.firstFree(FIRST_NAMED_DESCRIPTOR);
    const held = shell.options.noclobber ? this.descriptorIn(variable) : undefined;
    file.hold();
    try {
      if (held !== undefined && shell.descriptors.get(held) && shell.rules.noclobberProtectsDescriptorVariable) {
        throw new ShellError('redirection', CLOBBERS_DESCRIPTOR_VARIABLE, [variable, held]);
      }
      assignTo(shell, variable, String(descriptor));
      shell.descriptors.set(descriptor, file);
    } finally {
      file.release();
    }
    return descriptor;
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

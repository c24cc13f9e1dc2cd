import type { Span } from '../base/span';
import type { Child, Exit } from '../base/system';
import type { Command, Statement } from '../syntax/tree';
import type { OpenFile } from './descriptors';
import type { Jump } from './outcome';
import type { Shell, ShellFunction } from './shell';

export interface Trap {
  /** Empty to ignore the signal. */
  action: string;
  setAt: Span;
  /** zsh: a TRAPINT-style function, which `action` names. */
  definition?: ShellFunction;
  /** Set by the shell itself, so `trap` does not list it. */
  isImplicit?: boolean;
  /** The name that it was set under, where that is another: ZERR. */
  spelling?: string;
  /** An EXIT trap that waits for the end of the script, though a function set it. */
  outlivesFunction?: boolean;
}

/** It gives the subshell that the command still has to wait for, if there is one. */
export type Cleanup = () => Process | undefined;

export interface Coprocess {
  read: number;
  write: number;
  process: Process;
  /** bash: the array that holds the descriptors. */
  name: string;
}

export interface Job {
  number: number;
  process: Process;
  statement: Statement | Command;
  /** dash lists a job that was waited for until the next one starts. */
  isWaited?: boolean;
}

/** Subshells have no process of their own, so they get ids that no real process can have. */
const FIRST_SUBSHELL_PID = 2 ** 22 + 1;
const HARMLESS_SIGNALS = ['CHLD', 'CONT', 'URG', 'WINCH', 'INFO', 'STOP', 'TSTP', 'TTIN', 'TTOU'];
const NO_TRAPS: ReadonlyMap<string, Trap> = new Map();

interface ProcessTable {
  readonly root: Process;
  readonly byPid: Map<number, Process>;
  nextPid: number;
  /** The shells and programs that have not ended. */
  readonly shells: Set<Shell>;
  readonly programs: Set<Child>;
}

/** What the system would know of a shell or subshell if it were a process: its id, signals and children. */
export class Process {
  readonly table: ProcessTable;
  /** By signal name, or EXIT, ERR, DEBUG or RETURN. Replaced on each change, so it can be saved and restored. */
  traps = NO_TRAPS;
  /** The parent's traps, which `trap` lists in a subshell until it sets one. */
  parentTraps: ReadonlyMap<string, Trap> | undefined = undefined;
  readonly pendingSignals: string[] = [];
  /** Signals that came while their own trap was running. */
  readonly deferredSignals: string[] = [];
  fatalSignal: string | undefined = undefined;
  /** The traps that are running, innermost last, each with `$?` as it was before and the command that it interrupted. */
  readonly runningTraps: { name: string; statusBefore: number; functionDepth: number; at: Span; begun: Span }[] = [];

  /** The ERR trap has run for the latest failure. */
  hasTrappedFailure = false;
  /** The latest failure was a compound command's redirection, which is already dealt with. */
  isFailureSettled = false;

  jobs: readonly Job[];
  /** The latest process substitutions, which `wait` can wait for. */
  substitutions: readonly Process[] = [];
  coprocess: Coprocess | undefined;
  /** The subshell that this one is waiting for, and the stages of its running pipeline. */
  foreground: Process | undefined = undefined;
  stages: readonly Process[] = [];
  /** The command after which this subshell has nothing left to do, and the program that then took its place. */
  lastCommand: object | undefined = undefined;
  replacedBy: Child | undefined = undefined;
  exit: Exit | undefined = undefined;

  /** What to undo when the running command ends, such as closing a process substitution. */
  readonly cleanups: Cleanup[] = [];
  /** For whom redirections are being made, while they are. */
  redirecting: 'shell' | 'other' | undefined = undefined;
  /** The start of a line of zsh's `set -x`, which a substitution in the command prints before its own first line. */
  unfinishedTrace = '';
  /** The names of the compound variables that are being assigned, which ksh's `set -x` puts before a member's. */
  tracedCompound = '';
  /** Whether the latest function ended with `return`. */
  hasReturned = false;
  /** The status of the latest command that a signal ended. */
  signalledStatus: number | undefined = undefined;
  /** The statement so far has ended in a compound command, or is negated and has run no other statement. */
  endsExempt = false;
  /** The command whose DEBUG trap the parent has run already. */
  announced: Span | undefined = undefined;
  /** The descriptors that a call has redirected, until the redirections of the function's body are made. */
  callRedirections: { body: object; directions: ReadonlyMap<number, 'in' | 'out'> } | undefined = undefined;
  /** Standard error as it was before the redirections of the command at `span`. */
  outerErrors: { span: Span; file: OpenFile | undefined } | undefined = undefined;
  /** The ERR trap was set only inside the call that has just failed. */
  isErrTrapTooNew = false;
  /** A `break` or `continue` from inside `${ ...; }`, which acts once the command around that has run. */
  deferredJump: Jump | undefined = undefined;
  /** Started with `&`. */
  isJob = false;
  /** The stage's command, if a pipe is its input or its output. zsh's MULTIOS adds to those. */
  pipedInput: object | undefined = undefined;
  pipedOutput: object | undefined = undefined;
  /** While the words of such a stage are expanded, the input of the pipeline as a whole. */
  inputBeforePipe: OpenFile | undefined = undefined;
  /** The `exec` without a command that has just run. */
  keepsRedirectionsOf: Span | undefined = undefined;
  private heir: Process | undefined = undefined;
  private ownPid: number | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    readonly parent: Process | undefined,
  ) {
    this.table = parent?.table ?? {
      root: this,
      byPid: new Map(),
      nextPid: FIRST_SUBSHELL_PID,
      shells: new Set(),
      programs: new Set(),
    };
    this.table.shells.add(shell);
    this.jobs = parent?.jobs ?? [];
    this.coprocess = parent?.coprocess;
  }

  get pid(): number {
    if (this.ownPid !== undefined) return this.ownPid;
    this.ownPid = this.parent ? (this.replacedBy?.pid ?? this.table.nextPid++) : this.shell.system.identity().pid;
    if (!this.exit) this.table.byPid.set(this.ownPid, this);
    return this.ownPid;
  }

  get isDying(): boolean {
    return this.fatalSignal !== undefined;
  }

  /** Whether `read` and `wait` should stop waiting. */
  get isInterrupted(): boolean {
    return this.fatalSignal !== undefined || this.pendingSignals.length > 0;
  }

  setTrap(name: string, trap: Trap | undefined): void {
    const traps = new Map(this.traps);
    if (trap) traps.set(name, trap);
    else traps.delete(name);
    this.traps = traps;
    this.parentTraps = undefined;
  }

  /** For a subshell whose whole work is done by another, which a real shell would not have forked twice for. */
  passSignalsTo(other: Process): void {
    this.heir = other;
  }

  receive(signal: string): void {
    if (this.exit) return;
    if (this.heir) return this.heir.receive(signal);
    if (this.replacedBy) return this.replacedBy.kill(signal);
    const trap = signal === 'KILL' ? undefined : this.traps.get(signal);
    if (trap?.action) {
      if (!this.pendingSignals.includes(signal)) this.pendingSignals.push(signal);
      this.shell.needsAttention = true;
    } else if (!trap && !HARMLESS_SIGNALS.includes(signal)) {
      this.die(signal);
    }
  }

  /** The CHLD trap goes by this and not by the system's signal, since subshells are no processes. */
  childEnded(isJob: boolean): void {
    if (
      this.traps.size === 0 ||
      !this.traps.get('CHLD')?.action ||
      this.runningTraps.some(({ name }) => name === 'CHLD')
    )
      return;
    if (!isJob && !this.shell.rules.childTrapForEveryChild) return;
    this.pendingSignals.push('CHLD');
    this.shell.needsAttention = true;
  }

  private die(signal: string): void {
    this.fatalSignal ??= signal;
    this.shell.needsAttention = true;
    // A subshell in the foreground shares its parent's task, which cannot end before it does.
    this.foreground?.die(signal);
  }

  end(exit: Exit): void {
    this.exit = exit;
    this.table.shells.delete(this.shell);
    this.parent?.childEnded(this.isJob);
    if (this.ownPid !== undefined) this.table.byPid.delete(this.ownPid);
  }
}

export { Slot } from './slot';
import type { Span } from '../base/span';
import type { System } from '../base/system';
import type { Dialect } from '../dialect/dialects';
import type { Options } from '../dialect/options';
import type { Rules } from '../dialect/table';
import type { FunctionDefinition } from '../syntax/tree';
import type { ErrexitExemption } from '../trace/events';
import type { ShellTracer } from '../trace/shell-tracer';
import { Descriptors, type OpenFile } from './descriptors';
import { Positional } from './positional';
import { Process } from './process';
import { SharedMap } from './shared-map';
import type { Slot } from './slot';
import { Variables } from './variables';
import type { BuiltinCall, World } from './world';

export interface ShellFunction {
  name: string;
  definition: FunctionDefinition;
  readonly?: boolean;
  exported?: boolean;
  traced?: boolean;
  /** zsh's `functions -T`: the functions that it calls are not traced. */
  tracesOnlyItself?: boolean;
  /** zsh: the options of the `emulate -c` that defined it, which it always runs with. */
  stickyOptions?: { applyTo(options: Options): Options };
}

export interface Alias {
  text: string;
  /** zsh: `alias -g`. */
  global?: boolean;
}

/** A function call or a file read by `.`, with the frames outside it. */
export interface Frame {
  kind: 'function' | 'source';
  /** The function's or file's name. */
  name: string;
  /** The file that its text is in. */
  file: string;
  /** Defined with the `function` keyword. */
  keyword: boolean;
  calledAt: Span;
  /** The line on which the function's definition starts; 0 for a file. */
  firstLine: number;
  caller: Frame | undefined;
  /** The arguments that the call gave. */
  args: readonly string[];
  /** zsh: the signals whose traps were changed here under `localtraps`. */
  localTraps?: string[];
}

/** Code that runs inside other code without being a frame, under the names that zsh has for it. */
export interface Nesting {
  kind: 'eval' | 'trap' | 'cmdsubst' | 'insubst' | 'outsubst' | 'equalsubst';
  /** The innermost frame when it began. */
  frame: Frame | undefined;
  calledAt: Span;
  outer: Nesting | undefined;
}

/** The state of the shell or of one subshell. */
export class Shell {
  /** For wording and option names only. Behaviour asks `rules`. */
  readonly dialect: Dialect;
  options: Options;
  rules: Rules;
  readonly variables: Variables;
  readonly functions: SharedMap<string, ShellFunction>;
  readonly aliases: SharedMap<string, Alias>;
  /** Where programs were found on PATH. */
  readonly hashed: SharedMap<string, string>;
  readonly descriptors: Descriptors;
  /** Its process id, traps, signals and jobs. */
  readonly process: Process;
  private readonly slots: SharedMap<Slot<unknown>, unknown>;

  positional: Positional;
  scriptName: string;
  /** What was assigned to `$0`, and in which call. */
  private assignedZero: { text: string; frame: Frame | undefined } | undefined;
  /** How the script was given, for `$-` and messages. */
  input: 'file' | 'command' | 'stdin';
  /** The logical working directory. */
  directory: string;
  umask: number;

  /** `$?`, PIPESTATUS (undefined when it holds just `$?`), `$_` and `$!`. */
  status: number;
  pipeStatus: readonly number[] | undefined;
  lastArgument: string;
  lastTopLevelArgument: string;
  lastBackgroundPid: number | undefined;
  /** The latest command like `local a=1`, whose last word `$_` does not show as it is. */
  lastDeclaration: { argv: readonly string[]; assignments?: BuiltinCall['assignments'] } | undefined;
  /** The status of the last command substitution in the current command. */
  substitutionStatus: number | undefined = undefined;

  /** The command that is running, and the builtin if it is one. */
  at: Span;
  builtinName: string | undefined = undefined;
  frame: Frame | undefined;
  nesting: Nesting | undefined;
  /** The latest command to have begun, which stays when its function returns. A trap puts it back afterwards. */
  begun: Span;
  functionDepth: number;
  /** Functions, `eval`, `.` and traps inside one another. */
  callDepth: number;
  /** `eval`, `.`, traps and substitutions inside one another, which bash shows by repeating the + of `set -x`. */
  textDepth: number;
  /** The loops around the running command: in this function, and around the calls that led to it. */
  loopDepth: number;
  outerLoops: number;
  /** How many of those were already running when this subshell was made. */
  inheritedLoops: number;
  readonly subshellDepth: number;
  /** Why `set -e` does not apply here, if it does not. */
  exemption: ErrexitExemption | undefined;
  /** True in a command substitution that did not inherit `set -e`. */
  errexitDropped: boolean;

  /** Set when something must be seen to before the next command: a signal, or output that is still waiting. */
  needsAttention = false;
  readonly unflushed: OpenFile[] = [];
  /** Why a builtin's write failed. */
  writeFailure: string | undefined = undefined;
  /** Undefined in an untraced run. */
  readonly tracer: ShellTracer | undefined;

  /** With a `parent`, this is the one subshell operation. Its cost does not grow with the number of variables. */
  constructor(
    readonly world: World,
    options: Options,
    at: Span,
    tracer?: ShellTracer,
    parent?: Shell,
    parentProcess = parent?.process,
  ) {
    this.dialect = options.dialect;
    this.options = options;
    this.tracer = tracer;
    this.rules = tracer?.watch(options.rules) ?? options.rules;
    this.at = at;
    this.functions = parent?.functions.fork() ?? new SharedMap();
    this.aliases = parent?.aliases.fork() ?? new SharedMap();
    this.hashed = parent?.hashed.fork() ?? new SharedMap();
    this.slots = parent?.slots.fork() ?? new SharedMap();
    this.descriptors = parent?.descriptors.fork() ?? new Descriptors();
    this.positional = parent?.positional ?? new Positional([]);
    this.scriptName = parent?.scriptName ?? '';
    this.assignedZero = parent?.assignedZero;
    this.input = parent?.input ?? 'file';
    this.directory = parent?.directory ?? '/';
    this.umask = parent?.umask ?? 0o022;
    this.status = parent?.status ?? 0;
    this.pipeStatus = parent?.pipeStatus;
    this.lastArgument = parent?.lastArgument ?? '';
    this.lastTopLevelArgument = parent?.lastTopLevelArgument ?? '';
    this.lastBackgroundPid = parent?.lastBackgroundPid;
    this.lastDeclaration = parent?.lastDeclaration;
    this.frame = parent?.frame;
    this.nesting = parent?.nesting;
    this.begun = parent?.begun ?? at;
    this.functionDepth = parent?.functionDepth ?? 0;
    this.callDepth = parent?.callDepth ?? 0;
    this.textDepth = parent?.textDepth ?? 0;
    this.loopDepth = parent?.loopDepth ?? 0;
    this.outerLoops = parent?.outerLoops ?? 0;
    this.inheritedLoops = this.loopDepth + this.outerLoops;
    this.subshellDepth = parent ? parent.subshellDepth + 1 : 0;
    this.exemption = parent?.exemption;
    this.errexitDropped = parent?.errexitDropped ?? false;
    this.process = new Process(this, parentProcess);
    this.variables = new Variables(this, parent?.variables);
  }

  /** It has ended, so its parent need not keep for it what they share. */
  release(): void {
    for (const shared of [this.variables, this.functions, this.aliases, this.hashed, this.slots]) shared.release();
  }

  get system(): System {
    return this.world.system;
  }

  /** Grows whenever a function is defined or a builtin added or disabled, and at some other times. */
  get commandChanges(): number {
    return this.functions.changes + this.slots.changes;
  }

  /** `$0`. */
  get zero(): string {
    return this.changedZero(this.rules) ?? this.scriptName;
  }

  set zero(text: string) {
    this.assignedZero = { text, frame: this.frame };
  }

  /** `$0`, where it is not the script's name. */
  changedZero(rules: Rules): string | undefined {
    for (let frame = this.frame; ; frame = frame.caller) {
      if (this.assignedZero && this.assignedZero.frame === frame) return this.assignedZero.text;
      if (!frame) return undefined;
      const naming = frame.kind === 'source' ? rules.zeroIsSourcedFile : rules.zeroIsFunctionName;
      if (naming === true || naming === 'always' || (naming === 'keyword' && frame.keyword)) return frame.name;
    }
  }

  /** As `changedZero`, for each step of a trace: it asks no rule aloud, and walks the calls only if it must. */
  get tracedZero(): string | undefined {
    const { rules } = this.options;
    const mayDiffer = this.assignedZero || rules.zeroIsFunctionName !== 'never' || rules.zeroIsSourcedFile;
    return mayDiffer ? this.changedZero(rules) : undefined;
  }

  /** The command that BASH_COMMAND shows: inside a trap, the one that the trap interrupted. */
  get currentCommand(): Span {
    return this.process.runningTraps[0]?.begun ?? this.begun;
  }

  /** Notes that code of this kind begins. The caller puts back the earlier `nesting`, unless the subshell ends with it. */
  nest(kind: Nesting['kind']): void {
    this.nesting = { kind, frame: this.frame, calledAt: this.at, outer: this.nesting };
  }

  /** `$_`. */
  get underscore(): string {
    const differs = this.lastArgument !== this.lastTopLevelArgument;
    const text = differs && this.rules.lastArgumentOnlyAtTopLevel ? this.lastTopLevelArgument : this.lastArgument;
    const { argv = [], assignments } = this.lastDeclaration ?? {};
    const assignment = argv.at(-1) === text ? assignments?.get(argv.length - 2) : undefined;
    const kept = assignment ? this.rules.lastArgumentOfDeclaration : undefined;
    if (kept === 'other-word') return argv.findLast((_, index) => !assignments?.has(index - 1)) ?? text;
    return assignment && (kept === 'name' || typeof assignment.value !== 'string') ? assignment.name : text;
  }

  setOptions(options: Options): void {
    this.options = options;
    this.rules = this.tracer?.watch(options.rules) ?? options.rules;
  }

  setOption(name: string, isOn: boolean): void {
    this.setOptions(this.options.with(name, isOn));
  }

  /** For `shift` and `set`, which the trace shows. */
  setPositional(positional: Positional): void {
    this.positional = positional;
    this.tracer?.positionalChanged(positional);
  }

  recall<T>(slot: Slot<T>): T {
    return this.slots.size > 0 && this.slots.has(slot) ? (this.slots.get(slot) as T) : slot.initial;
  }

  remember<T>(slot: Slot<T>, value: T): void {
    this.slots.set(slot, value);
  }

  /** The absolute form of a path that the script gave. */
  resolve(path: string): string {
    if (path === '' || path.startsWith('/')) return path;
    return this.directory.endsWith('/') ? this.directory + path : `${this.directory}/${path}`;
  }
}

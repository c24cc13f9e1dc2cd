import type { Limits } from '../base/limits';
import type { Source, Span } from '../base/span';
import type { Exit, System } from '../base/system';
import type { MaybeTask, Task } from '../base/task';
import type { YesNoRuleId } from '../dialect/table';
import type { Command, List } from '../syntax/tree';
import type { CommandPart, ProcessPart } from '../syntax/word-tree';
import type { Recorder } from '../trace/recorder';
import type { ExpandedAssignment } from './expanded-assignment';
import type { Outcome } from './outcome';
import type { Shell, ShellFunction } from './shell';
import type { VariableServices } from './variables/services';

export interface BuiltinCall {
  name: string;
  /** Without the name. */
  args: string[];
  /** For a declaration builtin, the arguments that were written as assignments, by their index in `args`. */
  assignments?: ReadonlyMap<number, ExpandedAssignment>;
}

export interface Builtin {
  name: string;
  /** The rule that says which dialects have it; all do without one. Builtins may share a name if their rules differ. */
  rule?: YesNoRuleId;
  /** A POSIX special builtin, or the rule that says where it is one. */
  special?: true | YesNoRuleId;
  /** Takes assignments as arguments, as `export` does. */
  declaration?: true;
  run(shell: Shell, call: BuiltinCall): MaybeTask<Outcome>;
}

/** The builtins of all dialects, by name. */
export interface BuiltinTable {
  has(name: string): boolean;
  get(name: string): readonly Builtin[] | undefined;
  keys(): string[];
}

/** How expansion and variables run commands without importing the evaluator. */
export interface Evaluator {
  /** The output without its trailing newlines. Sets `shell.substitutionStatus`. */
  substituteCommand(shell: Shell, part: CommandPart): Task<{ text: string; subshell?: number }>;
  /** The path that stands for the process. */
  substituteProcess(shell: Shell, part: ProcessPart): Task<{ text: string; subshell?: number }>;
  runList(shell: Shell, list: List): MaybeTask<Outcome>;
  runCommand(shell: Shell, command: Command): MaybeTask<Outcome>;
  /** Parses and runs text, as `eval` does. */
  runText(shell: Shell, text: string, origin?: Span, kind?: Source['kind']): Task<Outcome>;
  /** Runs a file that has no `#!` line in a new shell of the same dialect. */
  runScript(shell: Shell, text: string, argv: readonly string[], environment: readonly string[]): Task<Exit>;
  callFunction(shell: Shell, definition: ShellFunction, args: readonly string[]): Task<Outcome>;
  callInSubshell(shell: Shell, definition: ShellFunction, args: readonly string[]): Task<Outcome>;
  /** Runs a task to its end from code that cannot wait, such as a discipline function behind a variable. */
  runNow<T>(shell: Shell, task: MaybeTask<T>): T;
}

/** Runs the subshells of one run side by side. */
export interface Tasks {
  /** With `atOnce`, the task runs now until it first waits. */
  start(task: Task<unknown>, atOnce?: boolean): void;
  /** Something happened that a waiting task may care about. */
  wake(): void;
  /** Ends the run with this error, from code that no task is calling. */
  abort(error: unknown): void;
  /** True now and then, when a busy task should let the others run. */
  isTurnOver(): boolean;
}

/** What a shell and all its subshells share. */
export interface World {
  readonly system: System;
  readonly evaluator: Evaluator;
  readonly tasks: Tasks;
  readonly variableServices: VariableServices;
  readonly builtins: BuiltinTable;
  readonly limits: Limits;
  readonly recorder?: Recorder;
  /** Where `$RANDOM` starts, if it is not to be left to chance. */
  readonly seed?: number;
  /** When the run started, by `system.now()`. */
  readonly startedAt: number;
}

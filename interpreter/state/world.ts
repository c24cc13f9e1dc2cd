import type { Limits } from '../base/limits';
import type { Span } from '../base/span';
import type { System } from '../base/system';
import type { MaybeTask, Task } from '../base/task';
import type { YesNoRuleId } from '../dialect/table';
import type { List } from '../syntax/tree';
import type { CommandPart, ProcessPart } from '../syntax/word-tree';
import type { Recorder } from '../trace/recorder';
import type { ExpandedAssignment } from './expanded-assignment';
import type { Outcome } from './outcome';
import type { Shell, ShellFunction } from './shell';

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

/** How expansion and variables run commands without importing the evaluator. */
export interface Evaluator {
  /** The output without its trailing newlines. Sets `shell.substitutionStatus`. */
  substituteCommand(shell: Shell, part: CommandPart): Task<{ text: string; subshell?: number }>;
  /** The path that stands for the process. */
  substituteProcess(shell: Shell, part: ProcessPart): Task<{ text: string; subshell?: number }>;
  runList(shell: Shell, list: List): MaybeTask<Outcome>;
  /** Parses and runs text, as `eval` does. */
  runText(shell: Shell, text: string, origin?: Span): Task<Outcome>;
  callFunction(shell: Shell, definition: ShellFunction, args: readonly string[]): Task<Outcome>;
  /** Runs a task to its end from code that cannot wait, such as a discipline function behind a variable. */
  runNow<T>(shell: Shell, task: MaybeTask<T>): T;
}

/** What a shell and all its subshells share. */
export interface World {
  readonly system: System;
  readonly evaluator: Evaluator;
  readonly builtins: ReadonlyMap<string, readonly Builtin[]>;
  readonly limits: Limits;
  readonly recorder?: Recorder;
  /** When the run started, by `system.now()`. */
  readonly startedAt: number;
}

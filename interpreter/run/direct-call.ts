// The short cut for the commonest command: a builtin or function whose name is written out, with nothing watching.
import { andThen, isTask, type MaybeTask, type Task } from '../base/task';
import type { Rules } from '../dialect/table';
import { compileFields, literalText } from '../expand';
import type { Outcome } from '../state/outcome';
import type { Shell, ShellFunction } from '../state/shell';
import type { Builtin } from '../state/world';
import type { SimpleCommand } from '../syntax/tree';
import { PRECOMMAND_MODIFIERS } from './command-words';
import { callAtOnce } from './function';
import { isFunction, resolveCommand, runBuiltin, withLastArgument } from './invoke';
import type { Runner } from './runner';

/** The long way, from each point at which the short cut can give up. */
export interface GeneralCall {
  run: Runner;
  expansionFailed(shell: Shell, error: unknown): Outcome;
  withFields(shell: Shell, argv: string[]): MaybeTask<Outcome>;
  afterExpansion(shell: Shell, expansion: Task<string[]>): Task<Outcome>;
}

/** What the name meant, and all that this depended on. */
interface Meaning {
  shell: Shell;
  rules: Rules;
  changes: number;
  builtin: Builtin | undefined;
  called: ShellFunction | undefined;
}

function meaningOf(shell: Shell, command: SimpleCommand, name: string): Meaning {
  const target = resolveCommand(shell, command, name);
  const [called, builtin] = isFunction(target) ? [target, undefined] : [undefined, target];
  return { shell, rules: shell.rules, changes: shell.commandChanges, builtin, called };
}

/** For a command without assignments or redirections. */
export function compileDirectCall(command: SimpleCommand, general: GeneralCall): Runner {
  const [first, ...rest] = command.words;
  const name = literalText(first) ?? '';
  if (!/^(?:\w[\w.-]*|[[:])$/.test(name) || PRECOMMAND_MODIFIERS.includes(name)) return general.run;
  const named = (args: string[]): string[] => [name, ...args];
  let expand: ReturnType<typeof compileFields> | undefined;
  let meaning: Meaning | undefined;

  return (shell) => {
    if (shell.tracer || shell.options.xtrace || shell.process.traps.size > 0 || shell.variables.hasCompounds)
      return general.run(shell);
    shell.substitutionStatus = undefined;
    let args: MaybeTask<string[]>;
    try {
      args = (expand ??= compileFields(rest, 'argument'))(shell);
    } catch (error) {
      return general.expansionFailed(shell, error);
    }
    if (!Array.isArray(args)) return general.afterExpansion(shell, andThen(args, named) as Task<string[]>);
    if (meaning?.shell !== shell || meaning.rules !== shell.rules || meaning.changes !== shell.commandChanges)
      meaning = meaningOf(shell, command, name);
    const { builtin, called } = meaning;
    const last = args.length > 0 ? args[args.length - 1] : name;
    shell.process.inputBeforePipe = undefined;
    let result: MaybeTask<Outcome>;
    if (builtin) result = runBuiltin(shell, builtin, { name, args, assignments: undefined }, true);
    else if (called) result = callAtOnce(shell, called, args);
    else return general.withFields(shell, named(args));
    if (typeof result !== 'number' && isTask(result)) return withLastArgument(shell, last, result);
    shell.lastArgument = last;
    return result;
  };
}
